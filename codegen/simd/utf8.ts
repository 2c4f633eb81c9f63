import { Assembler } from "./assembler.js";
import { instantiate } from "./host.js";
import { type Code, get, I32, i8x16, i32, increment, set, V128, v128 } from "./wasm.js";

export type Encoding = "ascii" | "utf8" | "invalid";

const WINDOW_BYTES = 16_384;
// A byte is judged with the three before it.
const LOOK_BEHIND = 3;
const TEXT = /* @__PURE__ */ (() => new Assembler().allot(0) + 16)();

/** Tells what some bytes are, sixteen at a time. Undefined if the host has no SIMD. */
export function compileEncodingTest(): ((bytes: Uint8Array) => Encoding) | undefined {
  const [high, faults] = [anyByte((_, byte) => byte(0)), anyByte(isFaulty)];
  const [findHigh, findFault] = [high, faults].map(({ module }) => instantiate(module));
  if (!findHigh || !findFault) return undefined;
  const { memory } = findHigh;
  return (bytes) => {
    let encoding: Encoding = "ascii";
    memory.set(faults.constants);
    memory.fill(0, TEXT - LOOK_BEHIND, TEXT);
    // A last window, which may be empty, ends in zeros. They show a sequence that is cut short.
    for (let from = 0; from <= bytes.length; from += WINDOW_BYTES) {
      const length = Math.min(WINDOW_BYTES, bytes.length - from);
      memory.set(bytes.subarray(from, from + length), TEXT);
      memory.fill(0, TEXT + length, TEXT + length + 32);
      if (encoding === "ascii" && findHigh.run(length) !== 0) encoding = "utf8";
      if (encoding === "utf8" && findFault.run(Math.min(length + 1, WINDOW_BYTES)) !== 0) return "invalid";
      memory.copyWithin(TEXT - LOOK_BEHIND, TEXT + length - LOOK_BEHIND, TEXT + length);
    }
    return encoding;
  };
}

/** `byte(n)` gives the bytes that lie n places before those to be judged. */
type ByteTest = (code: Assembler, byte: (back: number) => Code) => Code;

/** Takes a number of bytes, and returns 0 unless the test sets the sign bit for one of them. */
function anyByte(test: ByteTest): { module: Uint8Array<ArrayBuffer>; constants: Uint8Array } {
  const code = new Assembler();
  const [position, found] = [code.local(I32), code.local(V128)];
  const marked = test(code, (back) => code.vector(v128.load(get(position), TEXT - back)));
  code.body.push(set(found, v128.or(get(found), marked)), increment(position, 16));
  const module = code.loopWhile(i32.lt(get(position), get(0)), i8x16.bitmask(get(found)));
  return { module, constants: Uint8Array.from(code.constants) };
}

function isFaulty(code: Assembler, byte: (back: number) => Code): Code {
  const [own, first, second, third] = [0, 1, 2, 3].map(byte);
  const every = (value: number): Code => code.everyByte(value);
  const atLeast = (bytes: Code, least: number): Code => i8x16.subSaturating(bytes, every(least - 0x80));
  const after = (lead: number): Code => i8x16.eq(first, every(lead));
  const mustContinue = [atLeast(first, 0xc0), atLeast(second, 0xe0), atLeast(third, 0xf0)].reduce((a, b) =>
    v128.or(a, b),
  );
  // The last four rule out overlong forms, surrogates and what lies past U+10FFFF.
  return [
    v128.xor(mustContinue, v128.andNot(own, atLeast(own, 0xc0))),
    atLeast(own, 0xf5),
    i8x16.eq(v128.and(own, every(0xfe)), every(0xc0)),
    v128.andNot(after(0xe0), atLeast(own, 0xa0)),
    v128.and(after(0xed), atLeast(own, 0xa0)),
    v128.andNot(after(0xf0), atLeast(own, 0x90)),
    v128.and(after(0xf4), atLeast(own, 0x90)),
  ].reduce((a, b) => v128.or(a, b));
}
