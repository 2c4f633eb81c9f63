import { fitDecimal, parseDecimal, powerOfTen, rescale, SAFE_DIGITS, type ScaledDecimal } from "../numbers/decimal.js";
import { isDecimal } from "../numbers/decimal-value.js";
import { type Long, toLong } from "../values.js";
import { type InputSlot, misfit } from "./slot.js";

/** Takes a value only if the type holds it exactly. A number counts as its shortest decimal spelling. */
export function readDecimalInput(value: unknown, slot: InputSlot): Long {
  const { precision, scale } = slot.type as { precision: number; scale: number };
  if (typeof value === "number" && scale <= SAFE_DIGITS) {
    const unit = powerOfTen(scale) as number;
    const unscaled = Math.round(value * unit);
    if (unscaled / unit === value && Math.abs(unscaled) < powerOfTen(Math.min(precision, SAFE_DIGITS)))
      return unscaled + 0;
  }
  const given = scaledDecimalOf(value);
  if (given === null) return misfit(value, slot);
  const unscaled = fitDecimal(given.unscaled, given.scale, precision, scale);
  if (unscaled !== null && (given.scale <= scale || isExact(unscaled, scale, given))) return unscaled;
  return misfit(isDecimal(value) ? value.toString() : value, slot, "Round the value, or declare more digits.");
}

function isExact(unscaled: Long, scale: number, given: ScaledDecimal): boolean {
  return unscaled === 0 ? given.unscaled === 0 : rescale(unscaled, scale, given.scale) === given.unscaled;
}

function scaledDecimalOf(value: unknown): ScaledDecimal | null {
  if (isDecimal(value)) return { unscaled: toLong(value.unscaled), scale: value.scale };
  if (typeof value === "bigint") return { unscaled: toLong(value), scale: 0 };
  return typeof value === "string" || typeof value === "number" ? parseDecimal(String(value)) : null;
}
