import { BLOCK_ROWS } from "../../../codegen/simd/host.js";
import { atRow } from "../../errors/sql-error.js";
import type { Environment } from "../../interpreter/interpret.js";
import { withinHostLimits } from "../../runtime/host-limits.js";
import { Pass } from "../../runtime/run-state.js";
import type { Value } from "../../runtime/values.js";
import type { ColumnRead } from "../../tree/expr.js";
import { columnsRead } from "../../tree/walk.js";
import type { DataType } from "../../types/data-type.js";
import { allocateVector, inArrowLayout, type Output, storeValue } from "../../vectors/build-vector.js";
import { vectorReader } from "../../vectors/read-vector.js";
import type { Batch, Table } from "../../vectors/table.js";
import type { Program } from "../program.js";
import { Selection } from "../sinks/select.js";
import { StorePlan } from "../sinks/store.js";
import { type BlockFilter, FilterPlan, fullMask } from "./block-plan.js";
import { type BatchColumn, BatchLayout, layoutOf } from "./layout.js";
import type { LoopContext } from "./loops.js";

const MIN_SIMD_ROWS = 1024;
const MAX_PLANS = 32;

const twins = new WeakMap<Program, ColumnProgram>();

/** Runs a program on columns, with code that is specialized for each layout that its batches turn out to have. */
export class ColumnProgram {
  private readonly program: Program;
  /** What the tree reads, in the order of a batch's vectors. */
  readonly columns: readonly ColumnRead[];
  private readonly plans = new Map<string, FilterPlan | StorePlan>();
  /** The batch being worked on, for an error to look into. */
  private batch: Batch | undefined;

  static of(program: Program): ColumnProgram {
    const known = twins.get(program) ?? new ColumnProgram(program);
    twins.set(program, known);
    return known;
  }

  private constructor(program: Program) {
    this.program = program;
    this.columns = columnsRead([program.tree]);
  }

  /** Tables that are chunks of one source share a `pass`. */
  count(table: Table, pass = new Pass()): number {
    let total = 0;
    for (const { count } of this.blocks("test", table, pass)) total += count;
    return total;
  }

  select(table: Table): Uint32Array {
    const selection = new Selection(table.length);
    for (const { firstRow, mask, count } of this.blocks("test", table, new Pass()))
      selection.add(firstRow, mask, count);
    return selection.rows();
  }

  /** Appends the results that are not NULL to `results`, and pauses after each block. */
  collect(table: Table, results: unknown[], pass = new Pass()): Iterable<unknown> {
    return this.blocks("collect", table, pass, results);
  }

  column(table: Table, type: DataType): Output {
    const { program } = this;
    let output = allocateVector(type, table.length, program.tree.nullable, program.generatesCode());
    program.state.pass = new Pass();
    for (const batch of this.batches(table)) {
      output = this.working(batch, () => {
        if (program.generatesCode()) return this.storePlan(batch, table.length, type).store(batch, output);
        const evaluate = this.interpreter(batch);
        for (let i = 0; i < batch.length; i++) storeValue(output, batch.firstRow + i, evaluate(i) as Value);
        return output;
      });
    }
    return output;
  }

  /** Generated code that tests a batch's blocks, for a caller who cuts a table into batches for several programs. */
  blockTest(batch: Batch, tableRows: number): BlockFilter {
    const filter = this.working(batch, () => this.filterPlan("test", batch, tableRows).bind(batch));
    return (start, rows, mask) => this.working(batch, () => filter(start, rows, mask));
  }

  /** How the table's first batch would be run. Without a table, how long Arrow columns without NULLs would be. */
  explain(shape: "test" | "collect" | DataType, table?: Table): string {
    if (!this.program.generatesCode()) return "The interpreter runs the tree.";
    const [batch = this.typicalBatch()] = table ? this.batches(table) : [];
    const rows = table?.length ?? BLOCK_ROWS;
    return (
      typeof shape === "string" ? this.filterPlan(shape, batch, rows) : this.storePlan(batch, rows, shape)
    ).describe();
  }

