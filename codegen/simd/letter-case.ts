import { Assembler } from "./assembler.js";
import { instantiate } from "./host.js";
import { type Code, get, I32, i8x16, i32, increment, set, V128, v128 } from "./wasm.js";

const WINDOW_BYTES = 4096;

/**
 * Writes the first `length` bytes, which are valid UTF-8, again from `to` on. `changeOthers` is given each stretch that
 * has letters beyond Latin-1, and may end the work by returning false.
 */
export type CaseChange = (
  bytes: Uint8Array,
  length: number,
  to: number,
  changeOthers: (start: number, end: number) => boolean,
) => boolean;

/** Changes the case of the letters of ASCII from `first` on, and of their like in Latin-1. Undefined without SIMD. */
export function compileCaseChange(first: number): CaseChange | undefined {
  const code = new Assembler();
  const [source, target] = [code.allot(WINDOW_BYTES + 32) + 16, code.allot(WINDOW_BYTES)];
  const [position, others] = [code.local(I32), code.local(V128)];
  const [own, before] = [0, 1].map((back) => code.vector(v128.load(get(position), source - back)));
  const is = (bytes: Code, value: number): Code => i8x16.eq(bytes, code.everyByte(value));
  const among = (least: number, count: number): Code =>
    i8x16.ltUnsigned(i8x16.sub(own, code.everyByte(least)), code.everyByte(count));
  // After 0xC3 the capitals start at 0x80 and the small letters at 0xA0, with a sign among each. ß and ÿ have no twin there.
  const isLatin = code.vector(is(before, 0xc3));
  const changes = v128.or(
    among(first, 26),
    v128.andNot(v128.and(isLatin, among(first + 0x3f, 31)), is(own, first + 0x56)),
  );
  const isOther = v128.andNot(among(0xc2, 0x3e), is(own, 0xc3));
  const hasNoTwin = v128.and(isLatin, v128.or(is(own, 0x9f), is(own, 0xbf)));
  code.body.push(
    v128.store(get(position), target, v128.xor(own, v128.and(changes, code.everyByte(0x20)))),
    set(others, v128.or(get(others), first < 0x61 ? isOther : v128.or(isOther, hasNoTwin))),
    increment(position, 16),
  );
  const compiled = instantiate(code.loopWhile(i32.lt(get(position), get(0)), i8x16.bitmask(get(others))));
  if (!compiled) return undefined;
  const { memory, run } = compiled;
  const constants = Uint8Array.from(code.constants);
  return (bytes, length, to, changeOthers) => {
    memory.set(constants);
    memory[source - 1] = 0;
    for (let start = 0, end = 0; start < length; start = end) {
      end = Math.min(start + WINDOW_BYTES, length);
      while (end < length && (bytes[end] & 0xc0) === 0x80) end--;
      memory.set(bytes.subarray(start, end), source);
      memory.fill(0, source + end - start, source + end - start + 16);
      const hasOthers = run(end - start) !== 0;
      bytes.set(memory.subarray(target, target + end - start), to + start);
      if (hasOthers && !changeOthers(start, end)) return false;
    }
    return true;
  };
}
