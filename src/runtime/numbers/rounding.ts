import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import type { Long } from "../values.js";
import {
  decimalToDouble,
  decimalToFloat,
  doubleToDecimal,
  fitDecimal,
  powerOfTen,
  type RoundingMode,
  rescale,
  SAFE_DIGITS,
} from "./decimal.js";
import { saturateToLong } from "./long.js";

type HalfMode = "HALF_UP" | "HALF_EVEN";

export function ceilToLong(value: number): Long {
  return saturateToLong(Math.ceil(value));
}

export function floorToLong(value: number): Long {
  return saturateToLong(Math.floor(value));
}

/** Java's `Math.rint`. */
export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** Spark rounds the digits that a double prints as, so 1.005 goes up although the double lies just below it. */
export function roundDouble(value: number, scale: number, mode: HalfMode): number {
  if (scale >= 0 && scale <= SAFE_DIGITS) {
    const factor = powerOfTen(scale) as number;
    const size = Math.abs(value);
    const below = Math.floor(size * factor);
    if (below < 1e13) {
      // The tie has so few digits that the double nearest to it prints as it, and any other on its own side of it.
      const tie = (below + 0.5) / factor;
      const isUp = size === tie ? mode === "HALF_UP" || below % 2 === 1 : size > tie;
      return (Math.sign(value) * (below + Number(isUp))) / factor + 0;
    }
  }
  const digits = doubleToDecimal(value);
  if (digits === null || digits.scale <= scale) return value + 0;
  return decimalToDouble(rescale(digits.unscaled, digits.scale, scale, mode), scale);
}

/** A float is widened first, so 1.15F is 1.149999976... and goes down. */
export function roundFloat(value: number, scale: number, mode: HalfMode): number {
  const digits = doubleToDecimal(value);
  if (digits === null || digits.scale <= scale) return value + 0;
  return decimalToFloat(rescale(digits.unscaled, digits.scale, scale, mode), scale);
}

/** The exact result, which may not fit the operand's type. The scale is negative. */
export function roundInteger(value: Long, scale: number, mode: HalfMode): Long {
  return rescale(rescale(value, 0, scale, mode), scale, 0);
}

/** Rounds to `scale`, and gives the result at that scale or, if it is negative, at 0. */
export function roundDecimal(unscaled: Long, from: number, scale: number, precision: number, mode: RoundingMode): Long {
  const result = fitDecimal(rescale(unscaled, from, scale, mode), scale, precision, Math.max(scale, 0));
  if (result !== null) return result;
  throw new SqlError(
    Conditions.NUMERIC_VALUE_OUT_OF_RANGE,
    `The rounded value needs more than ${precision} digits. Round to a nearer place, or use DOUBLE.`,
    { subclass: "WITHOUT_SUGGESTION" },
  );
}
