import { type ArrowType, isSigned, TypeId, typeOfArrow } from "./arrow-types.js";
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

/** Views of a column's chunks. Nothing is copied or decoded. */
export function vectorsOfArrow(column: ArrowColumn): Vector[] {
  const dictionaries = new Map<ArrowColumn, Dictionary>();

  const dictionaryOf = (entries: ArrowColumn | undefined): Dictionary => {
    if (!entries) return { chunks: [], size: 0 };
    const dictionary = dictionaries.get(entries) ?? { chunks: vectorsOfArrow(entries), size: entries.length };
    dictionaries.set(entries, dictionary);
    return dictionary;
  };

  const view = (chunk: ArrowChunk, arrow: ArrowType): Vector => {
    const bitmap = chunk.nullBitmap ?? chunk.validity;
    const common = {
      type: typeOfArrow(arrow),
      length: chunk.length,
      validity: bitmap?.length && chunk.nullCount !== 0 ? viewAs(Uint8Array, bitmap) : undefined,
      bitOffset: chunk.offset ?? 0,
    };
    const values = chunk.values ?? NO_BYTES;
    const bytes = viewAs(Uint8Array, values);
    const numbers = (array = values as NumberArray): Vector => ({ ...common, encoding: "numbers", values: array });
    const words = (stride: number, scale = TO_MICROS[2], unsigned = false): Vector => ({
      ...common,
      ...scale,
      encoding: "words",
      values: viewAs(Int32Array, values),
      stride,
      unsigned,
    });
    const offsets = (): { offsets: Uint32Array; stride: 1 | 2 } => {
      const given = chunk.valueOffsets ?? chunk.offsets ?? NO_BYTES;
      return { offsets: viewAs(Uint32Array, given), stride: (given as Uint8Array).BYTES_PER_ELEMENT === 8 ? 2 : 1 };
    };
    const children = (): Vector[] =>
      (arrow.children ?? []).map((field, i) => view((chunk.children ?? [])[i], field.type));

    switch (chunk.length === 0 || common.type.kind === "opaque" ? TypeId.null : arrow.typeId) {
      case TypeId.bool:
        return { ...common, encoding: "bits", values: bytes };
      case TypeId.int:
        return arrow.bitWidth === 64 ? words(2, TO_MICROS[2], !isSigned(arrow)) : numbers();
      case TypeId.float:
        return arrow.precision === 0
          ? { ...common, encoding: "halves", values: viewAs(Uint16Array, values) }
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
        return { ...common, encoding: "bytes", values: bytes, ...offsets() };
      case TypeId.utf8View:
      case TypeId.binaryView: {
        const buffers = (chunk.variadicBuffers ?? chunk.data ?? []).map((buffer) => viewAs(Uint8Array, buffer));
        return { ...common, encoding: "views", values: bytes, buffers };
      }
      case TypeId.fixedSizeBinary:
        return { ...common, encoding: "fixedBytes", values: bytes, stride: arrow.byteWidth ?? arrow.stride ?? 0 };
      case TypeId.list:
      case TypeId.largeList:
      case TypeId.map:
        return { ...common, encoding: "list", child: children()[0], ...offsets() };
      case TypeId.fixedSizeList:
        return { ...common, encoding: "fixedList", child: children()[0], stride: arrow.listSize ?? arrow.stride ?? 0 };
      case TypeId.struct:
        return { ...common, encoding: "struct", children: children() };
      case TypeId.dictionary: {
        const keys = view(chunk, arrow.indices ?? { typeId: TypeId.int });
        return { ...common, encoding: "dictionary", keys, dictionary: dictionaryOf(chunk.dictionary) };
      }
      default:
        return { ...common, encoding: "null" };
    }
  };

  return column.data.map((chunk) => view(chunk, column.type));
}
