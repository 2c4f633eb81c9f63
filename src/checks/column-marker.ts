import { BLOCK_ROWS } from "../../codegen/simd/host.js";
import { ColumnProgram } from "../execution/columns/block-driver.js";
import { type BlockFilter, fullMask } from "../execution/columns/block-plan.js";
import { once } from "../execution/columns/loops.js";
import type { Program } from "../execution/program.js";
import { rowFailure } from "../explain/explain-row.js";
import type { Environment } from "../interpreter/interpret.js";
import type { Pass } from "../runtime/run-state.js";
import type { ColumnRead } from "../tree/expr.js";
import { vectorReader } from "../vectors/read-vector.js";
import type { Batch, Table } from "../vectors/table.js";
import type { Block, Marks } from "./marks.js";
import { pastErrors } from "./past-errors.js";
import type { CompiledRule } from "./rule.js";

/**
 * Marks a table block by block. Each rule is a column filter of its own, and so keeps SIMD, its tests on UTF-8 bytes and
 * its one test for each dictionary entry, which a fused scalar loop would lose. The block stays in cache between rules.
 */
export function* markColumns(
  rules: readonly CompiledRule[],
  columns: readonly ColumnRead[],
  table: Table,
  marks: Marks,
  pass: Pass,
): Generator<Block> {
  const { input, config } = rules[0].program;
  const fields = columns.map(({ field }) => field);
  const positions = new Map(columns.map(({ ordinal }, i) => [ordinal, i]));
  const position = ({ ordinal }: ColumnRead): number => positions.get(ordinal) as number;
  const space = new Int32Array(BLOCK_ROWS / 32);
  const everyRow = new Int32Array(BLOCK_ROWS / 32);
  for (const batch of table.batches(fields, config.settings.caseSensitive)) {
    // A column of the wrong type is the fault of no one row, and so ends the run here.
    const readers = columns.map((column, i) => vectorReader(batch.vectors[i], input.slot(column)));
    const read: Environment["read"] = (column) => readers[position(column)] as (row: unknown) => unknown;
    const filters = rules.map(({ program }) => {
      const vectors = ColumnProgram.of(program).columns.map((column) => batch.vectors[position(column)]);
      return tolerantFilter(program, { ...batch, vectors }, table.length, read);
    });
    const view: Block["view"] = (row) => ({ handle: row - batch.firstRow, read });
    for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
      const length = Math.min(BLOCK_ROWS, batch.length - start);
      const all = fullMask(length, everyRow);
      for (let rule = 0; rule < rules.length; rule++) {
        rules[rule].program.state.pass = pass;
        const passed = fullMask(length, space);
        if (filters[rule](start, length, passed) === length) continue;
        for (let word = 0; word < all.length; word++) marks[word * rules.length + rule] = all[word] & ~passed[word];
      }
      yield { start: batch.firstRow + start, length, view };
    }
  }
}

/** A filter in which an error fails only its row: the interpreter takes over a block that has one. */
function tolerantFilter(program: Program, batch: Batch, tableRows: number, read: Environment["read"]): BlockFilter {
  const evaluator = once(() => program.rowEvaluator(read, false));
  const careful: BlockFilter = (start, rows, mask) => {
    const evaluate = evaluator();
    let count = 0;
    const loop = (from: number): number => {
      let i = from;
      try {
        for (; i < rows; i++) {
          if (!evaluate(start + i)) continue;
          mask[i >>> 5] |= 1 << i;
          count++;
        }
      } catch (error) {
        rowFailure(error);
      }
      return i;
    };
    mask.fill(0);
    pastErrors(loop, 0, rows);
    return count;
  };
  // A volatile rule must not see a row twice.
  if (!program.generatesCode() || program.optimized.volatile) return careful;
  const fast = once(() => ColumnProgram.of(program).blockTest(batch, tableRows));
  return (start, rows, mask) => {
    try {
      return fast()(start, rows, mask);
    } catch (error) {
      rowFailure(error);
      return careful(start, rows, mask);
    }
  };
}
