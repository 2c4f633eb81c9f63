import { BLOCK_ROWS } from "../../codegen/simd/host.js";
import { type BlockDriver, batchReader } from "../execution/columns/block-driver.js";
import { fullMask } from "../execution/columns/block-plan.js";
import type { BatchRun } from "../execution/columns/layout.js";
import { once } from "../execution/once.js";
import type { Sink } from "../execution/sink.js";
import { SELECT, Selection } from "../execution/sinks/select.js";
import type { RunState } from "../runtime/run-state.js";
import type { ColumnRead } from "../tree/expr.js";
import type { Table } from "../vectors/table.js";
import type { Block, Marks } from "./marks.js";
import { failingRow, pastErrors } from "./past-errors.js";
import type { CompiledRule } from "./rule.js";

const SELECT_UNTIL_ERROR = {
  key: "select until an error",
  generate: SELECT.generate,
  interpret: SELECT.interpret,
  recover: failingRow,
} as Sink<Selection | number>;

/**
 * Marks a table block by block. Each rule is a column filter of its own, and so keeps SIMD, its tests on UTF-8 bytes and
 * its one test for each dictionary entry, which a fused scalar loop would lose. The block stays in cache between rules.
 */
export function* markColumns(
  rules: readonly CompiledRule[],
  columns: readonly ColumnRead[],
  table: Table,
  marks: Marks,
  state: RunState,
): Generator<Block> {
  const { input, config } = rules[0].program;
  const fields = columns.map(({ field }) => field);
  const positions = new Map(columns.map(({ ordinal }, i) => [ordinal, i]));
  const passed = new Selection(BLOCK_ROWS);
  const everyRow = new Int32Array(BLOCK_ROWS / 32);
  for (const batch of table.batches(fields, config.settings.caseSensitive)) {
    // A column of the wrong type is the fault of no one row, and so ends the run here.
    const read = batchReader(columns, batch, input);
    const filters = rules.map(({ onColumns }) => {
      const vectors = onColumns().columns.map(({ ordinal }) => batch.vectors[positions.get(ordinal) as number]);
      return tolerantFilter(onColumns(), { batch: { ...batch, vectors }, state, read }, table.length, passed);
    });
    const view: Block["view"] = (row) => ({ handle: row - batch.firstRow, read });
    for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
      const length = Math.min(BLOCK_ROWS, batch.length - start);
      const all = fullMask(length, everyRow);
      for (let rule = 0; rule < rules.length; rule++) {
        filters[rule](start, length);
        if (passed.count === length) continue;
        for (let word = 0; word < all.length; word++)
          marks[word * rules.length + rule] = all[word] & ~passed.words[word];
      }
      yield { start: batch.firstRow + start, length, view };
    }
  }
}

/** Leaves a block's rows that pass in `passed`. An error fails only its row: a block that has one goes row by row. */
function tolerantFilter(
  driver: BlockDriver,
  run: BatchRun,
  tableRows: number,
  passed: Selection,
): (start: number, rows: number) => void {
  const untilError = once(() => driver.bind(SELECT_UNTIL_ERROR, run, tableRows));
  const careful = (start: number, rows: number): void => {
    passed.clear();
    pastErrors((from) => untilError()(passed, from, start + rows - from, from - start), start);
  };
  // A volatile rule must not see a row twice.
  if (driver.program.optimized.volatile) return careful;
  const fast = driver.bind(SELECT, run, tableRows);
  return (start, rows) => {
    try {
      fast(passed.clear(), start, rows, 0);
    } catch (error) {
      failingRow(error, start, run.state);
      careful(start, rows);
    }
  };
}
