// Digests of short strings. A library spends ten times as long on setting up and finishing as on the one block.
import { crc32Between } from "../../../runtime/hash/crc32.js";
import { murmurBetween } from "../../../runtime/hash/murmur3.js";
import { ALWAYS, constantOf, type Form, type Span, type Spans } from "./spans.js";

/** These hold nothing from one value to the next. */
const state = /* @__PURE__ */ new Int32Array(8);
const words = /* @__PURE__ */ new Int32Array(80);

interface Algorithm {
  readonly initial: Int32Array;
  readonly constants: Int32Array;
  readonly isLittleEndian: boolean;
  /** Mixes the sixteen `words` into the `state`. */
  readonly compress: (constants: Int32Array) => void;
}

const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));
const fractionBits = (value: number): number => ((value % 1) * 2 ** 32) | 0;
const COUNTING_START = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];

// Each step waits for the one before, so what does not depend on that is added first.
function compressMd5(k: Int32Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < 16; i += 4) {
    a = (b + rotate((((a + k[i] + words[i]) | 0) + (d ^ (b & (c ^ d)))) | 0, 7)) | 0;
    d = (a + rotate((((d + k[i + 1] + words[i + 1]) | 0) + (c ^ (a & (b ^ c)))) | 0, 12)) | 0;
    c = (d + rotate((((c + k[i + 2] + words[i + 2]) | 0) + (b ^ (d & (a ^ b)))) | 0, 17)) | 0;
    b = (c + rotate((((b + k[i + 3] + words[i + 3]) | 0) + (a ^ (c & (d ^ a)))) | 0, 22)) | 0;
  }
  for (let i = 16; i < 32; i += 4) {
    a = (b + rotate((((a + k[i] + words[(5 * i + 1) & 15] + (c & ~d)) | 0) + (b & d)) | 0, 5)) | 0;
    d = (a + rotate((((d + k[i + 1] + words[(5 * i + 6) & 15] + (b & ~c)) | 0) + (a & c)) | 0, 9)) | 0;
    c = (d + rotate((((c + k[i + 2] + words[(5 * i + 11) & 15] + (a & ~b)) | 0) + (d & b)) | 0, 14)) | 0;
    b = (c + rotate((((b + k[i + 3] + words[(5 * i) & 15] + (d & ~a)) | 0) + (c & a)) | 0, 20)) | 0;
  }
  for (let i = 32; i < 48; i += 4) {
    a = (b + rotate((((a + k[i] + words[(3 * i + 5) & 15]) | 0) + (c ^ d ^ b)) | 0, 4)) | 0;
    d = (a + rotate((((d + k[i + 1] + words[(3 * i + 8) & 15]) | 0) + (b ^ c ^ a)) | 0, 11)) | 0;
    c = (d + rotate((((c + k[i + 2] + words[(3 * i + 11) & 15]) | 0) + (a ^ b ^ d)) | 0, 16)) | 0;
    b = (c + rotate((((b + k[i + 3] + words[(3 * i + 14) & 15]) | 0) + (d ^ a ^ c)) | 0, 23)) | 0;
  }
  for (let i = 48; i < 64; i += 4) {
    a = (b + rotate((((a + k[i] + words[(7 * i) & 15]) | 0) + (c ^ (b | ~d))) | 0, 6)) | 0;
    d = (a + rotate((((d + k[i + 1] + words[(7 * i + 7) & 15]) | 0) + (b ^ (a | ~c))) | 0, 10)) | 0;
    c = (d + rotate((((c + k[i + 2] + words[(7 * i + 14) & 15]) | 0) + (a ^ (d | ~b))) | 0, 15)) | 0;
    b = (c + rotate((((b + k[i + 3] + words[(7 * i + 5) & 15]) | 0) + (d ^ (c | ~a))) | 0, 21)) | 0;
  }
  addFour(0, a, b, c, d);
}

function addFour(at: number, a: number, b: number, c: number, d: number): void {
  state[at] += a;
  state[at + 1] += b;
  state[at + 2] += c;
  state[at + 3] += d;
}

