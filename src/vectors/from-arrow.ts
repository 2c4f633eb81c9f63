import type { DataType } from "../types/data-type.js";
import { type ArrowType, isSigned, TypeId, typeOfArrow } from "./arrow-types.js";
import { dictionaryOfChunks } from "./concat.js";
import { type Dictionary, type NumberArray, type Vector, viewAs } from "./vector.js";
import { MILLIS_PER_DAY } from "./words.js";

/** An apache-arrow Vector or a flechette Column. */
export interface ArrowColumn {
  readonly type: ArrowType;
  readonly length: number;
  readonly data: readonly ArrowChunk[];
}

/** An apache-arrow Data or a flechette Batch. Where they differ, apache-arrow's name comes first. */
interface ArrowChunk {
  readonly length: number;
  readonly nullCount: number;
  /** After a slice, only bitmaps are left to be shifted by this. */
  readonly offset?: number;
  readonly nullBitmap?: Uint8Array;
  readonly validity?: Uint8Array;
  readonly valueOffsets?: ArrayBufferView;
  readonly offsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly data?: readonly Uint8Array[];
  readonly values?: ArrayBufferView;
  readonly children?: readonly ArrowChunk[];
  readonly dictionary?: ArrowColumn;
}

const NO_BYTES = new Uint8Array();
// By Arrow's time unit: seconds, milliseconds, microseconds, nanoseconds.
const TO_MICROS = [
  { factor: 1_000_000, divisor: 1 },
  { factor: 1000, divisor: 1 },
  { factor: 1, divisor: 1 },
  { factor: 1, divisor: 1000 },
];

export function isArrowColumn(value: unknown): value is ArrowColumn {
  const column = value as Partial<ArrowColumn> | null;
  return Array.isArray(column?.data) && typeof column.type?.typeId === "number";
}

/** Views of a column's chunks. Nothing is decoded, and only the deltas of a dictionary are copied. */
export function vectorsOfArrow(column: ArrowColumn): Vector[] {
  const dictionaries = new Map<ArrowColumn, Dictionary>();
  const longest = new Map<ArrowChunk, ArrowColumn>();
  const types = new Map<ArrowType, DataType>();

  const dictionaryOf = (entries: ArrowColumn | undefined): Dictionary => {
    if (!entries) return { chunks: [], size: 0 };
    const known = dictionaries.get(entries);
    if (known) return known;
    // Chunks are viewed from the last. A dictionary that deltas have since added to is a part of the one they made.
    const last = entries.data.length - 1;
    const grown = longest.get(entries.data[0]);
    const isPart = grown && last >= 0 && grown.data[last] === entries.data[last];
    const dictionary = isPart ? dictionaryOf(grown) : dictionaryOfChunks(vectorsOfArrow(entries), entries.length);
    if (!isPart) longest.set(entries.data[0], entries);
    dictionaries.set(entries, dictionary);
    return dictionary;
  };

  const view = (chunk: ArrowChunk, arrow: ArrowType): Vector => {
    const bitmap = chunk.nullBitmap ?? chunk.validity;
    const type = types.get(arrow) ?? typeOfArrow(arrow);
    types.set(arrow, type);
    const { length, offset: bitOffset = 0 } = chunk;
    const validity = bitmap?.length && chunk.nullCount !== 0 ? viewAs(Uint8Array, bitmap) : undefined;
    const values = chunk.values ?? NO_BYTES;
    const bytes = (): Uint8Array => viewAs(Uint8Array, values);
    // A table can have many thousands of chunks, and V8 is slow to add properties to a copy.
    const numbers = (array = values as NumberArray): Vector => ({
      type,
      length,
      validity,
      bitOffset,
      encoding: "numbers",
      values: array,
    });
    const words = (stride: number, { factor, divisor } = TO_MICROS[2], unsigned = false): Vector => ({
      type,
      length,
      validity,
      bitOffset,
      encoding: "words",
      values: viewAs(Int32Array, values),
      stride,
      unsigned,
      factor,
      divisor,
    });
    const offsets = (): { offsets: Uint32Array; stride: 1 | 2 } => {
      const given = chunk.valueOffsets ?? chunk.offsets ?? NO_BYTES;
      return { offsets: viewAs(Uint32Array, given), stride: (given as Uint8Array).BYTES_PER_ELEMENT === 8 ? 2 : 1 };
    };
    const children = (): Vector[] =>
      (arrow.children ?? []).map((field, i) => view((chunk.children ?? [])[i], field.type));

    switch (chunk.length === 0 || type.kind === "opaque" ? TypeId.null : arrow.typeId) {
      case TypeId.bool:
        return { type, length, validity, bitOffset, encoding: "bits", values: bytes() };
      case TypeId.int:
        return arrow.bitWidth === 64 ? words(2, TO_MICROS[2], !isSigned(arrow)) : numbers();
      case TypeId.float:
        return arrow.precision === 0
          ? { type, length, validity, bitOffset, encoding: "halves", values: viewAs(Uint16Array, values) }
          : numbers();
      case TypeId.decimal:
        return arrow.bitWidth === 32 ? numbers(viewAs(Int32Array, values)) : words((arrow.bitWidth ?? 128) / 32);
      case TypeId.date:
        return arrow.unit === 0 ? numbers() : words(2, { factor: 1, divisor: MILLIS_PER_DAY });
      case TypeId.timestamp:
      case TypeId.duration:
        return words(2, TO_MICROS[arrow.unit ?? 0]);
      case TypeId.interval:
        return numbers();
      case TypeId.utf8:
      case TypeId.largeUtf8:
      case TypeId.binary:
      case TypeId.largeBinary:
        return { type, length, validity, bitOffset, encoding: "bytes", values: bytes(), ...offsets() };
      case TypeId.utf8View:
      case TypeId.binaryView: {
        const buffers = (chunk.variadicBuffers ?? chunk.data ?? []).map((buffer) => viewAs(Uint8Array, buffer));
        return { type, length, validity, bitOffset, encoding: "views", values: bytes(), buffers };
      }
      case TypeId.fixedSizeBinary:
        return {
          type,
          length,
          validity,
          bitOffset,
          encoding: "fixedBytes",
          values: bytes(),
          stride: arrow.byteWidth ?? arrow.stride ?? 0,
        };
      case TypeId.list:
      case TypeId.largeList:
      case TypeId.map:
        return { type, length, validity, bitOffset, encoding: "list", child: children()[0], ...offsets() };
      case TypeId.fixedSizeList:
        return {
          type,
          length,
          validity,
          bitOffset,
          encoding: "fixedList",
          child: children()[0],
          stride: arrow.listSize ?? arrow.stride ?? 0,
        };
      case TypeId.struct:
        return { type, length, validity, bitOffset, encoding: "struct", children: children() };
      case TypeId.dictionary: {
        const keys = view(chunk, arrow.indices ?? { typeId: TypeId.int });
        return {
          type,
          length,
          validity,
          bitOffset,
          encoding: "dictionary",
          keys,
          dictionary: dictionaryOf(chunk.dictionary),
        };
      }
      default:
        return { type, length, validity, bitOffset, encoding: "null" };
    }
  };

  return column.data
    .toReversed()
    .map((chunk) => view(chunk, column.type))
    .reverse();
}
