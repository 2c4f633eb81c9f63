import { CodeMemory } from "../../../codegen/simd/codes.js";
import { MIN_SIMD_ROWS } from "../../../codegen/simd/host.js";
import type { Vector, VectorOf } from "../vector.js";

type Codes = VectorOf<"packed">["values"];

/** The codes of a vector that `encodeVector` has made, if it has any. */
export function codesOf(vector: Vector): Codes | undefined {
  if (vector.summary?.size === undefined) return undefined;
  return (
    vector.summary.sketch?.codes ??
    ((vector.encoding === "dictionary" ? vector.keys : vector) as VectorOf<"packed">).values
  );
}

/** Moves the vectors' codes into one WebAssembly memory. Where that is refused, they stay in their typed arrays. */
export function inOneMemory(vectors: readonly Vector[]): readonly Vector[] {
  const arrays = vectors.flatMap((vector) => codesOf(vector) ?? []);
  // A memory reserves gigabytes of address space, which a short table is not worth.
  const memory = arrays[0]?.length >= MIN_SIMD_ROWS ? CodeMemory.for(arrays) : undefined;
  if (!memory) return vectors;
  return vectors.map((vector) => {
    const codes = codesOf(vector);
    if (!codes) return vector;
    const values = memory.take(codes);
    const { summary } = vector;
    if (summary?.sketch)
      return { ...vector, summary: { ...summary, sketch: { ...summary.sketch, codes: values }, memory } } as Vector;
    const moved = vector.encoding === "dictionary" ? { keys: { ...vector.keys, values } } : { values };
    return { ...vector, ...moved, summary: { ...summary, memory } } as Vector;
  });
}
