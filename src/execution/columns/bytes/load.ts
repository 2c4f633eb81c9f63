import { compileEncodingTest, type Encoding } from "../../../../codegen/simd/utf8.js";
import { bytesAreUtf8 } from "../../../runtime/strings/utf8.js";
import { bitAt } from "../../../vectors/bits.js";
import { type NumberArray, type Vector, type VectorOf, VIEW_BYTES } from "../../../vectors/vector.js";
import { once } from "../../once.js";
import type { Spans } from "./spans.js";

/** A block with more text than this is not copied. */
const MOST_LOADED = 1 << 26;
/** Fewer bytes are tested sooner than they are handed to WebAssembly. */
const LEAST_FOR_SIMD = 256;

const simdEncodingOf = /* @__PURE__ */ once(compileEncodingTest);

/** Some rows of a vector of strings. */
export type Rows = readonly [vector: Vector, start: number, stop: number];

export function canLoad(vector: Vector): boolean {
  if (vector.encoding === "bytes" || vector.encoding === "views") return vector.type.kind === "string";
  if (vector.encoding !== "dictionary" || vector.keys.encoding !== "numbers") return false;
  return (
    vector.dictionary.chunks.length === 1 &&
    vector.dictionary.chunks.every((chunk) => chunk.encoding !== "dictionary" && !chunk.validity && canLoad(chunk))
  );
}

/** How far apart the spans of two rows lie. Where the bytes come in one run, a row's end is the next one's start. */
export const stepOf = ({ encoding }: { readonly encoding: string }): number => (encoding === "bytes" ? 1 : 2);

/** Copies the rows' bytes to the top, and their bounds from `place` on. False if they are not all valid UTF-8. */
export function loadRows(spans: Spans, place: number, rows: Rows, useSimd: boolean): boolean {
  const first = spans.top;
  if (!copyRows(spans, place, rows)) return false;
  const { bytes, bounds, top } = spans;
  const loaded = bytes.subarray(first, top);
  const encoding = ((useSimd && loaded.length >= LEAST_FOR_SIMD && simdEncodingOf()) || encodingOf)(loaded);
  if (encoding !== "utf8") return encoding === "ascii";
  spans.isAscii = false;
  // Two invalid strings can make a valid one, end to end.
  let splits = 0;
  bytes[top] = 0;
  for (let at = place, end = place + stepOf(rows[0]) * (rows[2] - rows[1]); at < end; at++) {
    const byte = bytes[bounds[at]];
    splits |= byte & ~(byte << 1);
  }
  return (splits & 0x80) === 0;
}

function encodingOf(bytes: Uint8Array): Encoding {
  let all = 0;
  for (let i = 0; i < bytes.length; i++) all |= bytes[i];
  return all < 0x80 ? "ascii" : bytesAreUtf8(bytes, 0, bytes.length) ? "utf8" : "invalid";
}

function copyRows(spans: Spans, place: number, [vector, start, stop]: Rows): boolean {
  if (vector.encoding === "bytes") return copyRun(spans, place, vector, start, stop);
  if (vector.encoding !== "dictionary") return gather(spans, place, vector, start, stop, vector);
  const { chunks, size } = vector.dictionary;
  const keys = (vector.keys as VectorOf<"numbers">).values;
  if (size > stop - start) return gather(spans, place, vector, start, stop, chunks[0], keys);
  // The entries' bounds lie after those of the rows, until the next column takes their place.
  const entries = place + 2 * (stop - start);
  if (!copyRows(spans, entries, [chunks[0], 0, size])) return false;
  const { bounds, top } = spans;
  const step = stepOf(chunks[0]);
  for (let row = start, at = place; row < stop; row++, at += 2) {
    const key = keys[row];
    const isKnown = key >= 0 && key < size;
    if (!isKnown && isPresent(vector, row)) return false;
    bounds[at] = isKnown ? bounds[entries + step * key] : top;
    bounds[at + 1] = isKnown ? bounds[entries + step * key + 1] : top;
  }
  return true;
}

function copyRun(spans: Spans, place: number, vector: VectorOf<"bytes">, start: number, stop: number): boolean {
  const { values, offsets, stride } = vector;
  const from = offsets[start * stride];
  const to = offsets[stop * stride];
  if (!(from <= to && to <= values.length && spans.top + to - from <= MOST_LOADED)) return false;
  spans.reserve(spans.top, to - from);
  spans.bytes.set(values.subarray(from, to), spans.top);
  const { bounds } = spans;
  const shift = (spans.top - from) | 0;
  let backward = 0;
  bounds[place] = spans.top;
  for (
    let row = (start + 1) * stride, at = place + 1, last = spans.top, end = place + stop - start;
    at <= end;
    row += stride
  ) {
    const next = (offsets[row] + shift) | 0;
    backward |= (next - last) | next;
    bounds[at++] = last = next;
  }
  spans.top += to - from;
  return backward >= 0;
}

const isPresent = ({ validity, bitOffset }: Vector, row: number): boolean =>
  !validity || bitAt(validity, bitOffset + row);

const INLINE_BYTES = 12;

const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/** Copies the strings one by one, from the source's rows or from those that the keys name. */
function gather(
  spans: Spans,
  place: number,
  vector: Vector,
  start: number,
  stop: number,
  given: Vector,
  keys?: NumberArray,
): boolean {
  const source = given as VectorOf<"bytes" | "views">;
  const own = wordsOf(source.values);
  const buffers: DataView[] = [];
  for (let row = start; row < stop; row++) {
    const index = keys ? keys[row] : row;
    let words = own;
    let from = 0;
    let size = 0;
    if (isPresent(vector, row)) {
      if (!(index >= 0 && index < source.length)) return false;
      if (source.encoding === "bytes") {
        from = source.offsets[index * source.stride];
        size = source.offsets[(index + 1) * source.stride] - from;
      } else {
        from = index * VIEW_BYTES + 4;
        size = own.getInt32(from - 4, true);
        if (size > INLINE_BYTES) {
          const number = own.getInt32(from + 4, true);
          if (!source.buffers[number]) return false;
          words = buffers[number] ??= wordsOf(source.buffers[number]);
          from = own.getInt32(from + 8, true);
        }
      }
    }
    const { top } = spans;
    const last = words.byteLength - from;
    if (!(from >= 0 && size >= 0 && size <= last && top + size <= MOST_LOADED)) return false;
    spans.reserve(top, size);
    const { view } = spans;
    let i = 0;
    for (; i < size && i + 4 <= last; i += 4) view.setInt32(top + i, words.getInt32(from + i, true), true);
    for (; i < size; i++) view.setUint8(top + i, words.getUint8(from + i));
    spans.close(place + 2 * (row - start), top + size);
  }
  return true;
}
