import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { readInput } from "../runtime/boundary/read-value.js";
import { type InputSlot, refuseInput } from "../runtime/boundary/slot.js";
import { writeOutput } from "../runtime/boundary/write.js";
import { decodeUtf8 } from "../runtime/strings/utf8.js";
import type { TypeShape } from "../runtime/type-shape.js";
import type { ArrayValue, Value } from "../runtime/values.js";
import type { DataType } from "../types/data-type.js";
import { innerTypes, isIntegral, isNumeric } from "../types/predicates.js";
import { requireSupported } from "../types/type-names.js";
import { bitAt } from "./bits.js";
import { textReader } from "./text-reader.js";
import { type Dictionary, type Vector, type VectorOf, VIEW_BYTES } from "./vector.js";
import { readScaled, readWords } from "./words.js";

/** Gives a row's value as kernels hold it. */
export type VectorReader = (index: number) => Value;

const INTEGER_ORDER = ["tinyint", "smallint", "int", "bigint"];

/** Whether every value of the vector's own type is, just as it is held, a value of the declared type. */
export function fitsAsItIs(own: DataType, declared: TypeShape): boolean {
  if (isIntegral(own)) {
    const rank = INTEGER_ORDER.indexOf(own.kind);
    return INTEGER_ORDER.indexOf(declared.kind) >= rank || (declared.kind === "double" && own.kind !== "bigint");
  }
  if (own.kind === "decimal") {
    return declared.kind === "decimal" && declared.scale === own.scale && declared.precision >= own.precision;
  }
  if (own.kind === "float") return declared.kind === "float" || declared.kind === "double";
  // Many writers leave out the zone of an instant, so the schema decides what a timestamp is.
  if (own.kind.startsWith("timestamp")) return declared.kind.startsWith("timestamp");
  return own.kind === declared.kind && !("length" in declared);
}

/** Reads any vector, for the interpreter and for the encodings that generated code does not read by itself. */
export function vectorReader(vector: Vector, slot: InputSlot): VectorReader {
  return withValidity(vector, presentReader(vector, slot), slot);
}

function withValidity({ validity, bitOffset }: Vector, read: VectorReader, slot: InputSlot): VectorReader {
  if (!validity) return read;
  return (i) => (bitAt(validity, bitOffset + i) ? read(i) : absent(slot));
}

/** Reads a vector that is not nested as its own type. */
export function heldReader(vector: Vector): VectorReader {
  const slot = ownSlot(vector.type);
  if (vector.encoding === "dictionary") return vectorReader(vector, slot);
  return withValidity(vector, storedReader(vector, slot), slot);
}

/** For a value that stands in no named column, and may be NULL at any depth. */
export function ownSlot(type: DataType): InputSlot {
  return { name: "", type, typeName: "", nullable: true, inner: innerTypes(type).map(ownSlot) };
}

export function dictionaryReader({ chunks, size }: Dictionary, slot: InputSlot): VectorReader {
  const readers = chunks.map((chunk) => vectorReader(chunk, slot));
  return (key) => {
    if (!(key >= 0 && key < size)) {
      throw new SqlError(
        Conditions.INVALID_INPUT_VALUE,
        `\`${slot.name}\` has the key ${key}, which its dictionary lacks.`,
      );
    }
    if (readers.length === 1) return readers[0](key);
    let chunk = 0;
    let index = key;
    while (index >= chunks[chunk].length) index -= chunks[chunk++].length;
    return readers[chunk](index);
  };
}

export function absent(slot: InputSlot): null {
  return slot.nullable ? null : refuseInput(null, slot);
}

function presentReader(vector: Vector, slot: InputSlot): VectorReader {
  if (slot.type.kind === "opaque") return () => null;
  if (vector.type.kind === "opaque") requireSupported(vector.type, slot.name);
  if (vector.encoding === "null") return () => absent(slot);
  if (vector.encoding === "plain") return (i) => readInput(vector.values[i], slot);
  if (vector.encoding === "dictionary") {
    const key = storedReader(vector.keys, slot);
    const entry = dictionaryReader(vector.dictionary, slot);
    return (i) => entry(key(i) as number);
  }
  const { type } = vector;
  const isAsItIs = fitsAsItIs(type, slot.type);
  const isJson = isNumeric(type) || type.kind === "string" || type.kind === "boolean";
  const isAkin =
    type.kind === slot.type.kind ||
    (isJson && slot.type.kind === "variant") ||
    (isNumeric(type) && isNumeric(slot.type as DataType));
  if (!isAsItIs && !isAkin && !slot.convert) {
    throw new SqlError(
      Conditions.INVALID_INPUT_VALUE,
      `\`${slot.name}\` is declared ${slot.typeName}, but its column holds ${type.sql()}. Correct the column or the schema.`,
    );
  }
  const stored = storedReader(vector, slot);
  const hasUncheckedParts = vector.encoding === "held" && slot.inner && type.json() !== JSON.stringify(slot.type);
  if (isAsItIs && !hasUncheckedParts) return stored;
  // Each value is checked as it would be in a row. A Date would lose a timestamp's microseconds.
  return (i) => {
    const value = stored(i);
    return readInput(
      isIntegral(type) || (type.kind === "decimal" && type.scale === 0)
        ? value
        : writeOutput(value, type, { timestamp: "string" }),
      slot,
    );
  };
}

