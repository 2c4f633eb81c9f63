import { decodeNatively, decodeUtf8 } from "../runtime/strings/utf8.js";
import type { VectorOf } from "./vector.js";

/** V8 keeps the whole of a string alive for the sake of a slice, so no more than this is decoded at once. */
const WINDOW_BYTES = 2048;
/** Rows further apart than this are decoded one by one. */
const NEAR = 4;

/** Reads strings. Rows that are read in order are decoded many at a time, and then sliced. */
export function textReader({ values, offsets, stride, length }: VectorOf<"bytes">): (row: number) => string {
  let previous = -2 * NEAR;
  let first = 0;
  let stop = 0;
  let text: string | undefined;
  /** Where each row of the window starts in its text. */
  const places: number[] = [];

  const fill = (row: number): void => {
    const from = offsets[row * stride];
    first = row;
    stop = row + 1;
    while (stop < length && stop - first < WINDOW_BYTES && offsets[(stop + 1) * stride] - from <= WINDOW_BYTES) stop++;
    const size = offsets[stop * stride] - from;
    text = decodeNatively(values.subarray(from, from + size));
    for (let i = first, at = from, units = 0; text !== undefined && i <= stop; i++) {
      const start = offsets[i * stride];
      if (start < at || start > from + size || (start < from + size && (values[start] & 0xc0) === 0x80))
        text = undefined;
      else if (text.length === size) units += start - at;
      else for (; at < start; at++) units += UNITS[values[at] >> 4];
      at = start;
      places[i - first] = units;
    }
  };

  return (row) => {
    if ((row < first || row >= stop) && row > previous && row - previous <= NEAR) fill(row);
    previous = row;
    if (text !== undefined && row >= first && row < stop)
      return text.slice(places[row - first], places[row - first + 1]);
    return decodeUtf8(values, offsets[row * stride], offsets[(row + 1) * stride]);
  };
}

/** By the high half of a byte: the UTF-16 units of the character that it starts. */
const UNITS = /* @__PURE__ */ Uint8Array.of(1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 2);
