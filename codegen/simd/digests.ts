// The block functions of MD5, SHA-1 and SHA-256, unrolled. JavaScript takes half as long again over them.
import { Assembler, NONE } from "./assembler.js";
import { instantiate } from "./host.js";
import { type Code, constant, i32 } from "./wasm.js";

export type Algorithm = "md5" | "sha1" | "sha256";

export interface Compressor {
  readonly initial: Int32Array;
  /** The state, and from `BLOCK_WORD` on the block's sixteen words. */
  readonly words: Int32Array;
  /** Mixes the block into the state. */
  readonly run: (ignored: number) => number;
}

export const BLOCK_WORD = 8;

/** Gives the values to add to the state. `keep` makes a value one that can be used again. */
type Rounds = (state: Code[], block: Code[], keep: (value: Code) => Code) => Code[];

const { and, or, xor } = i32;
const sum = (...terms: Code[]): Code => terms.reduce((a, b) => i32.add(a, b));
const rotate = (word: Code, by: number): Code => i32.rotl(word, constant(by));
const pick = (by: Code, ifSet: Code, ifClear: Code): Code => xor(ifClear, and(by, xor(ifSet, ifClear)));
const majority = (a: Code, b: Code, c: Code): Code => or(and(a, b), and(c, or(a, b)));
const fractionBits = (value: number): number => ((value % 1) * 2 ** 32) | 0;

const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

// Each step waits for the one before, so what depends on that is added last.
const md5: Rounds = ([a, b, c, d], block, keep) => {
  for (let i = 0; i < 64; i++) {
    const round = i >> 4;
    const mixed = [pick(b, c, d), pick(d, b, c), xor(xor(c, d), b), xor(c, or(b, xor(d, constant(-1))))][round];
    const word = block[[i, 5 * i + 1, 3 * i + 5, 7 * i][round] & 15];
    const total = sum(word, constant(fractionBits(Math.abs(Math.sin(i + 1)))), a, mixed);
    [a, b, c, d] = [d, keep(sum(b, rotate(total, MD5_SHIFTS[4 * round + (i & 3)]))), b, c];
  }
  return [a, b, c, d];
};

const sha1: Rounds = ([a, b, c, d, e], block, keep) => {
  for (let i = 0; i < 80; i++) {
    const round = Math.floor(i / 20);
    block[i] ??= keep(rotate(xor(xor(block[i - 3], block[i - 8]), xor(block[i - 14], block[i - 16])), 1));
    const mixed = round === 0 ? pick(b, c, d) : round === 2 ? majority(b, c, d) : xor(xor(b, c), d);
    const root = constant((Math.sqrt([2, 3, 5, 10][round]) * 2 ** 30) | 0);
    [a, b, c, d, e] = [keep(sum(block[i], root, e, mixed, rotate(a, 5))), a, keep(rotate(b, 30)), c, d];
  }
  return [a, b, c, d, e];
};

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

const sha256: Rounds = ([a, b, c, d, e, f, g, h], block, keep) => {
  const spread = (word: Code, first: number, second: number, third: Code): Code =>
    xor(xor(rotate(word, first), rotate(word, second)), third);
  for (const [i, prime] of primes(64).entries()) {
    const [far, near] = [block[i - 15], block[i - 2]];
    const fromFar = spread(far, 25, 14, i32.shr(far, constant(3)));
    block[i] ??= keep(sum(block[i - 16], block[i - 7], fromFar, spread(near, 15, 13, i32.shr(near, constant(10)))));
    const total = keep(
      sum(block[i], constant(fractionBits(Math.cbrt(prime))), h, pick(e, f, g), spread(e, 26, 21, rotate(e, 7))),
    );
    const next = keep(sum(total, majority(a, b, c), spread(a, 30, 19, rotate(a, 10))));
    [a, b, c, d, e, f, g, h] = [next, a, b, c, keep(sum(d, total)), e, f, g];
  }
  return [a, b, c, d, e, f, g, h];
};

const COUNTING = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];

/** Undefined if the host cannot run it. */
export function compileDigest(algorithm: Algorithm): Compressor | undefined {
  const roots = primes(8).map((prime) => fractionBits(Math.sqrt(prime)));
  const initial = Int32Array.from({ md5: COUNTING.slice(0, 4), sha1: COUNTING, sha256: roots }[algorithm]);
  const code = new Assembler();
  const word = (index: number): Code => i32.load(NONE, 4 * index);
  const state = Array.from(initial, (_, i) => code.mask(word(i)));
  const block = Array.from({ length: 16 }, (_, i) => word(BLOCK_WORD + i));
  const added = { md5, sha1, sha256 }[algorithm](state, block, (value) => code.mask(value));
  code.body.push(added.map((value, i) => i32.store(NONE, 4 * i, sum(word(i), value))));
  const compiled = instantiate(code.loopWhile(NONE));
  return compiled && { initial, run: compiled.run, words: new Int32Array(compiled.memory.buffer, 0, BLOCK_WORD + 16) };
}
