import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { RunState } from "../run-state.js";
import { crc32Between } from "./crc32.js";

// Setting up and finishing a digest takes about as long as this many steps.
const STEPS_PER_DIGEST = 20;

function digest(algorithm: (bytes: Uint8Array) => Uint8Array, bytes: Uint8Array, state: RunState): string {
  state.spend(STEPS_PER_DIGEST);
  state.spendOnCharacters(bytes.length);
  return bytesToHex(algorithm(bytes));
}

export function md5Hex(bytes: Uint8Array, state: RunState): string {
  return digest(md5, bytes, state);
}

export function sha1Hex(bytes: Uint8Array, state: RunState): string {
  return digest(sha1, bytes, state);
}

export function sha2Hex(bytes: Uint8Array, bits: number, state: RunState): string | null {
  if (bits === 0 || bits === 256) return digest(sha256, bytes, state);
  if (bits === 224) return digest(sha224, bytes, state);
  if (bits === 384) return digest(sha384, bytes, state);
  return bits === 512 ? digest(sha512, bytes, state) : null;
}

export function crc32Of(bytes: Uint8Array, state: RunState): number {
  state.spendOnCharacters(bytes.length);
  return crc32Between(bytes, 0, bytes.length);
}
