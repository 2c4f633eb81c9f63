import type { CharSet } from "../../../runtime/regex/char-set.js";
import type { RegexNode } from "../../../runtime/regex/tree.js";

/** A place in the pattern. With a set it takes a character, and otherwise none. */
interface Place {
  readonly set?: CharSet;
  readonly anchor?: "start" | "end";
  readonly next: number[];
}

// The first states end a run.
const UNKNOWN = 0;
const MATCHED = 1;
const FAILED = 2;
const GAVE_UP = 3;
const FIRST = 4;
const MAX_STATES = 128;
const MAX_PLACES = 400;
/** Reaching it is a match. */
const LAST_PLACE = 0;

/** Tests ASCII text with one look-up a byte. It learns its states as it meets them, and gives up on any other text. */
export class Automaton {
  private readonly places: Place[] = [{ next: [] }];
  private readonly entry: number;
  private isKnown = true;
  private readonly moves = new Uint8Array(MAX_STATES << 8);
  private readonly matchesAtEnd = new Uint8Array(MAX_STATES);
  private readonly states: (readonly number[])[] = Array.from({ length: FIRST }, () => []);
  private readonly numbers = new Map<string, number>();

  /** Undefined if the pattern is large, or has more than sets, groups, repeats and the anchors of the whole text. */
  static of(root: RegexNode): Automaton | undefined {
    const automaton = new Automaton(root);
    return automaton.isKnown && automaton.stateOf([automaton.entry], "start") === FIRST ? automaton : undefined;
  }

  private constructor(root: RegexNode) {
    this.entry = this.build(root, LAST_PLACE);
  }

  test(bytes: Uint8Array, start: number, end: number): boolean | undefined {
    const { moves } = this;
    let state = FIRST;
    for (let at = start; at < end && state >= FIRST; at++) {
      const next = moves[(state << 8) | bytes[at]];
      state = next === UNKNOWN ? this.learn(state, bytes[at]) : next;
    }
    return state === GAVE_UP || start === end ? undefined : state === MATCHED || this.matchesAtEnd[state] === 1;
  }

  private learn(state: number, byte: number): number {
    const takes = ({ set }: Place): boolean => set?.some(([first, last]) => first <= byte && byte <= last) === true;
    const next = this.states[state].flatMap((place) => (takes(this.places[place]) ? this.places[place].next : []));
    // `$` also matches before a last line terminator.
    const isRare = byte >= 0x80 || (byte >= 0x0a && byte <= 0x0d);
    this.moves[(state << 8) | byte] = isRare ? GAVE_UP : this.stateOf([...next, this.entry]);
    return this.moves[(state << 8) | byte];
  }

  private stateOf(from: readonly number[], passing?: Place["anchor"]): number {
    const reached = this.reach(from, passing);
    if (reached.includes(LAST_PLACE)) return MATCHED;
    const waiting = reached.filter((place) => this.places[place].set || this.places[place].anchor === "end").sort();
    if (waiting.length === 0) return FAILED;
    const known = this.numbers.get(waiting.join());
    if (known !== undefined || this.states.length === MAX_STATES) return known ?? GAVE_UP;
    const state = this.states.push(waiting) - 1;
    this.numbers.set(waiting.join(), state);
    this.matchesAtEnd[state] = Number(this.reach(waiting, "end").includes(LAST_PLACE));
    return state;
  }

  /** The places that can be reached without taking a character. */
  private reach(from: readonly number[], passing: Place["anchor"]): number[] {
    const reached = new Set(from);
    for (const place of reached) {
      const { set, anchor, next } = this.places[place];
      if (!set && (!anchor || anchor === passing)) for (const other of next) reached.add(other);
    }
    return [...reached];
  }

  private add(place: Place): number {
    this.isKnown &&= this.places.length < MAX_PLACES;
    return this.places.push(place) - 1;
  }

  private build(node: RegexNode, next: number): number {
    if (!this.isKnown) return next;
    switch (node.kind) {
      case "set":
        return this.add({ set: node.set, next: [next] });
      case "sequence":
        return node.items.reduceRight((rest, item) => this.build(item, rest), next);
      case "choice":
        return this.add({ next: node.items.map((item) => this.build(item, next)) });
      case "group":
        return this.build(node.body, next);
      case "repeat": {
        const { body, min, max } = node;
        let entry = this.add({ next: [next] });
        if (max === Number.POSITIVE_INFINITY) this.places[entry].next.push(this.build(body, entry));
        else
          for (let i = min; i < max && this.isKnown; i++) entry = this.add({ next: [next, this.build(body, entry)] });
        for (let i = 0; i < min && this.isKnown; i++) entry = this.add({ next: [this.build(body, entry)] });
        return entry;
      }
      default:
        this.isKnown &&= node.kind === "anchor" && ["start", "end", "lastLineEnd"].includes(node.anchor);
        return this.add({ anchor: node.kind === "anchor" && node.anchor === "start" ? "start" : "end", next: [next] });
    }
  }
}
