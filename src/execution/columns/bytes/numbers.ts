// Casts between text and numbers.
import { powerOfTen, SAFE_DIGITS } from "../../../runtime/numbers/decimal.js";
import type { Long } from "../../../runtime/values.js";
import type { Form, Span, Spans } from "./spans.js";

const POWERS = /* @__PURE__ */ Float64Array.from({ length: SAFE_DIGITS + 1 }, (_, i) => powerOfTen(i) as number);
const SMALL_POWERS = /* @__PURE__ */ Int32Array.from(POWERS.subarray(0, 10));
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Writes the last `count` digits, at most four, of a number below 10,000. It may write past them. */
export function writeFour(view: DataView, at: number, value: number, count: number): number {
  const hundreds = Math.imul(value, 5243) >>> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >>> 10) & 0x000f000f;
  view.setInt32(at, (tens | ((pairs - tens * 10) << 8) | 0x30303030) >> (32 - 8 * count), true);
  return at + count;
}

export function writeEight(view: DataView, at: number, value: number, count: number): number {
  if (count <= 4) return writeFour(view, at, value, count);
  const high = (value / 10000) | 0;
  return writeFour(view, writeFour(view, at, high, count - 4), value - high * 10000, 4);
}

/** Of a number from 1 to below 10^8. */
function digitsOf(value: number): number {
  const guess = Math.imul(32 - Math.clz32(value), 1233) >>> 12;
  return guess + ((SMALL_POWERS[guess] - value - 1) >>> 31);
}

/** Four digits each, from the last. It holds nothing from one number to the next. */
const groups = /* @__PURE__ */ new Int32Array(4);

/** Writes `±(high * 10^8 + low) / 10^scale` at the top, and returns where it ends. Small integers need no boxes. */
function writeScaled(t: Spans, isNegative: boolean, high: number, low: number, scale: number): number {
  t.reserve(t.top, 32);
  const { bytes, view, top } = t;
  const last = Math.max(high > 0 ? 8 + digitsOf(high) : digitsOf(low | 1), scale + 1) - 1;
  groups[1] = (low / 10000) | 0;
  groups[0] = low - groups[1] * 10000;
  groups[3] = (high / 10000) | 0;
  groups[2] = high - groups[3] * 10000;
  bytes[top] = MINUS;
  let at = isNegative ? top + 1 : top;
  for (let group = last >> 2, count = (last & 3) + 1; group >= 0; group--, count = 4)
    at = writeFour(view, at, groups[group], count);
  if (scale === 0) return at;
  for (let i = at; i > at - scale; i--) bytes[i] = bytes[i - 1];
  bytes[at - scale] = POINT;
  return at + 1;
}

const DOUBLE = -1;
const DOUBLE_SCALE = 7;
/** Past this scale, a small DECIMAL gets an exponent with ANSI off. */
const PLAIN_SCALE = 6;

/** The setting is the scale, or DOUBLE. */
export const printNumber: Form<number> = {
  prepare({ args: [{ type }] }) {
    if (type.kind === "decimal") return type.scale <= PLAIN_SCALE ? type.scale : undefined;
    return type.kind === "double" ? DOUBLE : type.kind.endsWith("int") ? 0 : undefined;
  },
  run(t, out, scale, value: Long) {
    if (typeof value !== "number") return undefined;
    const isDouble = scale === DOUBLE;
    const size = isDouble ? Math.floor(Math.abs(value) * 1e7 + 0.5) : Math.abs(value);
    // No two numbers of so few digits share a double, so these are its shortest.
    if (isDouble && !(size >= 1e4 && size < 1e14 && size / 1e7 === Math.abs(value))) return undefined;
    const high = (size / 1e8) | 0;
    let end = writeScaled(t, value < 0, high, (size - high * 1e8) | 0, isDouble ? DOUBLE_SCALE : scale);
    while (isDouble && t.bytes[end - 1] === ZERO && t.bytes[end - 2] !== POINT) end--;
    return t.close(out, end);
  },
};

interface Target {
  /** Or DOUBLE. */
  readonly scale: number;
  /** The unscaled value stays below this in size. */
  readonly limit: number;
  readonly takesPoint: boolean;
}

const INTEGER_BITS: Readonly<Record<string, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 54 };

export const parseNumber: Form<Target> = {
  prepare({ type }) {
    if (type.kind === "double") return { scale: DOUBLE, limit: 0, takesPoint: true };
    if (type.kind in INTEGER_BITS) return { scale: 0, limit: 2 ** (INTEGER_BITS[type.kind] - 1), takesPoint: false };
    if (type.kind !== "decimal" || type.scale > SAFE_DIGITS) return undefined;
    return { scale: type.scale, limit: POWERS[Math.min(type.precision, SAFE_DIGITS)], takesPoint: true };
  },
  run(t, _out, { scale, limit, takesPoint }, text: Span) {
    const { bytes } = t;
    const end = t.bounds[text + 1];
    const isNegative = bytes[t.bounds[text]] === MINUS;
    const start = t.bounds[text] + Number(isNegative);
    if (start >= end || end - start > SAFE_DIGITS) return undefined;
    let size = 0;
    let fraction = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) size = size * 10 + digit;
      else if (digit === POINT - ZERO && takesPoint && fraction === 0 && at + 1 < end) fraction = end - at - 1;
      else return undefined;
    }
    // One division of two exact doubles is correctly rounded.
    if (scale === DOUBLE) return (isNegative ? -size : size) / POWERS[fraction];
    if (fraction > scale) return undefined;
    size *= POWERS[scale - fraction];
    return size >= limit ? undefined : isNegative ? 0 - size : size;
  },
};
