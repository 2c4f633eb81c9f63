// Forms that measure, search or compare a string, or give a part of it.
import { LONGEST_NATIVE_NEEDLE } from "../../../runtime/strings/index-of.js";
import { ALWAYS, codePointAt, constantOf, type Form, isAsciiText, type Span, type Spans, sourceOf } from "./spans.js";

export const unchanged: Form = { run: (_t, _out, _, text: Span) => text };

/** Below this, counting bytes for UTF-16 units makes no difference to limits that are not tight. */
const SHORT = 256;

function unitsOf(t: Spans, text: Span): number {
  const { state } = t;
  const size = t.size(text);
  if (t.isAscii) return size;
  const isRoomy = size < SHORT && state.limits.stringLength >= SHORT && state.allowance - state.work >= SHORT * SHORT;
  return isRoomy ? size : t.decode(text).length;
}

export const checkSize: Form<boolean> = {
  prepare: ({ type }) => type.kind === "binary",
  run(t, _out, isBinary, text: Span) {
    const length = isBinary ? t.size(text) : unitsOf(t, text);
    t.state.allowString(length);
    t.state.spendOnCharacters(length);
    return text;
  },
  isTotal: ALWAYS,
  counts: true,
};

/** The setting is the cost of a character. */
export const spend: Form<number> = {
  prepare: (call) => (call.type.kind === "string" || call.type.kind === "binary" ? constantOf(call, 3) : undefined),
  run(t, _out, rate, text: Span) {
    t.state.spend(Math.floor(unitsOf(t, text) * rate));
    return text;
  },
  counts: true,
};

export const length: Form = { run: (t, _out, _, text: Span) => t.count(t.bounds[text], t.bounds[text + 1]) };

export const octets: Form = { run: (t, _out, _, text: Span) => t.size(text) };

export const codePoint: Form = {
  run: (t, _out, _, text: Span) => (t.size(text) === 0 ? 0 : codePointAt(t.bytes, t.bounds[text])),
};

function sliceOf(t: Spans, out: Span, _: undefined, text: Span, position: number, count: number): Span {
  const start = t.bounds[text];
  const end = t.bounds[text + 1];
  const first = position < 0 ? t.count(start, end) + position : Math.max(position - 1, 0);
  const from = t.skip(start, end, Math.max(first, 0));
  return t.slice(out, from, t.skip(from, end, Math.max(count + Math.min(first, 0), 0)));
}

export const substring: Form = { run: sliceOf };

export const right: Form = {
  run: (t, out, _, text: Span, count: number) =>
    count <= 0 ? t.slice(out, 0, 0) : sliceOf(t, out, _, text, -count, count),
};

/** The setting has a 1 for each byte to drop. */
export function trimming(leading: boolean, trailing: boolean): Form<Uint8Array> {
  return {
    prepare(call) {
      const characters = call.args.length > 1 ? sourceOf(call, 1) : " ";
      if (!isAsciiText(characters)) return undefined;
      const drops = new Uint8Array(512);
      for (const character of characters) {
        drops[character.charCodeAt(0)] = Number(leading);
        drops[256 + character.charCodeAt(0)] = Number(trailing);
      }
      return drops;
    },
    run: trimmed,
    isTotal: ALWAYS,
  };
}

function trimmed(t: Spans, out: Span, drops: Uint8Array, text: Span): Span {
  const { bytes } = t;
  let start = t.bounds[text];
  let end = t.bounds[text + 1];
  while (start < end && drops[bytes[start]] === 1) start++;
  while (start < end && drops[256 + bytes[end - 1]] === 1) end--;
  return t.slice(out, start, end);
}

/** The search is naive, and so is kept to short needles. */
export const canFind = (t: Spans, needle: Span): boolean =>
  t.size(needle) > 0 && t.size(needle) <= LONGEST_NATIVE_NEEDLE;

export const locate: Form = {
  run(t, _out, _, text: Span, needle: Span, position: number) {
    if (position < 1 || !canFind(t, needle)) return undefined;
    const start = t.bounds[text];
    const end = t.bounds[text + 1];
    const found = t.find(t.skip(start, end, position - 1), end, needle);
    return found < 0 ? 0 : t.count(start, found) + 1;
  },
};

export const splitPart: Form = {
  run(t, out, _, text: Span, delimiter: Span, part: number) {
    if (part === 0 || !canFind(t, delimiter)) return undefined;
    const end = t.bounds[text + 1];
    const step = t.size(delimiter);
    let start = t.bounds[text];
    let left = part < 0 ? part + 1 : part - 1;
    if (part < 0) for (let at = t.find(start, end, delimiter); at >= 0; at = t.find(at + step, end, delimiter)) left++;
    for (; left >= 0; left--) {
      const found = t.find(start, end, delimiter);
      if (left === 0) return t.slice(out, start, found < 0 ? end : found);
      if (found < 0) break;
      start = found + step;
    }
    return t.slice(out, 0, 0);
  },
  isTotal: (call) => Boolean(constantOf(call, 2)),
};

export const substringIndex: Form = {
  run(t, out, _, text: Span, delimiter: Span, count: number) {
    if (count === 0 || !canFind(t, delimiter)) return undefined;
    const start = t.bounds[text];
    const end = t.bounds[text + 1];
    const size = t.size(delimiter);
    let left = Math.abs(count);
    if (count > 0) {
      for (let at = t.find(start, end, delimiter); at >= 0; at = t.find(at + 1, end, delimiter))
        if (--left === 0) return t.slice(out, start, at);
    } else {
      for (let at = end - size; at >= start; at--)
        if (t.areEqual(at, t.bounds[delimiter], size) && --left === 0) return t.slice(out, at + size, end);
    }
    return text;
  },
  isTotal: ALWAYS,
};

export const equal: Form = {
  run: (t, _out, _, a: Span, b: Span) => t.size(a) === t.size(b) && t.areEqual(t.bounds[a], t.bounds[b], t.size(a)),
};

/** The setting has a bit for each order that passes: less, equal and greater. */
export const ordered = (passing: number): Form<number> => ({ prepare: () => passing, run: isOrdered });

function isOrdered(t: Spans, _out: Span, passing: number, a: Span, b: Span): boolean {
  const { bytes, bounds } = t;
  const shared = Math.min(t.size(a), t.size(b));
  let order = 0;
  for (let i = 0; i < shared && order === 0; i++) order = bytes[bounds[a] + i] - bytes[bounds[b] + i];
  return ((passing >> (Math.sign(order || t.size(a) - t.size(b)) + 1)) & 1) === 1;
}

export const startsWith: Form = {
  run: (t, _out, _, text: Span, prefix: Span) =>
    t.size(prefix) <= t.size(text) && t.areEqual(t.bounds[text], t.bounds[prefix], t.size(prefix)),
};

export const endsWith: Form = {
  run: (t, _out, _, text: Span, suffix: Span) =>
    t.size(suffix) <= t.size(text) && t.areEqual(t.bounds[text + 1] - t.size(suffix), t.bounds[suffix], t.size(suffix)),
};

export const contains: Form = {
  run: (t, _out, _, text: Span, needle: Span) =>
    canFind(t, needle) ? t.find(t.bounds[text], t.bounds[text + 1], needle) >= 0 : undefined,
};
