import { compileSimd, type ResultStorage, type SimdKernel } from "../../../codegen/simd/kernel.js";
import { LOOKUP_ENTRIES, STORAGE_BYTES, type Storage } from "../../../codegen/simd/lanes.js";
import { copyBits } from "../../vectors/bits.js";
import { type VectorOf, viewAs } from "../../vectors/vector.js";
import { truthTable } from "./entries.js";
import type { Vectorized } from "./lanes/to-lanes.js";
import { type BatchRun, vectorIn } from "./layout.js";

/** Runs on a block of a batch's rows. It returns what `SimdKernel.run` does. */
type LaneRunner = (start: number, rows: number) => number;

export interface FedKernel extends Pick<SimdKernel, "memory" | "output"> {
  /** Undefined if the scalar code must do the whole batch. */
  readonly bind: (run: BatchRun) => LaneRunner | undefined;
}

type Copier = (start: number, rows: number) => void;

/** A SIMD kernel with the code that copies each block into its memory. */
export function fedKernel({ lanes, feeds }: Vectorized, result: ResultStorage | "filter"): FedKernel | undefined {
  const kernel = compileSimd(lanes, result);
  if (!kernel) return undefined;
  const { memory, output, run } = kernel;

  const binders = Array.from(feeds).flatMap(([input, { column, test }]) => {
    const place = kernel.inputs.get(input);
    if (!place) return [];
    const truths = test && truthTable(test, column);
    return (batchRun: BatchRun): Copier | undefined => {
      if (truths) {
        const table = truths(batchRun);
        const packed = table && packTruths(table);
        return packed && (() => memory.set(packed, place.values));
      }
      const vector = vectorIn<VectorOf<"numbers" | "dictionary">>(batchRun.batch, column);
      const { validity, bitOffset } = vector;
      const bytes = viewAs(
        Uint8Array,
        (vector.encoding === "dictionary" ? (vector.keys as VectorOf<"numbers">) : vector).values,
      );
      const width = STORAGE_BYTES[input.storage as Storage];
      return (start, rows) => {
        if (validity) copyBits(validity, bitOffset + start, memory, 8 * place.validity, rows);
        if (input.storage === "bit") copyBits(bytes, bitOffset + start, memory, 8 * place.values, rows);
        else memory.set(bytes.subarray(start * width, (start + rows) * width), place.values);
      };
    };
  });

  const bind = (batchRun: BatchRun): LaneRunner | undefined => {
    const copiers = binders.map((binder) => binder(batchRun));
    if (!copiers.every((copier) => copier !== undefined)) return undefined;
    return (start, rows) => {
      for (const copy of copiers) copy(start, rows);
      return run(rows);
    };
  };
  return { memory, output, bind };
}

/** A bit for each key, and then the answer for a NULL row. */
function packTruths(truths: Uint8Array): Uint8Array {
  const packed = new Uint8Array(LOOKUP_ENTRIES / 8 + 2);
  for (let key = 0; key + 1 < truths.length; key++) packed[key >>> 3] |= truths[key + 1] << (key & 7);
  packed[LOOKUP_ENTRIES / 8] = truths[0];
  return packed;
}
