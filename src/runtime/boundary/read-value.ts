import type { StructShape, TypeShape } from "../type-shape.js";
import type { ArrayValue, MapValue, Value } from "../values.js";
import { JSON_NULL, tryToOpen, type Variant } from "../variant/value.js";
import { isMap } from "./kinds.js";
import { readDateInput, readIntervalInput, readTimestampInput } from "./read-datetimes.js";
import { readDecimalInput } from "./read-decimal.js";
import * as scalars from "./read-scalars.js";
import { type InputSlot, misfit, ownProperty, refuseInput } from "./slot.js";

/** Checks a caller's value, which is not NULL unless that is an error, and gives it its form inside a kernel. */
export type InputReader = (value: unknown, slot: InputSlot) => NonNullable<Value>;

const READERS: Record<TypeShape["kind"], InputReader> = {
  void: scalars.readVoid,
  opaque: scalars.readUnsupported,
  boolean: scalars.readBoolean,
  tinyint: scalars.readTinyint,
  smallint: scalars.readSmallint,
  int: scalars.readInt,
  bigint: scalars.readBigint,
  float: scalars.readFloat,
  double: scalars.readDouble,
  decimal: readDecimalInput,
  string: scalars.readString,
  binary: scalars.readBinary,
  date: readDateInput,
  timestamp: readTimestampInput,
  timestamp_ntz: readTimestampInput,
  yearMonthInterval: readIntervalInput,
  dayTimeInterval: readIntervalInput,
  interval: readIntervalInput,
  array: readArrayInput,
  map: readMapInput,
  struct: readStructInput,
  variant: readVariantInput,
};

export function inputReaderFor(type: TypeShape): InputReader {
  return "length" in type ? scalars.readSizedString : READERS[type.kind];
}

export function readInput(value: unknown, slot: InputSlot): Value {
  return (value === null || value === undefined) && slot.nullable ? null : inputReaderFor(slot.type)(value, slot);
}

export function readArrayInput(value: unknown, slot: InputSlot): ArrayValue {
  if (!isList(value) || !slot.inner) return misfit(value, slot, undefined, readArrayInput);
  const elements: Value[] = [];
  for (let i = 0; i < value.length; i++) elements.push(readInput(value[i], slot.inner[0]));
  return elements;
}

export function readMapInput(value: unknown, slot: InputSlot): MapValue {
  if (!slot.inner || !(isMap(value) || isRecord(value))) return misfit(value, slot, undefined, readMapInput);
  const [keySlot, valueSlot] = slot.inner;
  const entries = isMap(value) ? [...value] : Object.entries(value).map(([key, item]) => [keyOf(key, keySlot), item]);
  return {
    keys: entries.map(([key]) => readInput(key, keySlot)),
    values: entries.map(([, item]) => readInput(item, valueSlot)),
  };
}

// JavaScript has made text of an object's keys, so `{ 1: "a" }` is a fair way to write a MAP<INT, STRING>.
export function keyOf(key: string, { type }: InputSlot): unknown {
  if (type.kind === "bigint") return /^(?:0|-?[1-9]\d{0,18})$/.test(key) ? BigInt(key) : key;
  const isNumber = ["tinyint", "smallint", "int", "float", "double"].includes(type.kind);
  return isNumber && String(Number(key)) === key ? Number(key) : key;
}

export function readStructInput(value: unknown, slot: InputSlot): ArrayValue {
  if (!slot.inner || !isRecord(value)) return misfit(value, slot, undefined, readStructInput);
  const { fields } = slot.type as StructShape;
  return slot.inner.map((inner, i) => {
    const { name } = fields[i];
    return readInput(name in Object.prototype ? ownProperty(value, name) : value[name], inner);
  });
}

/** The caller's own value, with nothing inside it checked. Where NULL is not allowed, null is JSON's. */
export function readVariantInput(value: unknown, slot: InputSlot): NonNullable<Value> {
  if (value === null) return JSON_NULL as Variant as NonNullable<Value>;
  if (value !== undefined && tryToOpen(value)) return value as NonNullable<Value>;
  return (slot.convert && value !== undefined ? misfit : refuseInput)(value, slot, "Pass a JSON value.");
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** An object whose properties are its content: not an array, a Date, a Map or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}
