// Filters on columns of small codes that lie in a WebAssembly memory of their own, and so are never copied.
import { Assembler, GROUP_ROWS, NONE, pairs } from "./assembler.js";
import { BLOCK_ROWS } from "./host.js";
import { type Code, constant, get, I32, i8x16, i16x8, i32, i32x4, increment, set, V128, v128 } from "./wasm.js";

/** The codes from `first` up to `last`, both included. */
export type Range = readonly [first: number, last: number];

export interface CodeTest {
  readonly codes: Uint8Array | Uint16Array | Int32Array;
  /** In order, with gaps between them. */
  readonly ranges: readonly Range[];
}

export type CodeFilter<Test = CodeTest> =
  Test | { readonly form: "and" | "or"; readonly parts: readonly CodeFilter<Test>[] };

export const MAX_CODE_TESTS = 16;
/** Codes of 32 bits have no table, and so must come in few ranges. */
export const MAX_RANGES = 32;

// The start of the memory has the mask, that of the rows in doubt, the first row, a bit for each region that has such a
// row, and then each test's address and its ranges or table.
const MASK = 16_384;
const DOUBTS = MASK + BLOCK_ROWS / 8;
const FIRST_ROW = DOUBTS + BLOCK_ROWS / 8;
const DOUBTFUL_REGIONS = FIRST_ROW + 4;
const TESTS = FIRST_ROW + 16;
const TEST_BYTES = 16 + 65_536 / 8;
const HEADER_BYTES = TESTS + MAX_CODE_TESTS * TEST_BYTES;
const MAX_MODULES = 64;
const ROWS_PER_PASS = 64;
const ROWS_PER_REGION = BLOCK_ROWS / 32;

interface Compiled {
  readonly module: WebAssembly.Module;
  readonly constants: Uint8Array;
}

/** By shape. A new bound in a filter changes only what is written into the memory. */
const modules = new Map<string, Compiled>();

const usesTable = ({ codes, ranges }: CodeTest): boolean =>
  ranges.length > [4, 8, 0, Number.POSITIVE_INFINITY][codes.BYTES_PER_ELEMENT - 1];

const testsOf = (filter: CodeFilter): CodeTest[] => ("form" in filter ? filter.parts.flatMap(testsOf) : [filter]);

function shapeOf(filter: CodeFilter): string {
  if ("form" in filter) return `${filter.form}(${filter.parts.map(shapeOf)})`;
  return `${filter.codes.BYTES_PER_ELEMENT}:${usesTable(filter) ? "table" : filter.ranges.length}`;
}

export class CodeMemory {
  private readonly memory: WebAssembly.Memory;
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly words: Int32Array;
  private readonly instances = new WeakMap<Compiled, (rows: number) => number>();
  private used = HEADER_BYTES;
  /** The run whose tests the header holds. */
  private owner: symbol | undefined;

  /** Undefined if the host refuses the memory, or cannot run filters on it. */
  static for(arrays: readonly CodeTest["codes"][]): CodeMemory | undefined {
    try {
      const memory = new CodeMemory(arrays.reduce((sum, { byteLength }) => sum + padded(byteLength), HEADER_BYTES));
      return memory.filter({ codes: new Uint8Array(), ranges: [[0, 0]] }, [], () => true) && memory;
    } catch {
      return undefined;
    }
  }

  private constructor(size: number) {
    const pages = Math.ceil(size / 65_536);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.bytes = new Uint8Array(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer, 0, HEADER_BYTES / 4);
  }

  /** A copy of one of the arrays for which the memory was made. */
  take<Codes extends CodeTest["codes"]>(codes: Codes): Codes {
    const Class = codes.constructor as new (buffer: ArrayBuffer, offset: number, length: number) => Codes;
    const copy = new Class(this.bytes.buffer, this.used, codes.length);
    copy.set(codes);
    this.used += padded(codes.byteLength);
    return copy;
  }

