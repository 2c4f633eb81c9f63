import { compileCaseChange } from "../../../../codegen/simd/letter-case.js";
import { encodeUtf8 } from "../../../runtime/strings/utf8.js";
import { once } from "../../once.js";
import { codePointAt, type Form, type Span, type Spans, widthOf } from "./spans.js";

const SIGMA = 0x3a3;
const UNEVEN = -1;

/** One direction of changing case. */
class LetterCase {
  /** The first ASCII letter that changes. */
  readonly first: number;
  /** By code point, as they are met: the bytes that it becomes, or UNEVEN if they are not as many as its own. */
  private readonly known = new Int32Array(0x10000);

  readonly inSimd = once(() => compileCaseChange(this.first));

  constructor(first: string) {
    this.first = first.charCodeAt(0);
  }

  bytesOf(code: number): number {
    if (code > 0xffff) return UNEVEN;
    this.known[code] ||= this.learn(code);
    return this.known[code];
  }

  private learn(code: number): number {
    const character = String.fromCharCode(code);
    const lowers = this.first < 0x61;
    const changed = encodeUtf8(lowers ? character.toLowerCase() : character.toUpperCase());
    // A sigma's lower case depends on its neighbours.
    if (changed.length !== encodeUtf8(character).length || (lowers && code === SIGMA)) return UNEVEN;
    return changed.reduceRight((word, byte) => (word << 8) | byte, 0);
  }
}

const cases: Record<string, LetterCase> = {};

function letterCase(first: string): LetterCase {
  cases[first] ??= new LetterCase(first);
  return cases[first];
}

function changeCase(t: Spans, out: Span, letters: LetterCase, text: Span): Span | undefined {
  const start = t.bounds[text];
  const end = t.bounds[text + 1];
  const shift = t.top - start;
  t.reserve(t.top, end - start);
  const { view, bytes } = t;
  // Added to four ASCII bytes, these set the sign bits of those from the first letter on, and of those past the last.
  const fromFirst = Math.imul(0x80 - letters.first, 0x01010101);
  const pastLast = (fromFirst - 0x1a1a1a1a) | 0;
  let high = 0;
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    const low = word & 0x7f7f7f7f;
    view.setInt32(at + shift, word ^ ((((low + fromFirst) ^ (low + pastLast)) & ~word & 0x80808080) >>> 2), true);
    high |= word << (8 * Math.max(at + 4 - end, 0));
  }
  return (high & 0x80808080) === 0 || changeOthers(bytes, start, end, shift, letters)
    ? t.close(out, end + shift)
    : undefined;
}

/** Writes the characters beyond ASCII, `shift` bytes further on. False if one of them changes its size. */
function changeOthers(bytes: Uint8Array, start: number, end: number, shift: number, letters: LetterCase): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0xc0) continue;
    const code = codePointAt(bytes, at);
    // From here on there are emoji and ideographs, but no letters with a case.
    if (code >= 0x1f000) continue;
    const changed = letters.bytesOf(code);
    if (changed === UNEVEN) return false;
    for (let i = widthOf(bytes[at]) - 1; i >= 0; i--) bytes[at + shift + i] = changed >> (8 * i);
  }
  return true;
}

/** Changes all of the block's input at once, so that a row's result is a span of that copy. */
function mirror(t: Spans, out: Span, letters: LetterCase, useSimd: boolean): void {
  const change = useSimd ? letters.inSimd() : undefined;
  if (change && !t.mirrors.has(letters)) {
    const { top, base: size } = t;
    t.reserve(top, size);
    const isEven = change(t.bytes, size, top, (start, end) => changeOthers(t.bytes, start, end, top, letters));
    t.top += isEven ? size : 0;
    t.mirrors.set(letters, [top, t.top]);
  }
  const [start, end] = t.mirrors.get(letters) ?? [0, 0];
  t.slice(out + 2, start, end);
}

function fromMirror(t: Spans, out: Span, letters: LetterCase, text: Span): Span | undefined {
  const { bounds } = t;
  const end = bounds[text + 1] + bounds[out + 2];
  return end <= bounds[out + 3] ? t.slice(out, bounds[text] + bounds[out + 2], end) : changeCase(t, out, letters, text);
}

export const lower: Form<LetterCase> = { prepare: () => letterCase("A"), beginBlock: mirror, run: fromMirror };
export const upper: Form<LetterCase> = { prepare: () => letterCase("a"), beginBlock: mirror, run: fromMirror };

export const initcap: Form<LetterCase> = {
  prepare: lower.prepare,
  run(t, out, letters, text: Span) {
    if (changeCase(t, out, letters, text) === undefined) return undefined;
    const { bytes, bounds } = t;
    for (let at = bounds[out], end = bounds[out + 1], before = 0x20; at < end; before = bytes[at++]) {
      if (before !== 0x20) continue;
      // Title case is upper case for these letters of Latin-1 too.
      if (bytes[at] === 0xc3 && bytes[at + 1] >= 0xa0 && bytes[at + 1] < 0xbf && bytes[at + 1] !== 0xb7)
        bytes[at + 1] -= 0x20;
      else if (bytes[at] >= 0x80) return undefined;
      else if ((bytes[at] - 0x61) >>> 0 < 26) bytes[at] -= 0x20;
    }
    return out;
  },
};
