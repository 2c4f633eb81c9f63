import type { Lane } from "./lanes.js";
import {
  type Code,
  constant,
  doWhile,
  encodeModule,
  get,
  I32,
  i8x16,
  i16x8,
  i32,
  i32x4,
  set,
  V128,
  v128,
} from "./wasm.js";

/** One pass of the loop handles this many rows, so a truth value for each fits in a 16-bit mask. */
export const GROUP_ROWS = 16;

/** A mask of rows. These two are recognized by identity, and simplified away. */
export const ALL: Code = constant(0xffff);
export const NONE: Code = constant(0);

const CONSTANT_BYTES = 16_384;

/** Writes the body of a loop: allots locals and memory, and does logic on masks. Local 0 is the parameter. */
export class Assembler {
  readonly locals: number[] = [];
  readonly body: Code[] = [];
  /** Runs once, before the loop. */
  readonly prologue: Code[] = [];
  /** The start of the memory. V8 would rebuild a vector constant on each pass, but keeps one that it has loaded. */
  readonly constants: number[] = [];
  memoryEnd = CONSTANT_BYTES;
  private readonly loadedConstants = new Map<string, Code>();

  get constantsFit(): boolean {
    return this.constants.length <= CONSTANT_BYTES;
  }

  local(type: number): number {
    return this.locals.push(type);
  }

  /** Memory with room for a load that runs past its end. */
  allot(bytes: number): number {
    const start = this.memoryEnd;
    this.memoryEnd += Math.ceil(bytes / 64) * 64 + 64;
    return start;
  }

  vector(value: Code): Code {
    return this.keep(V128, value);
  }

  mask(value: Code): Code {
    return this.keep(I32, value);
  }

  bytes(content: ArrayBufferView): Code {
    const bytes = new Uint8Array(content.buffer);
    const key = bytes.join();
    const loaded =
      this.loadedConstants.get(key) ??
      this.invariant(V128, v128.load(constant(0), this.constants.push(...bytes) - bytes.length));
    this.loadedConstants.set(key, loaded);
    return loaded;
  }

  everyByte(value: number): Code {
    return this.bytes(new Uint8Array(16).fill(value));
  }

  /** A value that is the same on every pass. V8 moves no load out of a loop, since a load can trap. */
  invariant(type: number, value: Code): Code {
    return this.keep(type, value, this.prologue);
  }

  splat(lane: Lane, value: number | bigint): Code {
    if (lane === "i32") return this.bytes(new Int32Array(4).fill(Number(value)));
    return this.bytes(
      lane === "i64" ? new BigInt64Array(2).fill(BigInt(value)) : new Float64Array(2).fill(Number(value)),
    );
  }

  and(a: Code, b: Code): Code {
    if (a === ALL || b === NONE) return b;
    return b === ALL || a === NONE || a === b ? a : this.mask(i32.and(a, b));
  }

  or(a: Code, b: Code): Code {
    if (a === NONE || b === ALL) return b;
    return b === NONE || a === ALL || a === b ? a : this.mask(i32.or(a, b));
  }

  not(a: Code): Code {
    return a === ALL ? NONE : a === NONE ? ALL : this.mask(i32.xor(a, ALL));
  }

  pick(condition: Code, ifSet: Code, ifClear: Code): Code {
    return ifSet === ifClear ? ifSet : this.or(this.and(condition, ifSet), this.and(this.not(condition), ifClear));
  }

  /** The sign bit of each row's lane. Saturation keeps signs, so narrowing works for lanes of any width. */
  signs(vectors: readonly Code[]): Code {
    let current = vectors;
    while (current.length > 2) current = pairs(current, i16x8.narrow);
    return this.mask(i8x16.bitmask(i8x16.narrow(current[0], current[1])));
  }

  /** The opposite of `signs`: all ones in the lanes of the rows that the mask has. */
  spread(mask: Code, lane: Lane): Code[] {
    const copies = this.vector(i32x4.splat(mask));
    return perVector(lane, (row) => {
      const bits = this.bytes(
        Int32Array.from([0, 1, 2, 3], (word) => 1 << (row + (lane === "i32" ? word : word >> 1))),
      );
      return i32x4.eq(v128.and(copies, bits), bits);
    });
  }

  /** Looks sixteen bytes up in a table of 256 bits, which lies at `table`, and gives all ones for each bit that is set. */
  bitTable(table: number): (keys: Code) => Code {
    const halves = [0, 16].map((offset) => this.invariant(V128, v128.load(NONE, table + offset)));
    const powers = this.bytes(Uint8Array.from({ length: 16 }, (_, i) => 1 << i));
    return (keys) => {
      // A swizzle gives zero for an index past 15, so each half of the table answers for its own keys.
      const index = this.vector(i8x16.shr(keys, constant(3)));
      const found = v128.or(
        i8x16.swizzle(halves[0], index),
        i8x16.swizzle(halves[1], i8x16.sub(index, this.everyByte(16))),
      );
      const bit = this.vector(i8x16.swizzle(powers, v128.and(keys, this.everyByte(7))));
      return i8x16.eq(v128.and(found, bit), bit);
    };
  }

  /** A module that runs the prologue, then the body for as long as the condition holds, and returns `result`. */
  loopWhile(condition: Code, result = NONE): Uint8Array<ArrayBuffer> {
    return encodeModule(this.locals, [this.prologue, doWhile(this.body, condition), result]);
  }

  private keep(type: number, value: Code, into = this.body): Code {
    const local = this.local(type);
    into.push(set(local, value));
    return get(local);
  }
}

/** Makes the vectors that hold a group's rows, each from its first row's number and its own. */
export function perVector(lane: Lane, make: (row: number, index: number) => Code): Code[] {
  const rows = lane === "i32" ? 4 : 2;
  return Array.from({ length: GROUP_ROWS / rows }, (_, index) => make(index * rows, index));
}

export function pairs(vectors: readonly Code[], join: (a: Code, b: Code) => Code): Code[] {
  return Array.from({ length: vectors.length / 2 }, (_, i) => join(vectors[2 * i], vectors[2 * i + 1]));
}
