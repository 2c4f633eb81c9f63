const MAGIC = 0x184d2204;
const Flag = { dictionary: 1, contentSize: 8, blockChecksum: 16 };
const SHORTEST_MATCH = 4;

/**
 * Unpacks an LZ4 frame, which is what pandas and pyarrow put in a Feather file. The Parquet libraries unpack single
 * blocks only, and a frame's blocks refer back to one another.
 */
export function unpackLz4Frame(input: Uint8Array, length: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("no LZ4 frame");
  const flags = input[4];
  const output = new Uint8Array(length);
  let at = 7 + (flags & Flag.contentSize ? 8 : 0) + (flags & Flag.dictionary ? 4 : 0);
  let written = 0;

  const copy = (count: number): void => {
    output.set(input.subarray(at, at + count), written);
    at += count;
    written += count;
  };
  const extended = (nibble: number): number => {
    let count = nibble;
    for (let more = nibble === 15; more; more = input[at++] === 255) count += input[at];
    return count;
  };

  for (let size = view.getInt32(at, true); size !== 0; size = view.getInt32(at, true)) {
    at += 4;
    const end = at + (size & 0x7fffffff);
    // The top bit marks a block that is stored as it is.
    if (size < 0) copy(end - at);
    while (at < end) {
      const token = input[at++];
      copy(extended(token >> 4));
      if (at >= end) break;
      const distance = view.getUint16(at, true);
      at += 2;
      const stop = written + extended(token & 15) + SHORTEST_MATCH;
      if (distance === 0 || distance > written || !(stop <= length)) throw new Error("bad LZ4 match");
      for (; written < stop; written++) output[written] = output[written - distance];
    }
    if (flags & Flag.blockChecksum) at += 4;
  }
  if (written !== length) throw new Error("short LZ4 frame");
  return output;
}
