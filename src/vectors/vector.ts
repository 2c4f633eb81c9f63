import type { CodeMemory } from "../../codegen/simd/codes.js";
import type { DataType } from "../types/data-type.js";

export type NumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

interface Common {
  /** The SQL type that the data has by itself. */
  readonly type: DataType;
  readonly length: number;
  /** A bit for each row, clear for NULL. Undefined if no row is NULL. */
  readonly validity: Uint8Array | undefined;
  /** Where row 0 lies in `validity`, and in the values if those are bits. */
  readonly bitOffset: number;
  readonly summary?: Summary;
}

/** What a cached frame knows of one of its vectors. */
export interface Summary {
  /** For each block, NULLs aside: of its codes if it has any, and else of its values, rounded to doubles. */
  readonly least: Float64Array;
  readonly greatest: Float64Array;
  /** How many codes there are, in the order of their values. The next stands for NULL. */
  readonly size?: number;
  /** For numbers that are too many for a code each. */
  readonly sketch?: Sketch;
  /** Where the codes lie, unless the host has refused it. */
  readonly memory?: CodeMemory;
}

/** Codes beside the values: 2k + 1 for a value that equals edge k, and 2k for one between that edge and the one before. */
export interface Sketch {
  /** Some of the values, in order, from the least to the greatest. */
  readonly edges: Float64Array;
  readonly codes: Uint16Array;
}

/** 64-bit offsets are read through their low halves, which is what a stride of 2 means. */
interface Offsets {
  readonly offsets: Uint32Array;
  readonly stride: 1 | 2;
}

/** A run of rows of one column: a view of the caller's buffers, whichever library made them. */
export type Vector = Common &
  (
    | { readonly encoding: "null" }
    /** A caller's JavaScript values, still to be checked. Its `type` says nothing. */
    | { readonly encoding: "plain"; readonly values: ArrayLike<unknown> }
    /** Values as kernels hold them. */
    | { readonly encoding: "held"; readonly values: readonly unknown[] }
    | { readonly encoding: "numbers"; readonly values: NumberArray }
    /** Small codes, none negative. Times `factor`, plus `base`, over `divisor`, they are the values. */
    | {
        readonly encoding: "packed";
        readonly values: Uint8Array | Uint16Array | Int32Array;
        readonly factor: number;
        readonly base: number;
        readonly divisor: number;
      }
    | { readonly encoding: "halves"; readonly values: Uint16Array }
    | { readonly encoding: "bits"; readonly values: Uint8Array }
    /** Integers of `stride` little-endian words. Times `factor`, over `divisor`, they are in the type's own unit. */
    | {
        readonly encoding: "words";
        readonly values: Int32Array;
        readonly stride: number;
        readonly unsigned: boolean;
        readonly factor: number;
        readonly divisor: number;
      }
    /** `isValid` if whoever made it knows each value to be valid UTF-8. */
    | ({ readonly encoding: "bytes"; readonly values: Uint8Array; readonly isValid?: boolean } & Offsets)
    | { readonly encoding: "fixedBytes"; readonly values: Uint8Array; readonly stride: number }
    /** Sixteen bytes for each row, which hold a short value or point into `buffers`. */
    | { readonly encoding: "views"; readonly values: Uint8Array; readonly buffers: readonly Uint8Array[] }
    /** Also a map, whose child is a struct of key and value. */
    | ({ readonly encoding: "list"; readonly child: Vector } & Offsets)
    | { readonly encoding: "fixedList"; readonly child: Vector; readonly stride: number }
    | { readonly encoding: "struct"; readonly children: readonly Vector[] }
    | { readonly encoding: "dictionary"; readonly keys: Vector; readonly dictionary: Dictionary }
  );

export type VectorOf<E extends Vector["encoding"]> = Extract<Vector, { encoding: E }>;

/** Batches that share a dictionary share this object, so that work on its entries is done once. */
export interface Dictionary {
  readonly chunks: readonly Vector[];
  readonly size: number;
}

export const VIEW_BYTES = 16;

/** The rows from `start` up to `end`. Buffers are shared; only a JavaScript array is copied. */
export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const range = { length: end - start, bitOffset: vector.bitOffset + start, summary: undefined };
  switch (vector.encoding) {
    case "null":
    case "bits":
      return { ...vector, ...range };
    case "plain":
    case "held":
      return { ...vector, ...range, values: Array.prototype.slice.call(vector.values, start, end) };
    case "numbers":
    case "packed":
    case "halves":
      return { ...vector, ...range, values: vector.values.subarray(start, end) } as Vector;
    case "words":
    case "fixedBytes":
    case "views": {
      const stride = vector.encoding === "views" ? VIEW_BYTES : vector.stride;
      return { ...vector, ...range, values: vector.values.subarray(start * stride, end * stride) } as Vector;
    }
    case "bytes":
    case "list":
      return { ...vector, ...range, offsets: vector.offsets.subarray(start * vector.stride) };
    case "fixedList":
      return { ...vector, ...range, child: sliceVector(vector.child, start * vector.stride, end * vector.stride) };
    case "struct":
      return { ...vector, ...range, children: vector.children.map((child) => sliceVector(child, start, end)) };
    case "dictionary":
      return { ...vector, ...range, keys: sliceVector(vector.keys, start, end) };
  }
}

type ViewConstructor<View> = {
  new (buffer: ArrayBufferLike, offset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
};

/** The same memory as another kind of typed array. */
export function viewAs<View>(View: ViewConstructor<View>, source: ArrayBufferView): View {
  return new View(source.buffer, source.byteOffset, Math.floor(source.byteLength / View.BYTES_PER_ELEMENT));
}
