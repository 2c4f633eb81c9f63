// Regular expressions, and LIKE with `_`.
import { LAST_CODE_POINT } from "../../../runtime/regex/char-set.js";
import type { JavaRegex } from "../../../runtime/regex/regex.js";
import type { RegexReplacement } from "../../../runtime/regex/replace.js";
import { anchorNode, type RegexNode, repeatNode, sequenceNode, setNode } from "../../../runtime/regex/tree.js";
import type { LikePattern } from "../../../runtime/strings/like.js";
import { encodeUtf8 } from "../../../runtime/strings/utf8.js";
import { Automaton } from "./automaton.js";
import { Matcher } from "./matcher.js";
import { ALWAYS, constantOf, type Form, isAsciiText, MOST_BYTES, type Span, type Spans } from "./spans.js";

/** Java steps into a surrogate pair after an empty match, so a search for all matches takes no pattern that can have one. */
function matcherOf(regex: JavaRegex | undefined, read: readonly number[], findsAll: boolean): Matcher | undefined {
  if (!regex || (findsAll && regex.parsed.root.shortest === 0)) return undefined;
  return Matcher.of(regex.parsed.root, regex.parsed.groupCount, read);
}

function findsAny(t: Spans, _out: Span, matcher: Matcher, text: Span): boolean | undefined {
  matcher.begin(t.bounds[text], t.bounds[text + 1]);
  const found = matcher.find(t.bytes, t.bounds[text]);
  return matcher.gaveUp ? undefined : found;
}

interface Test {
  readonly automaton: Automaton | undefined;
  readonly matcher: Matcher;
}

function testOf(root: RegexNode | undefined): Test | undefined {
  const matcher = root && Matcher.of(root, 0, []);
  return matcher && { matcher, automaton: Automaton.of(root) };
}

function passes(t: Spans, out: Span, { automaton, matcher }: Test, text: Span): boolean | undefined {
  return automaton?.test(t.bytes, t.bounds[text], t.bounds[text + 1]) ?? findsAny(t, out, matcher, text);
}

export const regexTest: Form<Test> = {
  prepare: (call) => testOf(constantOf<JavaRegex>(call, 1)?.parsed.root),
  run: passes,
  isTotal: ALWAYS,
};

export const like: Form<Test> = {
  prepare(call) {
    const pattern = constantOf<LikePattern>(call, 1);
    if (!pattern || pattern.ignoresCase) return undefined;
    const any = setNode([[0, LAST_CODE_POINT]]);
    const nodesOf = (piece: string | number): RegexNode[] =>
      typeof piece === "number"
        ? [repeatNode(any, piece, piece, false)]
        : Array.from(piece, (character) => character.codePointAt(0) as number).map((code) => setNode([[code, code]]));
    const segments = pattern.segments.map((segment) => segment.flatMap(nodesOf));
    const items = segments.flatMap((nodes, i) => (i > 0 ? [repeatNode(any, 0, Infinity, false), ...nodes] : nodes));
    // A `%` at either end is a missing anchor.
    const isOpen = (end: number): boolean => segments.length > 1 && segments.at(end)?.length === 0;
    const inner = items.slice(Number(isOpen(0)), isOpen(-1) ? -1 : undefined);
    const root = sequenceNode([
      ...(isOpen(0) ? [] : [anchorNode("start")]),
      ...inner,
      ...(isOpen(-1) ? [] : [anchorNode("end")]),
    ]);
    return testOf(root);
  },
  run: passes,
  isTotal: ALWAYS,
};

export const regexCount: Form<Matcher> = {
  prepare: (call) => matcherOf(constantOf(call, 1), [], true),
  run(t, _out, matcher, text: Span) {
    let count = 0;
    matcher.begin(t.bounds[text], t.bounds[text + 1]);
    for (let at = t.bounds[text]; matcher.find(t.bytes, at); at = matcher.groups[1]) count++;
    return matcher.gaveUp ? undefined : count;
  },
  isTotal: ALWAYS,
};

export const regexExtract: Form<Matcher> = {
  prepare: (call) => matcherOf(constantOf(call, 2), [constantOf(call, 1) ?? -1], false),
  run(t, out, matcher, text: Span, group: number) {
    const found = findsAny(t, out, matcher, text);
    if (found === undefined) return undefined;
    const { groups } = matcher;
    return found && groups[2 * group] >= 0
      ? t.slice(out, groups[2 * group], groups[2 * group + 1])
      : t.slice(out, 0, 0);
  },
  isTotal: ALWAYS,
  isWorthDecoding: true,
};

interface Replacement {
  readonly matcher: Matcher;
  readonly parts: readonly (Uint8Array | number)[];
  readonly isAscii: boolean;
}

export const regexReplace: Form<Replacement> = {
  prepare(call) {
    const given = constantOf<RegexReplacement>(call, 2);
    const matcher = given && !given.problem && constantOf(call, 1) === 1 && matcherOf(given.regex, given.groups, true);
    if (!matcher || !given.parts.every((part) => String(part).isWellFormed())) return undefined;
    const parts = given.parts.map((part) => (typeof part === "string" ? encodeUtf8(part) : part));
    return { matcher, parts, isAscii: isAsciiText(given.parts.join()) };
  },
  run(t, out, { matcher, parts, isAscii }, text: Span) {
    const { groups } = matcher;
    let from = t.bounds[text];
    let at = t.top;
    t.isAscii &&= isAscii;
    matcher.begin(from, t.bounds[text + 1]);
    for (; matcher.find(t.bytes, from); from = groups[1]) {
      at = t.copy(at, from, groups[0]);
      for (let i = 0; i < parts.length; i++) {
        const part = parts[i];
        if (at - t.top + i > MOST_BYTES) return undefined;
        at = typeof part === "number" ? t.copy(at, groups[2 * part], groups[2 * part + 1]) : t.insert(at, part);
      }
    }
    return matcher.gaveUp ? undefined : t.close(out, t.copy(at, from, t.bounds[text + 1]));
  },
  isTotal: ALWAYS,
  isWorthDecoding: true,
};
