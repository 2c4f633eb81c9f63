// Casts between text and numbers.
import { powerOfTen, SAFE_DIGITS } from "../../../runtime/numbers/decimal.js";
import type { Long } from "../../../runtime/values.js";
import type { Form, Span, Spans } from "./spans.js";

const POWERS = /* @__PURE__ */ Float64Array.from({ length: SAFE_DIGITS + 1 }, (_, i) => powerOfTen(i) as number);
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Writes the last `count` digits, at most four, of a number below 10,000. It may write past them. */
export function writeFour(view: DataView, at: number, value: number, count: number): number {
  const hundreds = Math.imul(value, 5243) >>> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >>> 10) & 0x000f000f;
  view.setInt32(at, (tens | ((pairs - tens * 10) << 8) | 0x30303030) >>> (32 - 8 * count), true);
  return at + count;
}

export function writeEight(view: DataView, at: number, value: number, count: number): number {
  if (count <= 4) return writeFour(view, at, value, count);
  const high = (value / 10000) | 0;
  return writeFour(view, writeFour(view, at, high, count - 4), value - high * 10000, 4);
}

/** Of a number below 10^8. */
function digitsOf(value: number): number {
  const guess = Math.imul(32 - Math.clz32(value), 1233) >>> 12;
  return guess + Number(value >= POWERS[guess]);
}

/** Writes a safe integer that is not negative. */
function writeWhole(view: DataView, at: number, size: number): number {
  const high = (size / 1e8) | 0;
  const low = (size - high * 1e8) | 0;
  if (high === 0) return writeEight(view, at, low, digitsOf(low | 1));
  return writeEight(view, writeEight(view, at, high, digitsOf(high)), low, 8);
}

/** Writes `unscaled / 10^scale` at the top, and returns where it ends. */
function writeScaled(t: Spans, unscaled: number, scale: number): number {
  t.reserve(t.top, 32);
  const { bytes, view, top } = t;
  const size = Math.abs(unscaled);
  const start = top + Number(unscaled < 0);
  bytes[top] = MINUS;
  if (scale === 0) return writeWhole(view, start, size);
  const whole = Math.floor(size / POWERS[scale]);
  const point = writeWhole(view, start, whole);
  bytes[point] = POINT;
  return writeEight(view, point + 1, (size - whole * POWERS[scale]) | 0, scale);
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
    if (scale !== DOUBLE) return t.close(out, writeScaled(t, value, scale));
    // No two numbers of so few digits share a double, so these are its shortest.
    const unscaled = Math.floor(value * 1e7 + 0.5);
    if (!(Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7 && unscaled / 1e7 === value)) return undefined;
    let end = writeScaled(t, unscaled, DOUBLE_SCALE);
    while (t.bytes[end - 1] === ZERO && t.bytes[end - 2] !== POINT) end--;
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
