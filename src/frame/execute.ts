import { MIN_SIMD_ROWS } from "../../codegen/simd/host.js";
import { cached, cacheKey } from "../api/cache.js";
import { sections } from "../api/kernel-object.js";
import * as Conditions from "../errors/conditions.js";
import { atRow, SqlError } from "../errors/sql-error.js";
import { BlockDriver } from "../execution/columns/block-driver.js";
import { once } from "../execution/once.js";
import { toRecord, toTuple } from "../execution/output.js";
import { Program } from "../execution/program.js";
import { RowDriver } from "../execution/rows/row-driver.js";
import type { RowLayout } from "../execution/rows/row-input.js";
import type { Sink } from "../execution/sink.js";
import { COUNT } from "../execution/sinks/count.js";
import { COLLECT } from "../execution/sinks/lists.js";
import { storeColumn } from "../execution/sinks/store.js";
import { describeValue } from "../runtime/boundary/slot.js";
import type { cellText } from "../runtime/cell-text.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import { withinHostLimits } from "../runtime/host-limits.js";
import { type Pass, RunState } from "../runtime/run-state.js";
import type { ArrayValue, Value } from "../runtime/values.js";
import type { Expr } from "../tree/expr.js";
import { printTree } from "../tree/print.js";
import { childrenOf } from "../tree/walk.js";
import { requireSupported } from "../types/type-names.js";
import { inArrowLayout, vectorOfValues } from "../vectors/build-vector.js";
import { Table } from "../vectors/table.js";
import type { Vector } from "../vectors/vector.js";
import type { Relation } from "./relation.js";
import { isSynchronous, openRows, openStream, type Rows } from "./row-source.js";
import { fuseRows, fuseTests } from "./steps.js";

/** What a run gives: objects for the caller, arrays of values as kernels hold them, or only the number of rows. */
export type Product = "objects" | "values" | "count";

/** The whole chain as one program, and the two ways to run it. */
export interface Compiled {
  readonly program: Program;
  readonly onRows: RowDriver;
  readonly onColumns: () => BlockDriver;
}

export function compileChain(relation: Relation, product: Product, layout: RowLayout = "object"): Compiled {
  const { config, key } = relation.parts;
  return cached(cacheKey(product, layout, "", key), () => {
    const program = withinHostLimits(() => new Program(treeFor(relation, product), layout, config));
    const onColumns = once(() => new BlockDriver(program));
    return { value: { program, onRows: new RowDriver(program), onColumns }, program };
  });
}

function treeFor({ parts, steps, columns }: Relation, product: Product): Expr {
  if (product === "count") return fuseTests(steps);
  for (const { name, expr } of columns) requireSupported(expr.type, name);
  const names = columns.map(({ name }) => name);
  return fuseRows(
    steps,
    columns.map(({ expr }) => expr),
    (values) => (product === "values" ? toTuple(values) : toRecord(names, values, parts.config.output)),
  );
}

/** The first row decides whether a caller's rows are objects or arrays. */
function rowLayoutOf({ parts }: Relation, firstRow: unknown): RowLayout {
  if (parts.source.written) return "internal";
  return Array.isArray(firstRow) ? "tuple" : "object";
}

/** The rows of a chain over columns, a block at a time. Those before an error come first. */
function* fromColumns(relation: Relation, product: Product, table: Table): Generator<unknown> {
  const found: unknown[] = [];
  try {
    if (relation.parts.isEmpty) return;
    for (const _ of compileChain(relation, product).onColumns().blocks(COLLECT, table, found)) yield* found.splice(0);
  } catch (error) {
    yield* found;
    throw error;
  }
}

/** One pass over the source, which is fed to the fused loop in chunks. */
class Run<Result> {
  readonly pass: Pass;
  private readonly state: RunState;
  private readonly relation: Relation;
  private readonly product: Product;
  private driver: RowDriver | undefined;
  private layout: RowLayout | undefined;

  constructor(relation: Relation, product: Product) {
    this.relation = relation;
    this.product = product;
    const { limits, now } = relation.parts.config.settings;
    this.state = new RunState(limits, now);
    this.pass = this.state.pass;
    this.pass.wantsRows = !relation.parts.isEmpty;
  }

  feed(rows: readonly unknown[]): Result {
    this.layout ??= rowLayoutOf(this.relation, rows[0]);
    this.driver ??= compileChain(this.relation, this.product, this.layout).onRows;
    const misfit = this.layout === "tuple" ? rows.findIndex((row) => !this.isTuple(row)) : -1;
    const sink = (this.product === "count" ? COUNT : COLLECT) as Sink<unknown>;
    const result = this.driver.run(sink, misfit < 0 ? rows : rows.slice(0, misfit), this.state);
    if (misfit >= 0 && this.pass.wantsRows) throw atRow(this.notATuple(rows[misfit]), this.pass.firstRow + misfit);
    this.pass.firstRow += rows.length;
    return result as Result;
  }

  private isTuple(row: unknown): boolean {
    return Array.isArray(row) && row.length === this.relation.parts.source.schema.fields.length;
  }

  private notATuple(row: unknown): SqlError {
    const { length } = this.relation.parts.source.schema.fields;
    const found = Array.isArray(row) ? `an array of ${row.length}` : describeValue(row);
    const reason = `These rows are arrays, so each needs one value for each of the ${length} columns, but this is ${found}.`;
    return new SqlError(Conditions.INVALID_INPUT_VALUE, reason);
  }
}

