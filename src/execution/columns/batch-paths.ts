// Paths in a batch. A plain column holds the caller's own values, which are read in place as a row's are.
// For the interpreter, any other gives the row's whole value, in which the steps are then taken.
import type { PathReader } from "../../interpreter/paths.js";
import type { InputSlot } from "../../runtime/boundary/slot.js";
import { encodeUtf8 } from "../../runtime/strings/utf8.js";
import type { Path } from "../../tree/expr.js";
import { bytesEqual } from "../../vectors/byte-tests.js";
import { heldReader, type VectorReader, vectorReader } from "../../vectors/read-vector.js";
import type { Vector, VectorOf } from "../../vectors/vector.js";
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

/** Finds a key in a row's map, and gives its entry's number in the child vector; or null. */
export function keyFinder({ offsets, stride, child }: VectorOf<"list">): (row: number, key: unknown) => number | null {
  const [keys] = (child as VectorOf<"struct">).children;
  const read = heldReader(keys);
  let last: unknown;
  let bytes: Uint8Array | undefined;
  return (row, key) => {
    if (key !== last) bytes = typeof key === "string" && key.isWellFormed() ? encodeUtf8(key) : undefined;
    last = key;
    for (let at = offsets[row * stride], end = offsets[(row + 1) * stride]; at < end; at++) {
      const isFound =
        bytes && keys.encoding === "bytes"
          ? bytesEqual(keys.values, keys.offsets[at * keys.stride], keys.offsets[(at + 1) * keys.stride], bytes)
          : read(at) === key;
      if (isFound) return at;
    }
    return null;
  };
}