  /**
   * The result clears the bits of a block's rows that fail, and counts the rest. A row that passes one of the `doubts`
   * too is left to `settle`. Undefined if the host refuses.
   */
  filter(
    passes: CodeFilter,
    doubts: readonly CodeTest[],
    settle: (row: number) => boolean,
  ): ((start: number, rows: number, mask: Int32Array) => number) | undefined {
    const filter: CodeFilter = { form: "or", parts: [passes, ...doubts] };
    const shape = shapeOf(filter);
    const compiled = modules.get(shape) ?? compileFilter(passes, doubts);
    const run = compiled && (this.instances.get(compiled) ?? this.instantiate(compiled));
    if (!run) return undefined;
    if (modules.size === MAX_MODULES) modules.clear();
    modules.set(shape, compiled);
    const { words } = this;
    const kept = words.subarray(MASK / 4, DOUBTS / 4);
    const owner = Symbol();
    return (start, rows, mask) => {
      if (this.owner !== owner) this.write(compiled, filter);
      this.owner = owner;
      words[FIRST_ROW / 4] = start;
      kept.set(mask);
      if (rows < BLOCK_ROWS) kept.fill(0, mask.length);
      let count = run(rows);
      for (let regions = words[DOUBTFUL_REGIONS / 4]; regions !== 0; regions &= regions - 1)
        count -= this.settleRegion(lowestBit(regions), start, mask.length, settle);
      mask.set(mask.length === kept.length ? kept : kept.subarray(0, mask.length));
      return count;
    };
  }

  /** Clears the bits of the rows in doubt that fail, and counts them. */
  private settleRegion(region: number, start: number, maskWords: number, settle: (row: number) => boolean): number {
    const { words } = this;
    const first = (region * ROWS_PER_REGION) / 32;
    let failed = 0;
    for (let word = first; word < Math.min(maskWords, first + ROWS_PER_REGION / 32); word++) {
      for (let bits = words[DOUBTS / 4 + word]; bits !== 0; bits &= bits - 1) {
        if (settle(start + 32 * word + lowestBit(bits))) continue;
        words[MASK / 4 + word] ^= bits & -bits;
        failed++;
      }
    }
    return failed;
  }

  private instantiate(compiled: Compiled): (rows: number) => number {
    const { exports } = new WebAssembly.Instance(compiled.module, { env: { memory: this.memory } });
    this.instances.set(compiled, exports.run as (rows: number) => number);
    return exports.run as (rows: number) => number;
  }

  private write({ constants }: Compiled, filter: CodeFilter): void {
    const { bytes, words } = this;
    bytes.set(constants);
    for (const [i, test] of testsOf(filter).entries()) {
      const { codes, ranges } = test;
      const at = TESTS + i * TEST_BYTES + 16;
      words[at / 4 - 4] = codes.byteOffset;
      if (usesTable(test)) {
        bytes.fill(0, at, at + 2 ** (8 * codes.BYTES_PER_ELEMENT - 3));
        for (const [first, last] of ranges)
          for (let code = first; code <= last; code++) bytes[at + (code >> 3)] |= 1 << (code % 8);
        continue;
      }
      // With the sign bit flipped, one signed comparison tests both ends of a range.
      const bits = 8 * codes.BYTES_PER_ELEMENT;
      const inEveryLane = (value: number): number =>
        Math.imul(value ^ (1 << (bits - 1)), (2 ** 32 - 1) / (2 ** bits - 1));
      for (const [k, [first, last]] of ranges.entries()) {
        const word = at / 4 + 8 * k;
        words.fill(inEveryLane(first), word, word + 4).fill(inEveryLane(last - first), word + 4, word + 8);
      }
    }
  }
}

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** With room for the last pass's loads. */
const padded = (bytes: number): number => Math.ceil(bytes / 64) * 64 + 4 * ROWS_PER_PASS;