/** The loop's result for each row in turn. The source is read no further than needed. */
function* rowByRow<Result>(relation: Relation, product: Product, rows: Rows): Generator<Result> {
  const run = new Run<Result>(relation, product);
  if (!run.pass.wantsRows) return;
  for (const row of openRows(rows)) {
    yield run.feed([row]);
    if (!run.pass.wantsRows) return;
  }
}

export function collectRows(relation: Relation, product: "objects" | "values"): unknown[] {
  const { rows } = relation.parts.source;
  if (Array.isArray(rows)) return new Run<unknown[]>(relation, product).feed(rows);
  if (!(rows instanceof Table)) return Array.from(iterateRows(relation, product));
  return relation.parts.isEmpty ? [] : compileChain(relation, product).onColumns().run(COLLECT, rows, []);
}

export function collectCells(relation: Relation, textOf: typeof cellText): string[][] {
  const zone = zoneOf(relation.parts.config.settings.timeZone);
  const { fields } = relation.schema;
  const rows = collectRows(relation, "values") as ArrayValue[];
  return rows.map((row) => fields.map(({ dataType }, i) => textOf(row[i], dataType, zone)));
}

/** The chain's columns, in Arrow's layout. */
export function collectVectors(relation: Relation): Vector[] {
  return computeVectors(relation).vectors.map(inArrowLayout);
}

export function computeVectors(relation: Relation): { length: number; vectors: Vector[] } {
  const { fields } = relation.schema;
  const { rows } = relation.parts.source;
  const vectors = rows instanceof Table ? columnByColumn(relation, rows) : undefined;
  if (vectors) return { length: (rows as Table).length, vectors };
  const columns = fields.map((): Value[] => []);
  let length = 0;
  const tuples = Array.isArray(rows) ? collectRows(relation, "values") : iterateRows(relation, "values");
  for (const row of tuples as Iterable<ArrayValue>) {
    for (let i = 0; i < columns.length; i++) columns[i].push(row[i]);
    length++;
  }
  return { length, vectors: fields.map(({ dataType }, i) => vectorOfValues(dataType, columns[i])) };
}

/**
 * A chain that keeps every row needs no rows: each column goes straight into its buffers. Undefined where that could
 * be noticed, and after an error, since the rows decide which error comes first.
 */
function columnByColumn(relation: Relation, table: Table): Vector[] | undefined {
  const { steps, columns, parts } = relation;
  const { limits, now } = parts.config.settings;
  const values = steps.map((step) => (step.kind === "bind" ? step.value : undefined));
  const isPlain = (expr: Expr | undefined): boolean => expr !== undefined && !expr.volatile && !callsOut(expr);
  if (table.length < MIN_SIMD_ROWS || parts.isEmpty || limits.callWork < Number.POSITIVE_INFINITY) return undefined;
  if (!values.every(isPlain) || !columns.every(({ expr }) => isPlain(expr))) return undefined;
  const state = new RunState(limits, now);
  try {
    return relation.schema.fields.map(({ dataType }, i) => {
      const driver = cached(cacheKey("column", "object", String(i), parts.key), () => {
        const tree = fuseRows(steps, [columns[i].expr], ([value]) => value);
        const program = withinHostLimits(() => new Program(tree, "object", parts.config));
        return { value: new BlockDriver(program), program };
      });
      return storeColumn(driver, dataType, table, state);
    });
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

function callsOut(expr: Expr): boolean {
  return (expr.kind === "call" && expr.traits.foreign === true) || childrenOf(expr).some(callsOut);
}

export function countRows(relation: Relation): number {
  const { rows } = relation.parts.source;
  if (Array.isArray(rows)) return new Run<number>(relation, "count").feed(rows);
  if (rows instanceof Table)
    return relation.parts.isEmpty ? 0 : compileChain(relation, "count").onColumns().run(COUNT, rows, 0);
  let count = 0;
  for (const found of rowByRow<number>(relation, "count", rows)) count += found;
  return count;
}

export function* iterateRows(relation: Relation, product: "objects" | "values" = "objects"): Generator<unknown> {
  const { rows } = relation.parts.source;
  if (rows instanceof Table) return yield* fromColumns(relation, product, rows);
  for (const found of rowByRow<unknown[]>(relation, product, rows)) if (found.length > 0) yield found[0];
}

export async function* streamRows(relation: Relation): AsyncGenerator<unknown> {
  const { rows } = relation.parts.source;
  if (rows instanceof Table || isSynchronous(rows)) return yield* iterateRows(relation);
  const run = new Run<unknown[]>(relation, "objects");
  if (!run.pass.wantsRows) return;
  for await (const row of openStream(rows)) {
    const found = run.feed([row]);
    if (found.length > 0) yield found[0];
    if (!run.pass.wantsRows) return;
  }
}

export function explainChain(relation: Relation): string {
  const { source, config } = relation.parts;
  const { columns } = relation;
  // Objects cannot hold two columns of one name, but such a chain can still be shown.
  const product = new Set(columns.map(({ name }) => name)).size === columns.length ? "objects" : "values";
  const layout = rowLayoutOf(relation, Array.isArray(source.rows) ? source.rows[0] : undefined);
  const { program, onRows, onColumns } = compileChain(relation, product, layout);
  return withinHostLimits(() =>
    sections({
      Analyzed: printTree(treeFor(relation, product), config.settings.timeZone),
      Optimized: printTree(program.optimized, config.settings.timeZone),
      "Generated code":
        source.rows instanceof Table
          ? onColumns().explain(COLLECT, source.rows)
          : onRows.loop(COLLECT).source || "None: the interpreter runs the tree.",
    }),
  );
}