function storedReader(vector: Vector, slot: InputSlot): VectorReader {
  const text = (bytes: Uint8Array, start: number, end: number): Value =>
    vector.type.kind === "string" ? decodeUtf8(bytes, start, end) : bytes.subarray(start, end);
  switch (vector.encoding) {
    case "held":
    case "numbers":
      return (i) => vector.values[i] as Value;
    case "packed":
      return (i) => (vector.values[i] * vector.factor + vector.base) / vector.divisor;
    case "halves":
      return (i) => halfToNumber(vector.values[i]);
    case "bits":
      return (i) => bitAt(vector.values, vector.bitOffset + i);
    case "words": {
      const { values, stride, unsigned, factor, divisor } = vector;
      if (factor === divisor) return (i) => readWords(values, i * stride, stride, unsigned);
      return (i) => readScaled(values, 2 * i, factor, divisor);
    }
    case "bytes":
      if (vector.type.kind === "string") return textReader(vector);
      return (i) => text(vector.values, vector.offsets[i * vector.stride], vector.offsets[(i + 1) * vector.stride]);
    case "fixedBytes":
      return (i) => text(vector.values, i * vector.stride, (i + 1) * vector.stride);
    case "views":
      return (i) => {
        const start = viewStart(vector.values, i);
        return text(viewBuffer(vector.values, vector.buffers, i), start, start + viewLength(vector.values, i));
      };
    case "list":
    case "fixedList":
      return listReader(vector, slot);
    case "struct":
      return structReader(vector, slot);
    default:
      return () => null;
  }
}

function listReader(vector: VectorOf<"list" | "fixedList">, { inner = [] }: InputSlot): VectorReader {
  const { child, stride } = vector;
  const offset = (i: number): number => (vector.encoding === "list" ? vector.offsets[i * stride] : i * stride);
  const items = (read: VectorReader, i: number): ArrayValue => {
    const values: Value[] = [];
    for (let at = offset(i), end = offset(i + 1); at < end; at++) values.push(read(at));
    return values;
  };
  if (vector.type.kind !== "map") {
    const element = vectorReader(child, inner[0]);
    return (i) => items(element, i);
  }
  const [key, value] = inner.map((slot, side) =>
    vectorReader(child.encoding === "struct" ? child.children[side] : child, slot),
  );
  return (i) => ({ keys: items(key, i), values: items(value, i) });
}

// As in a row, fields are found by name, and a missing one is NULL.
function fieldsOf({ type, children }: VectorOf<"struct">, slot: InputSlot): (Vector | undefined)[] {
  const names = type.kind === "struct" ? type.fieldNames() : [];
  const wanted = slot.type.kind === "struct" ? slot.type.fields : [];
  return wanted.map(({ name }, i) => children[names[i] === name ? i : names.indexOf(name)]);
}

function structReader(vector: VectorOf<"struct">, slot: InputSlot): VectorReader {
  const { inner = [] } = slot;
  const fields = fieldsOf(vector, slot).map((child, i) =>
    child ? vectorReader(child, inner[i]) : () => absent(inner[i]),
  );
  return (i) => fields.map((field) => field(i));
}

/** The vectors of a nested one, in the order of the slot's inner ones; or undefined if they do not fit those. */
export function partsOf(vector: Vector, slot: InputSlot): readonly Vector[] | undefined {
  if (vector.type.kind !== slot.type.kind) return undefined;
  if (vector.encoding === "struct") {
    const fields = fieldsOf(vector, slot);
    return fields.every((field) => field !== undefined) ? fields : undefined;
  }
  if (vector.encoding !== "list" && vector.encoding !== "fixedList") return undefined;
  if (vector.type.kind !== "map") return [vector.child];
  return vector.child.encoding === "struct" ? vector.child.children : undefined;
}

function halfToNumber(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const special = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
  const size = exponent === 31 ? special : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}

const INLINE_BYTES = 12;

function int32At(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

export function viewLength(views: Uint8Array, row: number): number {
  return int32At(views, row * VIEW_BYTES);
}

export function viewBuffer(views: Uint8Array, buffers: readonly Uint8Array[], row: number): Uint8Array {
  return viewLength(views, row) <= INLINE_BYTES ? views : buffers[int32At(views, row * VIEW_BYTES + 8)];
}

export function viewStart(views: Uint8Array, row: number): number {
  return viewLength(views, row) <= INLINE_BYTES ? row * VIEW_BYTES + 4 : int32At(views, row * VIEW_BYTES + 12);
}
