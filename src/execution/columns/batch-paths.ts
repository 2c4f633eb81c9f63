// Paths in a batch. A plain column holds the caller's own values, which are read in place as a row's are.
// Any other gives the row's whole value, in which the steps are then taken.
import type { PathReader } from "../../interpreter/paths.js";
import type { InputSlot } from "../../runtime/boundary/slot.js";
import type { Path } from "../../tree/expr.js";
import { type VectorReader, vectorReader } from "../../vectors/read-vector.js";
import type { Vector } from "../../vectors/vector.js";
import { callerStepReader, checking } from "../rows/caller-paths.js";

/** For the interpreter. `slot` is the column's. */
export function batchStepReader(path: Path, vector: Vector, slot: InputSlot): PathReader | undefined {
  if (vector.encoding !== "plain") return path.step === "root" ? rootReader(vector, slot) : undefined;
  if (path.step !== "root") return callerStepReader(path, slot);
  return checking((i: number) => vector.values[i], path, slot, slot.nullable);
}

/** Keeps the last row's value, since the limits take a root for free, however often a loop comes to it. */
export function rootReader(vector: Vector, slot: InputSlot): VectorReader {
  const read = vectorReader(vector, slot);
  let last = -1;
  let value: ReturnType<VectorReader> = null;
  return (i) => {
    if (i !== last) value = read(i);
    last = i;
    return value;
  };
}