  private *blocks(
    shape: "test" | "collect",
    table: Table,
    pass: Pass,
    results?: unknown[],
  ): Generator<{ firstRow: number; mask: Int32Array; count: number }> {
    const { program } = this;
    const space = new Int32Array(BLOCK_ROWS / 32);
    for (const batch of this.batches(table)) {
      let filter: BlockFilter | undefined;
      for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
        const rows = Math.min(BLOCK_ROWS, batch.length - start);
        const mask = fullMask(rows, space);
        program.state.pass = pass;
        const count = this.working(batch, () => {
          filter ??= program.generatesCode()
            ? this.filterPlan(shape, batch, table.length).bind(batch)
            : this.interpretedFilter(batch);
          return filter(start, rows, mask, results);
        });
        yield { firstRow: batch.firstRow + start, mask, count };
        if (!pass.wantsRows) return;
      }
    }
  }

  private *batches(table: Table): Generator<Batch> {
    const fields = this.columns.map((column) => column.field);
    for (const batch of table.batches(fields, this.program.config.settings.caseSensitive)) {
      // Making the readers checks each column's type, whichever code then reads it.
      this.readers(batch);
      yield batch;
    }
  }

  // The batch is forgotten afterwards, or a cached kernel would keep the caller's data alive.
  private working<Result>(batch: Batch, work: () => Result): Result {
    const outer = this.batch;
    this.batch = batch;
    try {
      return withinHostLimits(work);
    } finally {
      this.batch = outer;
    }
  }

  private readers(batch: Batch): Environment["read"] {
    const { input } = this.program;
    const readers = new Map(
      this.columns.map((column, i) => [column.ordinal, vectorReader(batch.vectors[i], input.slot(column))]),
    );
    return (column) => readers.get(column.ordinal) as (row: unknown) => unknown;
  }

  private interpreter(batch: Batch): (row: number) => unknown {
    const evaluate = this.program.rowEvaluator(this.readers(batch), false);
    return (row) => {
      try {
        return evaluate(row);
      } catch (error) {
        throw this.explainError(error, row);
      }
    };
  }

  private interpretedFilter(batch: Batch): BlockFilter {
    const evaluate = this.interpreter(batch);
    const { state } = this.program;
    return (start, rows, mask, results) => {
      let count = 0;
      mask.fill(0);
      for (let i = 0; i < rows && state.pass.wantsRows; i++) {
        const value = evaluate(start + i);
        if (value !== null) results?.push(value);
        if (value !== true) continue;
        mask[i >>> 5] |= 1 << i;
        count++;
      }
      return count;
    };
  }

  private readonly explainError = (error: unknown, row: number): unknown => {
    const batch = this.batch as Batch;
    return atRow(this.program.located(error, row, this.readers(batch)), batch.firstRow + row);
  };

  private filterPlan(shape: "test" | "collect", batch: Batch, tableRows: number): FilterPlan {
    return this.plan(shape, batch, tableRows, (context) => new FilterPlan(shape, context));
  }

  private storePlan(batch: Batch, tableRows: number, type: DataType): StorePlan {
    return this.plan("store", batch, tableRows, (context) => new StorePlan(allocateVector(type, 0, false), context));
  }

  private plan<Made extends FilterPlan | StorePlan>(
    shape: string,
    batch: Batch,
    tableRows: number,
    make: (context: LoopContext) => Made,
  ): Made {
    const { program, explainError } = this;
    const slots = this.columns.map((column) => program.input.slot(column));
    const layouts = batch.vectors.map((vector, i) => layoutOf(vector, slots[i]));
    const useSimd = tableRows >= MIN_SIMD_ROWS;
    const key = JSON.stringify([shape, useSimd, layouts]);
    let plan = this.plans.get(key);
    if (!plan) {
      const columns = layouts.map((layout, index): [number, BatchColumn] => [
        this.columns[index].ordinal,
        { ...layout, index, slot: slots[index] },
      ]);
      plan = make({ program, layout: new BatchLayout(new Map(columns)), useSimd, explainError });
      if (this.plans.size === MAX_PLANS) this.plans.clear();
      this.plans.set(key, plan);
    }
    return plan as Made;
  }

  private typicalBatch(): Batch {
    const vectors = this.columns.map(({ type }) => {
      const vector = allocateVector(type, 0, false);
      return type.kind === "string" ? inArrowLayout(vector) : vector;
    });
    return { firstRow: 0, length: 0, vectors };
  }
}
