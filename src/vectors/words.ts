import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { checkLong, longFloorDiv, longMultiply } from "../runtime/numbers/long.js";
import { type Long, toLong } from "../runtime/values.js";

export const MILLIS_PER_DAY = 86_400_000;
const WORD = 4294967296;
// With a high word inside this range, a value is a safe integer.
const SAFE_HIGH = 2097152;

/** The integer in `count` little-endian words from `at`. It allocates nothing for a safe integer. */
export function readWords(words: Int32Array, at: number, count: number, unsigned: boolean): Long {
  const high = words[at + 1];
  let isSafe = high < SAFE_HIGH && (unsigned ? high >= 0 : high > -SAFE_HIGH);
  for (let i = 2; i < count; i++) isSafe &&= words[at + i] === high >> 31;
  if (isSafe) return high * WORD + (words[at] >>> 0);
  let value = 0n;
  for (let i = count - 1; i >= 0; i--) value = (value << 32n) | BigInt(words[at + i] >>> 0);
  return toLong(unsigned ? value : BigInt.asIntN(32 * count, value));
}

/** A 64-bit count of some unit of time, in the type's own unit. Nanoseconds are rounded down. */
export function readScaled(words: Int32Array, at: number, factor: number, divisor: number): Long {
  if (divisor === 1000) {
    // Nanoseconds since 1970 are past 2^53, so each word is divided by itself, as in long division.
    const high = Math.floor(words[at + 1] / 1000);
    const micros = high * WORD + Math.floor(((words[at + 1] - high * 1000) * WORD + (words[at] >>> 0)) / 1000);
    if (Number.isSafeInteger(micros)) return micros + 0;
  }
  const count = readWords(words, at, 2, false);
  if (divisor === MILLIS_PER_DAY) return wholeDays(count);
  return divisor === 1 ? checkLong(longMultiply(count, factor)) : longFloorDiv(count, divisor);
}

// As with a Date in a row, cutting off the time would give another day in some zones.
function wholeDays(millis: Long): number {
  const days = Number(millis) / MILLIS_PER_DAY;
  if ((days | 0) === days && days * MILLIS_PER_DAY === Number(millis)) return days | 0;
  const reason = `A Date64 column holds ${millis} ms since 1970, which is no date at midnight UTC. Declare it TIMESTAMP.`;
  throw new SqlError(Conditions.INVALID_INPUT_VALUE, reason);
}

export function writeInt64(words: Int32Array, index: number, value: Long): void {
  if (typeof value === "bigint") writeBigint(words, 2 * index, 2, value);
  else writeSafe(words, 2 * index, value);
}

/** Copies 64-bit integers into 128-bit ones, from the target's row `at` on. */
export function widenWords(source: Int32Array, target: Int32Array, at: number, count: number): void {
  // In pieces, so that V8 optimizes a whole function rather than a loop that is already running.
  for (let row = 0; row < count; row += ROWS_AT_ONCE)
    widenPiece(source, 2 * row, 2 * Math.min(row + ROWS_AT_ONCE, count), target, 4 * (at + row));
}

const ROWS_AT_ONCE = 1024;

function widenPiece(source: Int32Array, start: number, end: number, target: Int32Array, at: number): void {
  for (let from = start, to = at; from < end; from += 2, to += 4) {
    const high = source[from + 1];
    target[to] = source[from];
    target[to + 1] = high;
    target[to + 2] = target[to + 3] = high >> 31;
  }
}

export function writeInt128(words: Int32Array, index: number, value: Long): void {
  const at = 4 * index;
  if (typeof value === "bigint") writeBigint(words, at, 4, value);
  else words[at + 2] = words[at + 3] = writeSafe(words, at, value) >> 31;
}

/** Returns the high word. */
function writeSafe(words: Int32Array, at: number, value: number): number {
  const high = Math.floor(value / WORD);
  words[at] = value - high * WORD;
  words[at + 1] = high;
  return high;
}

function writeBigint(words: Int32Array, at: number, count: number, value: bigint): void {
  for (let i = 0; i < count; i++) words[at + i] = Number(BigInt.asIntN(32, value >> BigInt(32 * i)));
}
