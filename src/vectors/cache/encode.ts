// How a cached column is stored. Each code keeps the order of the values, so that a filter can run on the codes.
import { BLOCK_ROWS, MIN_SIMD_ROWS } from "../../../codegen/simd/host.js";
import { isLessString } from "../../runtime/comparison.js";
import { containsType, isNested } from "../../types/predicates.js";
import { bitAt, countClearBits } from "../bits.js";
import { inArrowLayout, vectorOfValues } from "../build-vector.js";
import { heldReader } from "../read-vector.js";
import type { Summary, Vector, VectorOf } from "../vector.js";
import { sketchOf } from "./sketch.js";

type Codes = VectorOf<"packed">["values"];

const MAX_ENTRIES = 65_535;
/** A DOUBLE with up to four decimal places is stored as a whole number. */
const MAX_DIVISOR = 10_000;
const LARGEST_PACKED = 2 ** 51;

const codesFor = (count: number, length: number): Codes =>
  new (count <= 256 ? Uint8Array : count <= 65_536 ? Uint16Array : Int32Array)(length);

/** The vector must be the library's own, and start at bit 0. */
export function encodeVector(given: Vector): Vector {
  const hasNulls = given.validity !== undefined && countClearBits(given.validity, given.length) > 0;
  const vector = { ...given, validity: hasNulls ? given.validity : undefined };
  if (vector.encoding === "numbers" || vector.encoding === "words") return encodeNumbers(vector);
  return (vector.type.kind === "string" && asDictionary(vector)) || inPlace(vector);
}

/** Arrow's layout, unless it would lose something. */
function inPlace(vector: Vector): Vector {
  const { type } = vector;
  if (vector.encoding !== "held" || containsType(type, ({ kind }) => kind === "interval" || kind === "variant"))
    return vector;
  const laidOut = isNested(type) || type.kind === "string" || type.kind === "binary" ? inArrowLayout(vector) : vector;
  return isLossless(laidOut) ? laidOut : vector;
}

function isLossless(vector: Vector): boolean {
  if (vector.encoding === "struct") return vector.children.every(isLossless);
  if (vector.encoding === "list") return isLossless(vector.child);
  return vector.encoding !== "bytes" || vector.type.kind !== "string" || vector.isValid === true;
}

/** The least and the greatest of each block, NULLs aside. A NaN counts as infinite. */
function summarize(values: Codes | Float64Array, validity: Uint8Array | undefined, size?: number): Summary {
  const blocks = Math.ceil(values.length / BLOCK_ROWS);
  const summary = { least: new Float64Array(blocks), greatest: new Float64Array(blocks), size };
  const block = new Float64Array(BLOCK_ROWS);
  for (let i = 0; i < blocks; i++) {
    const own = values.subarray(i * BLOCK_ROWS, (i + 1) * BLOCK_ROWS);
    block.set(own);
    [summary.least[i], summary.greatest[i]] = extremes(block, own.length, validity, i * BLOCK_ROWS);
  }
  return summary;
}

function extremes(
  values: Float64Array,
  count: number,
  validity: Uint8Array | undefined,
  first: number,
): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < count; i++) {
    if (validity && !bitAt(validity, first + i)) continue;
    const value = values[i];
    if (value < least) least = value;
    if (!(value <= greatest)) greatest = value === value ? value : Number.POSITIVE_INFINITY;
  }
  return [least, greatest];
}

