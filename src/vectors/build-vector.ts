import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { utf8Length, writeUtf8 } from "../runtime/strings/utf8.js";
import type { ArrayValue, Long, MapValue, Value } from "../runtime/values.js";
import { type DataType, StructField, StructType } from "../types/data-type.js";
import { setBit } from "./bits.js";
import { MOST_ARROW_BYTES } from "./text-builder.js";
import type { NumberArray, Vector, VectorOf } from "./vector.js";
import { widenWords, writeInt64, writeInt128 } from "./words.js";

const NUMBER_ARRAYS: Partial<Record<DataType["kind"], new (length: number) => NumberArray>> = {
  tinyint: Int8Array,
  smallint: Int16Array,
  int: Int32Array,
  date: Int32Array,
  yearMonthInterval: Int32Array,
  float: Float32Array,
  double: Float64Array,
};

const WORDS: Partial<Record<DataType["kind"], number>> = {
  bigint: 2,
  timestamp: 2,
  timestamp_ntz: 2,
  dayTimeInterval: 2,
  decimal: 4,
};

/** A vector to be filled in. Fixed-width types are in Arrow's layout, and the rest are held as they are. */
export type Output = VectorOf<"numbers" | "words" | "bits" | "held">;

/** Every row starts as not NULL. A `compact` DECIMAL takes 64 bits a row, until it is `widened`. */
export function allocateVector(type: DataType, length: number, nullable: boolean, compact = false): Output {
  const bytes = (length + 7) >>> 3;
  const common = { type, length, bitOffset: 0, validity: nullable ? new Uint8Array(bytes).fill(255) : undefined };
  const Numbers = NUMBER_ARRAYS[type.kind];
  const stride = compact && type.kind === "decimal" ? 2 : WORDS[type.kind];
  if (Numbers) return { ...common, encoding: "numbers", values: new Numbers(length) };
  if (type.kind === "boolean") return { ...common, encoding: "bits", values: new Uint8Array(bytes) };
  if (!stride) return { ...common, encoding: "held", values: new Array(length) };
  const values = new Int32Array(length * stride);
  return { ...common, encoding: "words", values, stride, unsigned: false, factor: 1, divisor: 1 };
}

/** A compact DECIMAL vector as one of 128 bits, with its first `rows` values. Any other is returned as it is. */
export function widened<Kind extends Vector>(vector: Kind, rows: number): Kind {
  if (vector.encoding !== "words" || vector.type.kind !== "decimal" || vector.stride !== 2) return vector;
  const values = new Int32Array(4 * vector.length);
  widenWords(vector.values, values, 0, rows);
  return { ...vector, values, stride: 4 };
}

export function storeValue(output: Output, index: number, value: Value): void {
  if (output.validity) setBit(output.validity, index, value !== null);
  if (value === null) return;
  if (output.encoding === "words")
    (output.stride === 4 ? writeInt128 : writeInt64)(output.values, index, value as Long);
  else if (output.encoding === "bits") setBit(output.values, index, value as boolean);
  else (output.values as unknown[])[index] = value;
}

export function vectorOfValues(type: DataType, values: ArrayValue): Output {
  const output = allocateVector(type, values.length, values.includes(null));
  for (let i = 0; i < values.length; i++) storeValue(output, i, values[i]);
  return output;
}

/** The same rows in the layout that Arrow has for the type. */
export function inArrowLayout(vector: Vector): Vector {
  if (vector.encoding !== "held") return widened(vector, vector.length);
  const { type, length, validity } = vector;
  const common = { type, length, validity, bitOffset: 0 };
  if (type.kind === "string") return { ...common, encoding: "bytes", stride: 1, ...encoded(vector.values) };
  const values = Array.from(vector.values as ArrayValue, (value) => value ?? null);
  const nested = (inner: DataType, items: ArrayValue): Vector => inArrowLayout(vectorOfValues(inner, items));
  switch (type.kind) {
    case "void":
      return { ...common, encoding: "null" };
    case "binary": {
      const items = values.map((value) => (value ?? []) as Uint8Array);
      const offsets = offsetsOf(items);
      const bytes = new Uint8Array(offsets[length]);
      for (let i = 0; i < length; i++) bytes.set(items[i], offsets[i]);
      return { ...common, encoding: "bytes", values: bytes, offsets, stride: 1 };
    }
    case "array": {
      const lists = values.map((value) => (value ?? []) as ArrayValue);
      return {
        ...common,
        encoding: "list",
        offsets: offsetsOf(lists),
        stride: 1,
        child: nested(type.elementType, concatenated(lists)),
      };
    }
    case "map": {
      const entries = (values as (MapValue | null)[]).map(
        (map) => map?.keys.map((key, i) => [key, map.values[i]]) ?? [],
      );
      const entry = new StructType([
        new StructField("key", type.keyType, false),
        new StructField("value", type.valueType),
      ]);
      return {
        ...common,
        encoding: "list",
        offsets: offsetsOf(entries),
        stride: 1,
        child: nested(entry, concatenated(entries)),
      };
    }
    case "struct": {
      const rows = values as (ArrayValue | null)[];
      const children = type.fields.map(({ dataType }, i) =>
        nested(
          dataType,
          rows.map((row) => (row ? row[i] : null)),
        ),
      );
      return { ...common, encoding: "struct", children };
    }
    default:
      throw new SqlError(Conditions.UNSUPPORTED_DATATYPE, `${type.sql()} has no Arrow form here. Cast it to STRING.`);
  }
}

function encoded(texts: readonly unknown[]): { values: Uint8Array; offsets: Uint32Array; isValid: boolean } {
  const offsets = new Uint32Array(texts.length + 1);
  let units = 0;
  for (const text of texts) units += (text as string | undefined)?.length ?? 0;
  requireRoom(units);
  let values = new Uint8Array(units);
  let isValid = true;
  for (let i = 0, at = 0; i < texts.length; i++) {
    const text = (texts[i] as string | undefined) ?? "";
    units -= text.length;
    const needed = at + 3 * text.length > values.length ? at + utf8Length(text) + units : 0;
    if (needed > values.length) {
      requireRoom(needed);
      const before = values;
      values = new Uint8Array(needed + (needed >>> 2));
      values.set(before);
    }
    at = offsets[i + 1] = writeUtf8(text, values, at);
    isValid &&= text.isWellFormed();
  }
  requireRoom(offsets[texts.length]);
  return { values: values.subarray(0, offsets[texts.length]), offsets, isValid };
}

function requireRoom(size: number): void {
  if (size > MOST_ARROW_BYTES)
    throw new SqlError(Conditions.LIMIT_EXCEEDED, "An Arrow batch holds at most 2 GB. Convert fewer rows at a time.");
}

function concatenated(lists: readonly ArrayValue[]): ArrayValue {
  return (lists as unknown[][]).flat() as ArrayValue;
}

function offsetsOf(items: readonly { readonly length: number }[]): Uint32Array {
  const offsets = new Uint32Array(items.length + 1);
  for (let i = 0, total = 0; i < items.length; i++) {
    total += items[i].length;
    requireRoom(total);
    offsets[i + 1] = total;
  }
  return offsets;
}
