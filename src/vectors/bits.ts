export function bitAt(bits: Uint8Array, index: number): boolean {
  return ((bits[index >>> 3] >> (index & 7)) & 1) === 1;
}

export function setBit(bits: Uint8Array, index: number, value: boolean): void {
  const bit = 1 << (index & 7);
  bits[index >>> 3] = value ? bits[index >>> 3] | bit : bits[index >>> 3] & ~bit;
}

export function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Keeps the bits that the other mask has too, and counts them. */
export function intersect(mask: Int32Array, other: Int32Array): number {
  let count = 0;
  for (let word = 0; word < mask.length; word++) {
    const kept = mask[word] & other[word];
    mask[word] = kept;
    count += bitsIn(kept);
  }
  return count;
}

/** Copies `count` bits. The other bits of the target are kept. */
export function copyBits(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  const done = Math.min(count, -to & 7);
  const bytes = (count - done) >>> 3;
  for (let i = 0; i < done; i++) setBit(target, to + i, bitAt(source, from + i));
  for (let i = done + 8 * bytes; i < count; i++) setBit(target, to + i, bitAt(source, from + i));
  const first = (from + done) >>> 3;
  const shift = (from + done) & 7;
  const start = (to + done) >>> 3;
  if (shift === 0) {
    target.set(source.subarray(first, first + bytes), start);
    return;
  }
  for (let i = 0; i < bytes; i++) target[start + i] = (source[first + i] | (source[first + i + 1] << 8)) >> shift;
}

export function countClearBits(bits: Uint8Array, count: number): number {
  let set = 0;
  for (let i = 0; i < count >>> 3; i++) set += bitsIn(bits[i]);
  for (let i = count & ~7; i < count; i++) set += Number(bitAt(bits, i));
  return count - set;
}