function encodeNumbers(vector: VectorOf<"numbers" | "words">): Vector {
  const { type, length, validity } = vector;
  const numbers = vector.encoding === "numbers" ? new Float64Array(vector.values) : roundedNumbers(vector);
  const bounds = summarize(numbers, validity);
  const least = bounds.least.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const greatest = bounds.greatest.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  // What lies under a NULL must not spoil the range.
  for (let i = 0; validity && i < length; i++) if (!bitAt(validity, i)) numbers[i] = least;
  const sketched = (): Vector => {
    const limit = vector.encoding === "words" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
    if (!(least <= greatest && least >= -limit && greatest <= limit) || length < MIN_SIMD_ROWS)
      return { ...vector, summary: bounds };
    const sketch = sketchOf(numbers, validity, least, greatest);
    return { ...vector, summary: { ...summarize(sketch.codes, validity, 2 * sketch.edges.length + 1), sketch } };
  };
  const divisor = type.kind === "double" || type.kind === "float" ? divisorOf(numbers) : 1;
  const [base, top] = [least, greatest].map((value) => Math.round(value * divisor) + 0);
  if (!(base <= top && base > -LARGEST_PACKED && top < LARGEST_PACKED)) return sketched();
  const steps = new Float64Array(numbers);
  const factor = rebase(steps, divisor, base);
  const size = (top - base) / factor + 1;
  if (size >= 2 ** 31 - 1) return sketched();
  // The code after the last stands for NULL.
  const values = codesFor(size + Number(validity !== undefined), length);
  for (let i = 0; factor > 1 && i < length; i++) steps[i] /= factor;
  values.set(steps);
  for (let i = 0; validity && i < length; i++) if (!bitAt(validity, i)) values[i] = size;
  const toCodes = (extreme: Float64Array) => extreme.map((value) => (Math.round(value * divisor) - base) / factor);
  const summary = { least: toCodes(bounds.least), greatest: toCodes(bounds.greatest), size };
  return { type, length, validity, bitOffset: 0, encoding: "packed", values, factor, base, divisor, summary };
}

/** Rounding keeps the order, and a number that it changes is too large to be packed. */
function roundedNumbers(vector: VectorOf<"words">): Float64Array {
  const read = heldReader(vector);
  const numbers = new Float64Array(vector.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = Number(read(i));
  return numbers;
}

/** The least power of ten that makes each number whole, and gives it back exactly; or NaN. */
function divisorOf(numbers: Float64Array): number {
  let divisor = 1;
  for (let i = 0; i < numbers.length; i++) {
    if (Object.is((Math.floor(numbers[i] * divisor + 0.5) + 0) / divisor, numbers[i])) continue;
    if (divisor === MAX_DIVISOR) return Number.NaN;
    divisor *= 10;
    i = -1;
  }
  return divisor;
}

/** Makes the numbers whole ones that count from 0, and returns their greatest common divisor. */
function rebase(numbers: Float64Array, divisor: number, base: number): number {
  let factor = 0;
  for (let i = 0; i < numbers.length; i++) {
    let rest = Math.floor(numbers[i] * divisor + 0.5) - base;
    numbers[i] = rest;
    while (factor !== 1 && rest !== 0 && !Number.isInteger(rest / factor)) [factor, rest] = [rest, factor % rest];
  }
  return factor || 1;
}

/** Undefined if too few strings repeat. */
function asDictionary(vector: Vector): Vector | undefined {
  const { type, length, validity } = vector;
  const read = heldReader(vector);
  const most = Math.min(MAX_ENTRIES, Math.max(255, length / 2));
  const known = new Map<string, number>();
  const met = new Uint16Array(length);
  for (let i = 0; i < length; i++) {
    const text = read(i) as string | null;
    let number = text === null ? MAX_ENTRIES : known.get(text);
    if (number === undefined) {
      number = known.size;
      if (known.set(text as string, number).size > most) return undefined;
    }
    met[i] = number;
  }
  const entries = [...known.keys()].sort((a, b) => (isLessString(a, b) ? -1 : 1));
  const size = entries.length;
  if (size === 0 || !entries.every((entry) => entry.isWellFormed())) return undefined;
  const ranks = new Uint16Array(MAX_ENTRIES + 1).fill(size);
  for (const [rank, entry] of entries.entries()) ranks[known.get(entry) as number] = rank;
  const values = codesFor(size + Number(validity !== undefined), length);
  for (let i = 0; i < length; i++) values[i] = ranks[met[i]];
  const common = { type, length, validity, bitOffset: 0 };
  return {
    ...common,
    encoding: "dictionary",
    keys: { ...common, encoding: "numbers", values },
    dictionary: { chunks: [inArrowLayout(vectorOfValues(type, entries))], size },
    summary: summarize(values, validity, size),
  };
}
