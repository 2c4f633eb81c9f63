import { bitAt } from "../bits.js";
import type { Sketch } from "../vector.js";

const EDGES = 4096;

/** The numbers must be exact and hold no NaN, under a NULL either. */
export function sketchOf(
  numbers: Float64Array,
  validity: Uint8Array | undefined,
  least: number,
  greatest: number,
): Sketch {
  const { length } = numbers;
  // Steps of the golden ratio fall in with no pattern that the rows may have.
  const sample = Array.from(
    { length: EDGES - 2 },
    (_, i) => numbers[Math.floor(((i * 0.6180339887498949) % 1) * length)],
  );
  const edges = Float64Array.from(new Set([least, greatest, ...sample])).sort();
  const padded = new Float64Array(EDGES).fill(Number.POSITIVE_INFINITY);
  padded.set(edges);
  const codes = new Uint16Array(length);
  for (let i = 0; i < length; i++)
    codes[i] = validity && !bitAt(validity, i) ? 2 * edges.length + 1 : codeOf(padded, numbers[i]);
  return { edges, codes };
}

function codeOf(edges: Float64Array, value: number): number {
  let below = 0;
  for (let step = EDGES / 2; step > 0; step >>= 1) below += step & -Number(edges[below + step - 1] < value);
  return 2 * below + Number(edges[below] === value);
}