function compressSha1(k: Int32Array): void {
  for (let i = 16; i < 80; i++) words[i] = rotate(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let e = state[4];
  for (let i = 0; i < 80; i++) {
    const mixed = i < 20 ? d ^ (b & (c ^ d)) : i >= 40 && i < 60 ? (b & c) | (d & (b | c)) : b ^ c ^ d;
    const next = (e + k[i] + words[i] + mixed + rotate(a, 5)) | 0;
    e = d;
    d = c;
    c = rotate(b, 30);
    b = a;
    a = next;
  }
  addFour(0, a, b, c, d);
  state[4] += e;
}

function compressSha256(k: Int32Array): void {
  for (let i = 16; i < 64; i++) {
    const far = words[i - 15];
    const near = words[i - 2];
    const spread = (rotate(far, 25) ^ rotate(far, 14) ^ (far >>> 3)) + words[i - 16] + words[i - 7];
    words[i] = (spread + (rotate(near, 15) ^ rotate(near, 13) ^ (near >>> 10))) | 0;
  }
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let e = state[4];
  let f = state[5];
  let g = state[6];
  let h = state[7];
  for (let i = 0; i < 64; i++) {
    const sum = (h + k[i] + words[i] + (g ^ (e & (f ^ g))) + (rotate(e, 26) ^ rotate(e, 21) ^ rotate(e, 7))) | 0;
    const next = (sum + (rotate(a, 30) ^ rotate(a, 19) ^ rotate(a, 10)) + ((a & b) | (c & (a | b)))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + sum) | 0;
    d = c;
    c = b;
    b = a;
    a = next;
  }
  addFour(0, a, b, c, d);
  addFour(4, e, f, g, h);
}

function digest(t: Spans, out: Span, { initial, constants, isLittleEndian, compress }: Algorithm, text: Span): Span {
  t.reserve(t.top, 64);
  const { view } = t;
  const size = t.size(text);
  const end = t.bounds[text + 1];
  for (let i = 0; i < initial.length; i++) state[i] = initial[i];
  // The bytes are followed by a one bit, by zeros, and by their number of bits.
  for (let at = t.bounds[text], blocks = ((size + 8) >>> 6) + 1; blocks > 0; blocks--) {
    for (let i = 0; i < 16; i++, at += 4) {
      const kept = 8 * (end - at);
      if (kept < 0) words[i] = 0;
      else if (kept >= 32) words[i] = view.getInt32(at, isLittleEndian);
      else if (isLittleEndian) words[i] = (view.getInt32(at, true) & ~(-1 << kept)) | (0x80 << kept);
      else words[i] = (view.getInt32(at) & ~(-1 >>> kept)) | (0x80000000 >>> kept);
    }
    if (blocks === 1) words[isLittleEndian ? 14 : 15] = 8 * size;
    compress(constants);
  }
  let at = t.top;
  for (let i = 0; i < initial.length; i++, at += 8) {
    view.setInt32(at, state[i], isLittleEndian);
    const word = view.getInt32(at);
    view.setInt32(at, hexOf(word >>> 16));
    view.setInt32(at + 4, hexOf(word & 0xffff));
  }
  return t.close(out, at);
}

/** The four digits of sixteen bits, a byte each. */
function hexOf(half: number): number {
  const bytes = (half | (half << 8)) & 0x00ff00ff;
  const digits = (bytes | (bytes << 4)) & 0x0f0f0f0f;
  return (digits + 0x30303030 + Math.imul(((digits + 0x06060606) >>> 4) & 0x01010101, 39)) | 0;
}

const digesting = (prepare: Form<Algorithm>["prepare"]): Form<Algorithm> => ({
  prepare,
  run: digest,
  isTotal: ALWAYS,
  isWorthDecoding: true,
});

export const md5 = /* @__PURE__ */ digesting(() => ({
  initial: Int32Array.from(COUNTING_START.slice(0, 4)),
  constants: Int32Array.from({ length: 64 }, (_, i) => fractionBits(Math.abs(Math.sin(i + 1)))),
  isLittleEndian: true,
  compress: compressMd5,
}));

export const sha1 = /* @__PURE__ */ digesting(() => ({
  initial: Int32Array.from(COUNTING_START),
  constants: Int32Array.from({ length: 80 }, (_, i) => Math.sqrt([2, 3, 5, 10][Math.floor(i / 20)]) * 2 ** 30),
  isLittleEndian: false,
  compress: compressSha1,
}));

export const sha2 = /* @__PURE__ */ digesting((call) => {
  if (constantOf(call, 1) !== 256 && constantOf(call, 1) !== 0) return undefined;
  const primes: number[] = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  return {
    initial: Int32Array.from(primes.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime))),
    constants: Int32Array.from(primes, (prime) => fractionBits(Math.cbrt(prime))),
    isLittleEndian: false,
    compress: compressSha256,
  };
});

export const crc32: Form = {
  run: (t, _out, _, text: Span) => crc32Between(t.bytes, t.bounds[text], t.bounds[text + 1]),
  isTotal: ALWAYS,
};

export const murmur3: Form<number> = {
  prepare: ({ args }) => (args.slice(2).every(({ type }) => type.kind === "string") ? 42 : undefined),
  run(t, _out, seed, ...texts: (Span | null)[]) {
    let hash = seed;
    for (const text of texts)
      if (text !== null) hash = murmurBetween(t.bytes, t.bounds[text], t.bounds[text + 1], hash);
    return hash;
  },
  isTotal: ALWAYS,
};
