import { BLOCK_ROWS, MIN_SIMD_ROWS } from "../../../codegen/simd/host.js";
import type { ColumnReader } from "../../interpreter/interpret.js";
import { withinHostLimits } from "../../runtime/host-limits.js";
import type { RunState } from "../../runtime/run-state.js";
import type { ColumnRead, Path } from "../../tree/expr.js";
import { columnsRead } from "../../tree/walk.js";
import { allocateVector, inArrowLayout } from "../../vectors/build-vector.js";
import { type VectorReader, vectorReader } from "../../vectors/read-vector.js";
import type { Batch, Table } from "../../vectors/table.js";
import type { Program } from "../program.js";
import type { RowInput } from "../rows/row-input.js";
import type { Sink } from "../sink.js";
import { batchStepReader } from "./batch-paths.js";
import { BlockPlan, type BlockRunner } from "./block-plan.js";
import { type BatchColumn, BatchLayout, type BatchRun, columnLayoutOf } from "./layout.js";

const MAX_PLANS = 32;

/** Runs a program on columns, a block at a time, with code for each layout that its batches turn out to have. */
export class BlockDriver {
  readonly program: Program;
  /** What the tree reads, in the order of a batch's vectors. */
  readonly columns: readonly ColumnRead[];
  private readonly plans = new Map<string, unknown>();

  constructor(program: Program) {
    this.program = program;
    this.columns = columnsRead([program.tree]);
  }

  /** Tables that are chunks of one call share a `state`. */
  run<Result>(sink: Sink<Result>, table: Table, initial: Result, state?: RunState): Result {
    let result = initial;
    for (result of this.blocks(sink, table, initial, state));
    return result;
  }

  /** The same, with a pause after each block. */
  *blocks<Result>(sink: Sink<Result>, table: Table, initial: Result, state = this.program.begin()): Generator<Result> {
    let result = initial;
    for (const batch of this.batches(table)) {
      const run = this.bind(
        sink,
        { batch, state, read: batchReader(this.columns, batch, this.program.input) },
        table.length,
      );
      for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
        result = run(result, start, Math.min(BLOCK_ROWS, batch.length - start), batch.firstRow + start);
        yield result;
        if (!state.pass.wantsRows) return;
      }
    }
  }

  /** For a caller who cuts a table into batches for several programs. */
  bind<Result>(sink: Sink<Result>, batchRun: BatchRun, tableRows: number): BlockRunner<Result> {
    const { batch, state } = batchRun;
    const { needs, stepsPerRow } = this.program;
    let run: BlockRunner<Result> | undefined;
    return (result, start, rows, at) =>
      withinHostLimits(() => {
        // Between blocks, the work may have been another call's.
        state.takeHostWork();
        if (needs.work) state.nextRow(sink.recover ? 0 : rows * stepsPerRow);
        run ??= this.plan(sink, batch, tableRows).bind(batchRun);
        return run(result, start, rows, at);
      });
  }

  /** How the table's first batch would be run. Without a table, how long Arrow columns without NULLs would be. */
  explain<Result>(sink: Sink<Result>, table?: Table): string {
    if (!this.program.generatesCode()) return "The interpreter runs the tree.";
    const [batch = this.typicalBatch()] = table ? this.batches(table) : [];
    if (table?.length) batchReader(this.columns, batch, this.program.input);
    return this.plan(sink, batch, table?.length ?? BLOCK_ROWS).describe();
  }

  private batches(table: Table): Iterable<Batch> {
    const fields = this.columns.map((column) => column.field);
    return table.batches(fields, this.program.config.settings.caseSensitive);
  }

  private plan<Result>(sink: Sink<Result>, batch: Batch, tableRows: number): BlockPlan<Result> {
    const { program } = this;
    const slots = this.columns.map((column) => program.input.slot(column));
    const layouts = batch.vectors.map((vector, i) => columnLayoutOf(vector, slots[i]));
    const useSimd = tableRows >= MIN_SIMD_ROWS;
    const key = JSON.stringify([sink.key, useSimd, layouts]);
    if (!this.plans.has(key)) {
      const columns = layouts.map((layout, index): [number, BatchColumn] => [
        this.columns[index].ordinal,
        { ...layout, index, slot: slots[index], rootSlot: slots[index], route: [] },
      ]);
      if (this.plans.size === MAX_PLANS) this.plans.clear();
      this.plans.set(key, new BlockPlan(sink, { program, layout: new BatchLayout(new Map(columns)), useSimd }));
    }
    return this.plans.get(key) as BlockPlan<Result>;
  }

  private typicalBatch(): Batch {
    const vectors = this.columns.map(({ type }) => {
      const vector = allocateVector(type, 0, false);
      return type.kind === "string" ? inArrowLayout(vector) : vector;
    });
    return { firstRow: 0, length: 0, vectors };
  }
}

/** Making it checks each column's type, whichever code then reads the batch. */
export function batchReader(columns: readonly ColumnRead[], batch: Batch, input: RowInput): ColumnReader {
  const readers = new Map(
    columns.map((column, i) => [column.ordinal, vectorReader(batch.vectors[i], input.slot(column))]),
  );
  const inPlace = (path: Path) => {
    const { column } = path.place;
    const index = columns.findIndex(({ ordinal }) => ordinal === column.ordinal);
    return batchStepReader(path, batch.vectors[index], input.slot(column));
  };
  return Object.assign(({ ordinal }: ColumnRead) => readers.get(ordinal) as VectorReader, { inPlace });
}
