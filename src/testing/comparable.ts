import { UTC_ZONE } from "../runtime/datetime/zone.js";
import type { ArrayValue, MapValue, Value } from "../runtime/values.js";
import { variantToJson } from "../runtime/variant/text.js";
import type { DataType } from "../types/data-type.js";

/** A value made ready for comparison: FLOAT and DOUBLE are numbers, and whatever must match exactly is text. */
export type Comparable = null | number | string | readonly Comparable[];

export interface Tolerance {
  readonly rtol: number;
  readonly atol: number;
}

export function comparable(value: Value, type: DataType): Comparable {
  if (value === null) return null;
  switch (type.kind) {
    case "float":
    case "double":
      return value as number;
    case "array":
      return (value as ArrayValue).map((element) => comparable(element, type.elementType));
    case "struct":
      return (value as ArrayValue).map((field, i) => comparable(field, type.fields[i].dataType));
    case "map": {
      const { keys, values } = value as MapValue;
      return keys.map((key, i) => [comparable(key, type.keyType), comparable(values[i], type.valueType)]).sort(order);
    }
    case "interval":
      return Object.entries(value).map(String).sort();
    case "variant":
      return variantToJson(value, UTC_ZONE);
    default:
      return String(value);
  }
}

/** A total order on values of one type: NULL first, NaN last. */
export function order(a: Comparable, b: Comparable): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a !== "object" || typeof b !== "object") {
    return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const sign = order(a[i], b[i]);
    if (sign !== 0) return sign;
  }
  return a.length - b.length;
}

export function isClose(actual: Comparable, expected: Comparable, tolerance: Tolerance): boolean {
  if (actual === expected || Object.is(actual, expected)) return true;
  if (typeof actual === "number" && typeof expected === "number") {
    const allowed = tolerance.atol + tolerance.rtol * Math.abs(expected);
    return Number.isFinite(expected) && Math.abs(actual - expected) <= allowed;
  }
  if (!Array.isArray(actual) || !Array.isArray(expected) || actual.length !== expected.length) return false;
  return actual.every((part, i) => isClose(part, expected[i], tolerance));
}
