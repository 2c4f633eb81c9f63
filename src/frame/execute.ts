import { cached, cacheKey } from "../api/cache.js";
import { sections } from "../api/kernel-object.js";
import * as Conditions from "../errors/conditions.js";
import { atRow, SqlError } from "../errors/sql-error.js";
import { toOutput } from "../execution/boundary.js";
import { ColumnProgram } from "../execution/columns/block-driver.js";
import { Program } from "../execution/program.js";
import type { RowLayout } from "../execution/rows/row-input.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { makeRecord, makeTuple, requireDistinctNames } from "../runtime/boundary/write.js";
import type { cellText } from "../runtime/cell-text.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import { withinHostLimits } from "../runtime/host-limits.js";
import { Pass } from "../runtime/run-state.js";
import type { ArrayValue, Value } from "../runtime/values.js";
import { data, invoke } from "../tree/build.js";
import type { Expr } from "../tree/expr.js";
import { printTree } from "../tree/print.js";
import { OPAQUE } from "../types/data-type.js";
import { inArrowLayout, vectorOfValues } from "../vectors/build-vector.js";
import { Table } from "../vectors/table.js";
import type { Vector } from "../vectors/vector.js";
import type { Relation } from "./relation.js";
import { isSynchronous, openRows, openStream, type Rows } from "./row-source.js";
import { fuseRows, fuseTests } from "./steps.js";

/** What a run gives: objects for the caller, arrays of values as kernels hold them, or only the number of rows. */
export type Product = "objects" | "values" | "count";

/** The whole chain as one program. */
export function programFor(relation: Relation, product: Product, layout: RowLayout): Program {
  const { config, key } = relation.parts;
  return cached(cacheKey(product, layout, "", key), () => {
    const program = withinHostLimits(() => new Program(treeFor(relation, product), layout, config));
    return { value: program, program };
  });
}

function treeFor({ parts: { steps, columns, config } }: Relation, product: Product): Expr {
  if (product === "count") return fuseTests(steps);
  const names = columns.map(({ name }) => name);
  // Volatile, because each row must be a new object even if all its columns are constants.
  const traits = { acceptsNulls: true, throws: false, volatile: true };
  return fuseRows(
    steps,
    columns.map(({ expr }) => expr),
    (values) => {
      if (product === "values") return invoke(makeTuple, values, OPAQUE, traits);
      requireDistinctNames(names);
      return invoke(
        makeRecord,
        [data(names), ...values.map((value) => toOutput(value, config.output))],
        OPAQUE,
        traits,
      );
    },
  );
}

/** The first row decides whether a caller's rows are objects or arrays. */
function layoutOf({ parts }: Relation, firstRow: unknown): RowLayout {
  if (parts.source.written) return "internal";
  return Array.isArray(firstRow) ? "tuple" : "object";
}

export function wantsRows({ parts }: Relation): boolean {
  return !parts.clauses.some((clause) => clause.kind === "limit" && clause.count === 0);
}

function onColumns(relation: Relation, product: Product): ColumnProgram {
  return ColumnProgram.of(programFor(relation, product, "object"));
}

/** The rows of a chain over columns, a block at a time. Those before an error come first. */
function* fromColumns(relation: Relation, product: Product, table: Table): Generator<unknown> {
  const found: unknown[] = [];
  try {
    if (wantsRows(relation)) for (const _ of onColumns(relation, product).collect(table, found)) yield* found.splice(0);
  } catch (error) {
    yield* found;
    throw error;
  }
}

/** One pass over the source, which is fed to the fused loop in chunks. */
class Run<Result> {
  readonly pass = new Pass();
  private readonly relation: Relation;
  private readonly product: Product;
  private program: Program | undefined;
  private layout: RowLayout | undefined;

  constructor(relation: Relation, product: Product) {
    this.relation = relation;
    this.product = product;
    this.pass.wantsRows = wantsRows(relation);
  }

  feed(rows: readonly unknown[]): Result {
    this.layout ??= layoutOf(this.relation, rows[0]);
    this.program ??= programFor(this.relation, this.product, this.layout);
    const misfit = this.layout === "tuple" ? rows.findIndex((row) => !this.isTuple(row)) : -1;
    const shape = this.product === "count" ? "count" : "collect";
    const result = this.program.loop(shape, misfit < 0 ? rows : rows.slice(0, misfit), this.pass);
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
  const found: unknown[] = [];
  if (wantsRows(relation)) for (const _ of onColumns(relation, product).collect(rows, found));
  return found;
}

export function collectCells(relation: Relation, textOf: typeof cellText): string[][] {
  const zone = zoneOf(relation.parts.config.settings.timeZone);
  const { fields } = relation.schema;
  const rows = collectRows(relation, "values") as ArrayValue[];
  return rows.map((row) => fields.map(({ dataType }, i) => textOf(row[i], dataType, zone)));
}

/** The chain's columns, in Arrow's layout. */
export function collectVectors(relation: Relation): Vector[] {
  const { fields } = relation.schema;
  const columns = fields.map((): Value[] => []);
  for (const row of iterateRows(relation, "values") as Iterable<ArrayValue>) {
    for (let i = 0; i < columns.length; i++) columns[i].push(row[i]);
  }
  return fields.map(({ dataType }, i) => inArrowLayout(vectorOfValues(dataType, columns[i])));
}

export function countRows(relation: Relation): number {
  const { rows } = relation.parts.source;
  if (Array.isArray(rows)) return new Run<number>(relation, "count").feed(rows);
  if (rows instanceof Table) return wantsRows(relation) ? onColumns(relation, "count").count(rows) : 0;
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
  const { source, config, columns } = relation.parts;
  // Objects cannot hold two columns of one name, but such a chain can still be shown.
  const product = new Set(columns.map(({ name }) => name)).size === columns.length ? "objects" : "values";
  const layout = layoutOf(relation, Array.isArray(source.rows) ? source.rows[0] : undefined);
  const program = programFor(relation, product, layout);
  return withinHostLimits(() =>
    sections({
      Analyzed: printTree(treeFor(relation, product), config.settings.timeZone),
      Optimized: printTree(program.optimized, config.settings.timeZone),
      "Generated code":
        source.rows instanceof Table
          ? ColumnProgram.of(program).explain("collect", source.rows)
          : program.source("collect") || "None: the interpreter runs the tree.",
    }),
  );
}
