// A path into standard JSON. Anything else, such as a malformed document or an escape that matters, is the body's.
import type { JsonPath } from "../../../runtime/json/path.js";
import { encodeUtf8 } from "../../../runtime/strings/utf8.js";
import { bytesEqual } from "../../../vectors/byte-tests.js";
import { constantOf, type Form, type Span, type Spans } from "./spans.js";

const UNUSUAL = -1;
/** The kinds of the open containers are the bits of one number. */
const MAX_DEPTH = 30;
const MAX_NUMBER_LENGTH = 100;
const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
// The first four bytes of each word.
const TRUE = 0x65757274;
const FALS = 0x736c6166;
const NULL = 0x6c6c756e;

type Steps = readonly (Uint8Array | number)[];

const isBlank = (byte: number): boolean => byte === 0x20 || byte === 10 || byte === 13 || byte === 9;

function skipBlanks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (isBlank(bytes[at])) at++;
  return at;
}

/** Where the next quote or backslash is, four bytes at a time. It may lie past the end. */
function nextSpecial(view: DataView, start: number, end: number): number {
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    const found = (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
    if (found !== 0) return at + 3 - (Math.clz32(found & (0 - found)) >> 3);
  }
  return end;
}

/** Goes on from a string's first escape to its closing quote. */
function skipEscapes({ bytes, view }: Spans, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === BACKSLASH)
    at = '"\\/bfnrt'.includes(String.fromCharCode(bytes[at + 1])) ? nextSpecial(view, at + 2, end) : end;
  return at;
}

function skipDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while ((bytes[at] - ZERO) >>> 0 <= 9) at++;
  return at > start ? at : UNUSUAL;
}

function skipNumber(bytes: Uint8Array, start: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let stop = skipDigits(bytes, first);
  if (bytes[first] === ZERO && stop > first + 1) return UNUSUAL;
  if (stop >= 0 && bytes[stop] === POINT) stop = skipDigits(bytes, stop + 1);
  return stop - start > MAX_NUMBER_LENGTH ? UNUSUAL : stop;
}

/**
 * Goes through a document that has a zero byte at `end`, and puts the first value at the path's end in `out`.
 * False if the document is not plain, or that value is a container or has an escape.
 */
function scan(t: Spans, out: Span, steps: Steps, start: number, end: number): boolean {
  const { bytes, view, bounds } = t;
  const maxDepth = Math.min(MAX_DEPTH, t.state.limits.depth);
  let at = start;
  let depth = 0;
  let objects = 0;
  /** The depth of the innermost open container on the path, and the number of its next item. */
  let matched = 0;
  let index = 0;
  let isOnPath = true;
  bounds[out] = -1;
  for (;;) {
    if (bytes[at] <= 0x20) at = skipBlanks(bytes, at);
    const from = at;
    const first = bytes[at];
    const isWanted = isOnPath && depth === steps.length && bounds[out] < 0;
    let hasItems = false;
    if (first === QUOTE) {
      at = nextSpecial(view, at + 1, end);
      if (bytes[at] !== QUOTE) at = isWanted ? end : skipEscapes(t, at, end);
      if (at++ >= end) return false;
    } else if ((first | 0x20) === 0x7b) {
      if (isWanted || ++depth > maxDepth) return false;
      objects = (objects << 1) | ((first >> 5) & 1);
      if (isOnPath && depth <= steps.length) {
        matched = depth;
        index = 0;
      }
      if (bytes[++at] <= 0x20) at = skipBlanks(bytes, at);
      hasItems = bytes[at] !== first + 2;
    } else if (first > 0x60) {
      const word = view.getInt32(at, true);
      if (word === FALS ? bytes[at + 4] !== 0x65 : word !== TRUE && word !== NULL) return false;
      at += word === FALS ? 5 : 4;
    } else {
      at = skipNumber(bytes, at);
      if (at < 0) return false;
    }
    // A member that is null counts as missing.
    if (isWanted && !(first === 0x6e && objects & 1)) t.slice(out, from, at);
    while (!hasItems) {
      if (depth === 0) return true;
      if (bytes[at] <= 0x20) at = skipBlanks(bytes, at);
      hasItems = bytes[at++] === 0x2c;
      if (hasItems) break;
      if (bytes[at - 1] !== (objects & 1 ? 0x7d : 0x5d)) return false;
      if (matched === depth--) {
        matched--;
        index = -end;
      }
      objects >>= 1;
    }
    const wanted = matched === depth ? steps[depth - 1] : UNUSUAL;
    if (objects & 1) {
      if (bytes[at] <= 0x20) at = skipBlanks(bytes, at);
      const stop = nextSpecial(view, at + 1, end);
      if (bytes[at] !== QUOTE || stop >= end || bytes[stop] !== QUOTE) return false;
      isOnPath = typeof wanted !== "number" && bytesEqual(bytes, at + 1, stop, wanted);
      at = bytes[stop + 1] <= 0x20 ? skipBlanks(bytes, stop + 1) : stop + 1;
      if (bytes[at++] !== 0x3a) return false;
    } else {
      isOnPath = matched === depth && index++ === wanted;
    }
  }
}

/** Whether Spark prints the number as it is written. A fraction goes by way of a double. */
function isCanonical(bytes: Uint8Array, start: number, stop: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let point = first;
  while (point < stop && bytes[point] !== POINT) point++;
  if (bytes[first] === ZERO && (point === stop ? first > start : bytes[point + 1] === ZERO)) return false;
  return (
    point === stop || (point - first <= 7 && stop - first <= 16 && (bytes[stop - 1] !== ZERO || point === stop - 2))
  );
}

export const jsonPath: Form<Steps> = {
  prepare(call) {
    const steps = constantOf<JsonPath>(call, 1)?.steps;
    if (!steps?.length || !steps.every((step) => typeof step === "number" || step?.isWellFormed())) return undefined;
    return steps.map((step) => (typeof step === "string" ? encodeUtf8(step) : (step as number)));
  },
  run(t, out, steps, json: Span) {
    const { bytes, bounds } = t;
    const end = bounds[json + 1];
    const following = bytes[end];
    bytes[end] = 0;
    const isPlain = scan(t, out, steps, bounds[json], end);
    bytes[end] = following;
    const start = bounds[out];
    if (!isPlain) return undefined;
    if (start < 0) return t.none();
    if (bytes[start] === QUOTE) return t.slice(out, start + 1, bounds[out + 1] - 1);
    return (bytes[start] > 0x60 ? bytes[start] !== 0x6e : isCanonical(bytes, start, bounds[out + 1])) ? out : undefined;
  },
  isTotal: () => true,
  isWorthDecoding: true,
};
