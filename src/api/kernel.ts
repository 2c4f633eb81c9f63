import type { Explanation } from "../explain/explain-row.js";
import type { DataType } from "../types/data-type.js";
import type { ResultColumn } from "../vectors/result-column.js";
import type { Columns } from "../vectors/table.js";
import type { Uses } from "./uses.js";

export type Row = Readonly<Record<string, unknown>>;

/** What is known about a compiled expression. */
export interface KernelInfo {
  readonly dataType: DataType;
  readonly nullable: boolean;
  /** The top-level columns that it reads, as the schema spells them. */
  readonly references: readonly string[];
  /** The paths, functions and parameters in the expression. */
  readonly uses: Uses;
  /** What really runs. */
  readonly mode: "codegen" | "interpreted";
  /** The generated JavaScript; empty when the interpreter runs. */
  readonly source: string;
  /** The analyzed and the optimized tree, the generated source, and how it would run on these or on typical columns. */
  explain(columns?: Columns): string;
  /** The expression as Spark SQL, with parameters filled in. */
  toSql(): string;
}

/** A compiled expression. SQL's NULL is `null`. */
export interface Kernel<Input = object, Result = unknown> extends KernelInfo {
  (row: Input): Result;
  map(rows: Iterable<Input>): Result[];
  /** The result for every row of the columns, without making a row object. */
  column(columns: Columns): ResultColumn<Result>;
}

/** A compiled condition. NULL counts as false, as in WHERE. */
export interface Predicate<Input = object> extends KernelInfo {
  (row: Input): boolean;
  map(rows: Iterable<Input>): boolean[];
  filter<Own extends Input>(rows: Iterable<Own>): Own[];
  count(data: Iterable<Input> | Columns): number;
  /** The clause that decides the row, and the values that it sees. It reports a row's error rather than throws it. */
  explainRow(row: Input): Explanation;
  /** The numbers of the rows that pass, in order. */
  select(columns: Columns): Uint32Array;
  column(columns: Columns): ResultColumn<boolean>;
}
