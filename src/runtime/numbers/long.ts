// Arithmetic on Longs. A double sum or product of safe integers is exact whenever it is itself safe, so each function
// tries plain numbers first. Adding 0 turns -0 into 0.
import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { LONG_MAX, LONG_MIN, type Long, toLong } from "../values.js";

// These results are exact and unbounded: they may need more than 64 bits.

export function longAdd(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER) return a + b;
  return toLong(BigInt(a) + BigInt(b));
}

export function longSubtract(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= Number.MAX_SAFE_INTEGER) return a - b;
  return toLong(BigInt(a) - BigInt(b));
}

export function longMultiply(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= Number.MAX_SAFE_INTEGER) return a * b + 0;
  return toLong(BigInt(a) * BigInt(b));
}

export function longNegate(a: Long): Long {
  return typeof a === "number" ? 0 - a : -a;
}

export function longAbs(a: Long): Long {
  return a < 0 ? -a : a;
}

// A double quotient of safe integers never rounds across a whole number. Callers deal with a zero divisor; where
// generated code divides ahead of its test, the result is 0 and goes unused.

/** Java's `/`: rounds toward zero. */
export function longQuotient(a: Long, b: Long): Long {
  if (b === 0) return 0;
  return typeof a === "number" && typeof b === "number" ? Math.trunc(a / b) + 0 : toLong(BigInt(a) / BigInt(b));
}

/** Java's `%`: has the sign of the dividend. */
export function longRemainder(a: Long, b: Long): Long {
  if (b === 0) return 0;
  return typeof a === "number" && typeof b === "number" ? a - Math.trunc(a / b) * b + 0 : toLong(BigInt(a) % BigInt(b));
}

export function longFloorDiv(a: Long, b: Long): Long {
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return toLong((BigInt(a) - BigInt(longFloorMod(a, b))) / BigInt(b));
}

/** Has the sign of the divisor, and is a number whenever the divisor is one. */
export function longFloorMod(a: Long, b: number): number;
export function longFloorMod(a: Long, b: Long): Long;
export function longFloorMod(a: Long, b: Long): Long {
  const remainder = longRemainder(a, b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? longAdd(remainder, b) : remainder;
}

export function fitsLong(value: Long): boolean {
  return typeof value === "number" || (value >= LONG_MIN && value <= LONG_MAX);
}

export function arithmeticOverflow(type: string): SqlError {
  return new SqlError(
    Conditions.ARITHMETIC_OVERFLOW,
    `The result does not fit ${type}. Use a wider type, or a try_ function to get NULL instead.`,
  );
}

/** Raises ARITHMETIC_OVERFLOW unless the value fits 64 bits. */
export function checkLong(value: Long): Long {
  if (!fitsLong(value)) throw arithmeticOverflow("BIGINT");
  return value;
}

/** Raises ARITHMETIC_OVERFLOW unless the value fits 32 bits: Java's `Math.toIntExact`. */
export function checkInt(value: Long): number {
  if (typeof value !== "number" || (value | 0) !== value) throw arithmeticOverflow("INT");
  return value | 0;
}

/** The low 64 bits. */
export function wrapLong(value: Long): Long {
  return typeof value === "number" ? value : toLong(BigInt.asIntN(64, value));
}

/** The low 32 bits. */
export function wrapInt(value: Long): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

export function longAddExact(a: Long, b: Long): Long {
  return checkLong(longAdd(a, b));
}

export function longSubtractExact(a: Long, b: Long): Long {
  return checkLong(longSubtract(a, b));
}

export function longMultiplyExact(a: Long, b: Long): Long {
  return checkLong(longMultiply(a, b));
}

export function longNegateExact(a: Long): Long {
  return checkLong(longNegate(a));
}

export function longAddWrapping(a: Long, b: Long): Long {
  return wrapLong(longAdd(a, b));
}

export function longSubtractWrapping(a: Long, b: Long): Long {
  return wrapLong(longSubtract(a, b));
}

export function longMultiplyWrapping(a: Long, b: Long): Long {
  return wrapLong(longMultiply(a, b));
}

export function longNegateWrapping(a: Long): Long {
  return wrapLong(longNegate(a));
}

/** Java's `(long) value`: rounds toward zero, stops at the limits, and takes NaN as 0. */
export function saturateToLong(value: number): Long {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) return 0;
  if (Math.abs(value) < 2 ** 63) return BigInt(value);
  return value > 0 ? LONG_MAX : LONG_MIN;
}
