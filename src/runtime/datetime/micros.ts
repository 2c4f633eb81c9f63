import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { LONG_MAX, LONG_MIN, type Long, toLong } from "../values.js";

/**
 * Taking counts of microseconds apart and putting them together. Steps in between are exact and unbounded,
 * since a local time can lie outside 64 bits when its instant does not; `checkedMicros` is for the result.
 */

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;
export const SECONDS_PER_DAY = 86_400;

/** What is left after the whole units, from 0 up. */
export function microsPast(micros: Long, unit: number): number {
  // A remainder of doubles takes ten times as long as a division.
  const rest = typeof micros === "number" ? micros - Math.trunc(micros / unit) * unit : Number(micros % BigInt(unit));
  return rest < 0 ? rest + unit : rest + 0;
}

/** Whole seconds or larger units, rounded down. */
export function floorUnits(micros: Long, unit: number): number {
  if (typeof micros === "number") return Math.floor(micros / unit);
  return Number((micros - BigInt(microsPast(micros, unit))) / BigInt(unit));
}

/** `micros + count * unit`. */
export function plusUnits(micros: Long, count: Long, unit: number): Long {
  if (typeof micros === "number" && typeof count === "number") {
    const product = count * unit;
    const sum = micros + product;
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER && Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  return toLong(BigInt(micros) + BigInt(count) * BigInt(unit));
}

export function microsOfTime(hour: number, minute: number, second: number, fraction: number): number {
  return ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + fraction;
}

export function microsFit(micros: Long): boolean {
  return typeof micros === "number" || (micros >= LONG_MIN && micros <= LONG_MAX);
}

export function checkedMicros(micros: Long): Long {
  if (microsFit(micros)) return micros;
  throw datetimeOutOfRange();
}

export function checkedDays(days: number): number {
  if ((days | 0) === days) return days | 0;
  throw datetimeOutOfRange();
}

/** Spark lets Java's ArithmeticException through here, with ANSI on or off. */
export function datetimeOutOfRange(): SqlError {
  return new SqlError(
    Conditions.INVALID_OPERATION,
    "The date, timestamp or interval overflows its type. Use smaller values.",
  );
}