function compileFilter(root: CodeFilter, doubts: readonly CodeTest[]): Compiled | undefined {
  const code = new Assembler();
  const [row, count, regions] = [code.local(I32), code.local(I32), code.local(I32)];
  const firstRow = code.invariant(I32, i32.load(NONE, FIRST_ROW));
  let tests = 0;

  /** Gives a byte for each row of a group: all ones if the row passes. */
  const passesOf = (filter: CodeFilter): ((group: number) => Code) => {
    if ("form" in filter) {
      const parts = filter.parts.map(passesOf);
      return (group) => parts.map((part) => part(group)).reduce((a, b) => v128[filter.form](a, b));
    }
    const at = TESTS + tests++ * TEST_BYTES + 16;
    const width = filter.codes.BYTES_PER_ELEMENT;
    const shift = constant(Math.log2(width));
    const first = code.invariant(I32, i32.add(i32.load(NONE, at - 16), i32.shl(firstRow, shift)));
    const address = code.mask(i32.add(first, i32.shl(get(row), shift)));
    if (filter.ranges.length === 0) return () => code.everyByte(0);
    if (usesTable(filter) && width === 2) return (group) => wideLookup(code, address, 2 * GROUP_ROWS * group, at);
    if (usesTable(filter)) {
      const lookUp = code.bitTable(at);
      return (group) => lookUp(code.vector(v128.load(address, GROUP_ROWS * group)));
    }
    const { sub, gt } = width === 1 ? i8x16 : width === 2 ? i16x8 : i32x4;
    const bounds = filter.ranges.map((_, k) =>
      [0, 16].map((part) => code.invariant(V128, v128.load(NONE, at + 32 * k + part))),
    );
    return (group) => {
      let fails = Array.from({ length: width }, (_, i) => {
        const codes = code.vector(v128.load(address, 16 * (width * group + i)));
        return bounds.map(([least, span]) => gt(sub(codes, least), span)).reduce((a, b) => v128.and(a, b));
      });
      if (width === 4) fails = pairs(fails, i16x8.narrow);
      return v128.not(width === 1 ? fails[0] : i8x16.narrow(fails[0], fails[1]));
    };
  };

  const passes = passesOf(root);
  const isDoubtful = doubts.length > 0 ? passesOf({ form: "or", parts: doubts }) : undefined;
  const bits = code.mask(i32.shr(get(row), constant(3)));
  for (let word = 0; word < ROWS_PER_PASS / 32; word++) {
    const among = (rows: Code, test: typeof passes): Code => {
      const [low, high] = [0, 1].map((half) => code.mask(i8x16.bitmask(test(2 * word + half))));
      return code.mask(i32.and(rows, i32.or(low, i32.shl(high, constant(16)))));
    };
    const kept = among(i32.load(bits, MASK + 4 * word), passes);
    code.body.push(i32.store(bits, MASK + 4 * word, kept), set(count, i32.add(get(count), i32.popcnt(kept))));
    if (!isDoubtful) continue;
    const doubtful = among(kept, isDoubtful);
    const isAny = i32.shr(i32.or(doubtful, i32.sub(NONE, doubtful)), constant(31));
    const region = i32.shl(isAny, i32.shr(get(row), constant(Math.log2(ROWS_PER_REGION))));
    code.body.push(i32.store(bits, DOUBTS + 4 * word, doubtful), set(regions, i32.or(get(regions), region)));
  }
  code.body.push(increment(row, ROWS_PER_PASS));
  try {
    const module = new WebAssembly.Module(
      code.loopWhile(i32.lt(get(row), get(0)), [i32.store(NONE, DOUBTFUL_REGIONS, get(regions)), get(count)]),
    );
    return { module, constants: Uint8Array.from(code.constants) };
  } catch {
    return undefined;
  }
}

/** A table of 65,536 bits is too large for a swizzle, so each row looks its own bit up. */
function wideLookup(code: Assembler, address: Code, offset: number, table: number): Code {
  let bytes = code.everyByte(0);
  for (let i = 0; i < GROUP_ROWS; i++) {
    const key = code.mask(i32.load16(address, offset + 2 * i));
    const word = i32.load(i32.shl(i32.shr(key, constant(5)), constant(2)), table);
    bytes = [i8x16.replace(bytes, i32.sub(NONE, i32.and(i32.shr(word, key), constant(1)))), i];
  }
  return code.vector(bytes);
}
