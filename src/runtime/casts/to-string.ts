import { isBytes } from "../boundary/kinds.js";
import { calendarIntervalToText, dayTimeIntervalToText, yearMonthIntervalToText } from "../datetime/interval-text.js";
import { dateToText, timestampNtzToText, timestampToText } from "../datetime/text.js";
import { UTC_ZONE, type Zone } from "../datetime/zone.js";
import { decimalToScientificText, decimalToText } from "../numbers/decimal.js";
import { doubleToText, floatToText } from "../numbers/double-text.js";
import type { RunState } from "../run-state.js";
import { decodeUtf8 } from "../strings/utf8.js";
import type { TypeShape } from "../type-shape.js";
import type { ArrayValue, CalendarInterval, Long, MapValue, Value } from "../values.js";
import { variantToJson } from "../variant/text.js";

export function primitiveToString(value: boolean | Long): string {
  return String(value);
}

/** A value that is neither NULL nor nested, as CAST prints it with ANSI on. */
export function scalarToString(value: Value, type: TypeShape, zone: Zone): string {
  switch (type.kind) {
    case "float":
      return floatToText(value as number);
    case "double":
      return doubleToText(value as number);
    case "decimal":
      return decimalToText(value as Long, type.scale);
    case "binary":
      return decodeUtf8(value as Uint8Array);
    case "date":
      return dateToText(value as number);
    case "timestamp":
      return timestampToText(value as Long, zone);
    case "timestamp_ntz":
      return timestampNtzToText(value as Long);
    case "yearMonthInterval":
      return yearMonthIntervalToText(value as number, type);
    case "dayTimeInterval":
      return dayTimeIntervalToText(value as Long, type);
    case "interval":
      return calendarIntervalToText(value as CalendarInterval);
    case "variant":
      return variantToJson(value, zone);
    default:
      return String(value);
  }
}

/** Writes `[a, b]`, `{k -> v}` and `{a, b}` around what `leaf` makes of each NULL and scalar. */
export function bracketedText(value: Value, type: TypeShape, leaf: (value: Value, type: TypeShape) => string): string {
  if (value === null) return leaf(value, type);
  const text = (inner: Value, innerType: TypeShape): string => bracketedText(inner, innerType, leaf);
  switch (type.kind) {
    case "array":
      return `[${(value as ArrayValue).map((element) => text(element, type.elementType)).join(", ")}]`;
    case "map": {
      const { keys, values } = value as MapValue;
      return `{${keys.map((key, i) => `${text(key, type.keyType)} -> ${text(values[i], type.valueType)}`).join(", ")}}`;
    }
    case "struct":
      return `{${(value as ArrayValue).map((field, i) => text(field, type.fields[i].dataType)).join(", ")}}`;
    default:
      return leaf(value, type);
  }
}

export function nestedToString(value: Value, type: TypeShape, zone: Zone, ansi: boolean, state: RunState): string {
  // One large value can stand in an array many times over, so the whole is measured before any of it is written.
  state.allowString(leastLength(value, type, state));
  return bracketedText(value, type, (inner, innerType) => {
    if (innerType.kind !== "decimal" || ansi || inner === null) return scalarText(inner, innerType, zone);
    return decimalToScientificText(inner as Long, innerType.scale);
  });
}

function scalarText(value: Value, type: TypeShape, zone: Zone): string {
  return value === null ? "null" : scalarToString(value, type, zone);
}

function leastLength(value: Value, type: TypeShape, state: RunState): number {
  if (type.kind === "variant") return variantToJson(value, UTC_ZONE, state).length;
  if (typeof value === "string" || isBytes(value)) return value.length;
  if (value === null) return 1;
  const sum = (values: ArrayValue, typeAt: (i: number) => TypeShape): number => {
    state.spend(values.length);
    return values.reduce<number>((total, inner, i) => total + leastLength(inner, typeAt(i), state) + 2, 0);
  };
  switch (type.kind) {
    case "array":
      return sum(value as ArrayValue, () => type.elementType);
    case "map":
      return sum((value as MapValue).keys, () => type.keyType) + sum((value as MapValue).values, () => type.valueType);
    case "struct":
      return sum(value as ArrayValue, (i) => type.fields[i].dataType);
    default:
      return 1;
  }
}
