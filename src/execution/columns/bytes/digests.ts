// Digests of short strings. A library spends ten times as long on setting up and finishing as on the one block.
import { type Algorithm, BLOCK_WORD, type Compressor, compileDigest } from "../../../../codegen/simd/digests.js";
import { crc32Between } from "../../../runtime/hash/crc32.js";
import { murmurBetween } from "../../../runtime/hash/murmur3.js";
import type { Call } from "../../../tree/expr.js";
import { once } from "../../once.js";
import { ALWAYS, constantOf, type Form, type Span, type Spans } from "./spans.js";

interface Digest extends Compressor {
  readonly isLittleEndian: boolean;
}

function digest(t: Spans, out: Span, { initial, words, run, isLittleEndian }: Digest, text: Span): Span {
  t.reserve(t.top, 64);
  const { view } = t;
  const size = t.size(text);
  const end = t.bounds[text + 1];
  for (let i = 0; i < initial.length; i++) words[i] = initial[i];
  // The bytes are followed by a one bit, by zeros, and by their number of bits.
  for (let at = t.bounds[text], blocks = ((size + 8) >>> 6) + 1; blocks > 0; blocks--) {
    let i = BLOCK_WORD;
    for (; i < words.length && at <= end; i++, at += 4) {
      const word = view.getInt32(at, isLittleEndian);
      const kept = 8 * (end - at);
      if (kept >= 32) words[i] = word;
      else
        words[i] = isLittleEndian
          ? (word & ~(-1 << kept)) | (0x80 << kept)
          : (word & ~(-1 >>> kept)) | (0x80000000 >>> kept);
    }
    for (; i < words.length; i++) words[i] = 0;
    if (blocks === 1) words[BLOCK_WORD + (isLittleEndian ? 14 : 15)] = 8 * size;
    run(0);
  }
  let at = t.top;
  for (let i = 0; i < initial.length; i++, at += 8) {
    view.setInt32(at, words[i], isLittleEndian);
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

function digesting(algorithm: Algorithm): Form<Digest> {
  const compiled = once(() => {
    const compressor = compileDigest(algorithm);
    return compressor && { ...compressor, isLittleEndian: algorithm === "md5" };
  });
  const fits = (call: Call): boolean =>
    algorithm !== "sha256" || constantOf(call, 1) === 256 || constantOf(call, 1) === 0;
  return {
    prepare: (call) => (fits(call) ? compiled() : undefined),
    run: digest,
    isTotal: ALWAYS,
    isWorthDecoding: true,
  };
}

export const md5 = /* @__PURE__ */ digesting("md5");
export const sha1 = /* @__PURE__ */ digesting("sha1");
export const sha2 = /* @__PURE__ */ digesting("sha256");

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
