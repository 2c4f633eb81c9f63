import { Assembler, GROUP_ROWS, NONE, perVector } from "./assembler.js";
import { BLOCK_ROWS, instantiate } from "./host.js";
import { type Code, constant, get, I32, i8x16, i32, increment, returnIf, select, set, v128 } from "./wasm.js";

export const MAX_NEEDLE_BYTES = 16;
const WINDOW_BYTES = 16_384;

export interface Search {
  /** Searches up to a block of rows. Row `i` starts at `offsets[i * stride]`. */
  readonly run: (bytes: Uint8Array, offsets: Uint32Array, rows: number) => void;
  /** Where a run leaves a bit for each row that holds the needle. */
  readonly mask: Int32Array;
}

// Where things lie in the memory. Places count from the start of the window, and a match is known by its place plus one.
const layout = /* @__PURE__ */ (() => {
  const memory = new Assembler();
  return {
    text: memory.allot(WINDOW_BYTES + 2 * MAX_NEEDLE_BYTES),
    /** For each sixteen places, two words: a bit for each at which the needle starts, and the last match before them. */
    notes: memory.allot(WINDOW_BYTES / 2 + 8),
    offsets: memory.allot(8 * (BLOCK_ROWS + 1)),
    /** A word for each row: negative if it holds the needle. */
    verdicts: memory.allot(4 * BLOCK_ROWS),
    /** The window's offset, its number of places, and the block's number of rows. */
    window: memory.allot(12),
    mask: memory.allot(BLOCK_ROWS / 8),
  };
})();

/**
 * Looks for a short needle in the rows' bytes as if they were one string, with no branch that depends on them:
 * SIMD notes the matches, and one look at those notes settles a row of any length. Undefined if the host has no SIMD.
 */
export function compileSearch(needle: Uint8Array, stride: number): Search | undefined {
  const overhang = needle.length - 1;
  const { module, constants } = noteMatches(needle);
  const [note, settle, pack] = [module, settleRows(overhang, stride), packVerdicts()].map(instantiate);
  if (!note || !settle || !pack) return undefined;
  const { memory } = note;
  const words = new Int32Array(memory.buffer);
  const [carried, window] = [layout.notes / 4 + 1, layout.window / 4];

  return {
    mask: new Int32Array(memory.buffer, layout.mask, BLOCK_ROWS / 32),
    run(bytes, offsets, rows) {
      const end = offsets[rows * stride];
      memory.set(constants);
      words.set(new Int32Array(offsets.buffer, offsets.byteOffset, rows * stride + 1), layout.offsets / 4);
      words[carried] = 0;
      words[window + 2] = rows;
      for (let from = offsets[0], row = 0; row < rows; from += WINDOW_BYTES) {
        const places = Math.max(0, Math.min(WINDOW_BYTES, end - overhang - from));
        memory.set(bytes.subarray(from, from + places + overhang), layout.text);
        words[window] = from;
        words[window + 1] = places;
        note.run(places + 1);
        row = settle.run(row);
        words[carried] = words[carried + WINDOW_BYTES / 8] - WINDOW_BYTES;
      }
      pack.run(rows);
    },
  };
}

/** Takes the number of places. */
function noteMatches(needle: Uint8Array): { module: Uint8Array<ArrayBuffer>; constants: Uint8Array } {
  const code = new Assembler();
  const [position, latest] = [code.local(I32), code.local(I32)];
  const matches = Array.from(needle, (byte, i) =>
    i8x16.eq(v128.load(get(position), layout.text + i), code.everyByte(byte)),
  );
  const starts = code.mask(i8x16.bitmask(matches.reduce((all, match) => v128.and(all, match))));
  const note = i32.shr(get(position), constant(1));
  code.prologue.push(set(latest, i32.load(constant(0), layout.notes + 4)));
  code.body.push(
    i32.store(note, layout.notes, starts),
    i32.store(note, layout.notes + 4, get(latest)),
    set(latest, select(starts, lastMatch(get(position), starts), get(latest))),
    increment(position, 16),
  );
  return { module: code.loopWhile(i32.lt(get(position), get(0))), constants: Uint8Array.from(code.constants) };
}

/** Takes the first row that is not settled, and returns the first that could still have a match in a later window. */
function settleRows(overhang: number, stride: number): Uint8Array<ArrayBuffer> {
  const code = new Assembler();
  const row = 0;
  const [from, places, rows] = [0, 4, 8].map((at) => code.invariant(I32, i32.load(constant(0), layout.window + at)));
  const address = code.mask(i32.shl(get(row), constant(stride === 1 ? 2 : 3)));
  const [start, end] = [0, 1].map((next) => i32.sub(i32.load(address, layout.offsets + 4 * stride * next), from));
  const unclamped = code.mask(i32.sub(end, constant(overhang)));
  const stop = code.mask(select(i32.lt(unclamped, NONE), NONE, unclamped));
  code.body.push(returnIf(i32.lt(places, stop), get(row)));
  const group = code.mask(i32.and(stop, constant(~15)));
  const note = code.mask(i32.shr(group, constant(1)));
  const before = i32.sub(i32.shl(constant(1), i32.sub(stop, group)), constant(1));
  const near = code.mask(i32.and(i32.load(note, layout.notes), before));
  const latest = select(near, lastMatch(group, near), i32.load(note, layout.notes + 4));
  code.body.push(i32.store(i32.shl(get(row), constant(2)), layout.verdicts, i32.sub(start, latest)), increment(row, 1));
  return code.loopWhile(i32.lt(get(row), rows), rows);
}

/** Takes the number of rows. */
function packVerdicts(): Uint8Array<ArrayBuffer> {
  const code = new Assembler();
  const row = code.local(I32);
  const verdicts = perVector("i32", (first) => v128.load(i32.shl(get(row), constant(2)), layout.verdicts + 4 * first));
  const bits = code.signs(verdicts);
  code.body.push(i32.store16(i32.shr(get(row), constant(3)), layout.mask, bits), increment(row, GROUP_ROWS));
  return code.loopWhile(i32.lt(get(row), get(0)));
}

const lastMatch = (group: Code, starts: Code): Code => i32.sub(i32.add(group, constant(32)), i32.clz(starts));
