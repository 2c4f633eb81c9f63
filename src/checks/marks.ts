import type { RowView } from "../explain/explain-row.js";

/**
 * Which rules the rows of one block broke: bit `row & 31` of `marks[(row >>> 5) * ruleCount + rule]`.
 * A short block thus uses only the start of the array, however many rules there are.
 */
export type Marks = Int32Array;

/** Of object rows. It is shorter than a block of columns, because one error makes the rest of its block go rule by rule. */
export const ROWS_PER_BLOCK = 1024;

/** For an object row, by its position in its chunk. */
export function mark(marks: Marks, ruleCount: number, rule: number, row: number): void {
  marks[((row & (ROWS_PER_BLOCK - 1)) >>> 5) * ruleCount + rule] |= 1 << row;
}

/** Rows that have just been marked. */
export interface Block {
  /** Where they start in their chunk. */
  readonly start: number;
  readonly length: number;
  /** A row by its position in the chunk. */
  readonly view: (row: number) => RowView;
}

/** Calls `see` with the position of each set bit, from the lowest. */
export function eachBit(word: number, see: (bit: number) => void): void {
  for (let bits = word; bits !== 0; bits &= bits - 1) see(31 - Math.clz32(bits & -bits));
}
