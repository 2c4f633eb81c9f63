import type { Long } from "../values.js";

// MurmurHash3, in its 32-bit form.

function murmurMix(hash: number, word: number): number {
  const scaled = Math.imul(word, 0xcc9e2d51);
  const mixed = hash ^ Math.imul((scaled << 15) | (scaled >>> 17), 0x1b873593);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

function finish(mixed: number, length: number): number {
  let hash = mixed ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function murmurInt(value: number, seed: number): number {
  return finish(murmurMix(seed, value), 4);
}

export function murmurLong(value: Long, seed: number): number {
  const low = typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
  const high = typeof value === "number" ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
  return finish(murmurMix(murmurMix(seed, low), high), 8);
}

export function murmurBytes(bytes: Uint8Array, seed: number): number {
  return murmurBetween(bytes, 0, bytes.length, seed);
}

export function murmurBetween(bytes: Uint8Array, start: number, end: number, seed: number): number {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = murmurMix(hash, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  }
  // Unlike the standard, Spark mixes in each of the last bytes as a signed word of its own.
  for (; at < end; at++) hash = murmurMix(hash, (bytes[at] << 24) >> 24);
  return finish(hash, end - start);
}
