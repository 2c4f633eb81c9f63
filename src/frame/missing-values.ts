import { operandOf } from "../builder/column.js";
import { pathSyntax } from "../builder/column-path.js";
import { syntaxOfColumn } from "../builder/column-syntax.js";
import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { checkKeys } from "../execution/options.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { describeValue } from "../runtime/boundary/slot.js";
import type { Syntax } from "../syntax/tree.js";
import type { DataType } from "../types/data-type.js";
import { isFloating, isNumeric } from "../types/predicates.js";
import type { Relation } from "./relation.js";

/** Which rows `na.drop` leaves out. */
export interface DropOptions {
  /** Drop a row in which "any" value is missing, the default, or in which "all" are. */
  readonly how?: "any" | "all";
  /** Keep the rows that have at least this many values. It overrides `how`. */
  readonly thresh?: number;
  /** The columns to look at. Default: all. */
  readonly subset?: readonly string[];
}

export type FillValue = number | bigint | string | boolean;

const call = (name: string, ...args: Syntax[]): Syntax => ({ kind: "call", name, args, isImplied: true });

export function dropMissing(relation: Relation, options: DropOptions): Relation {
  checkKeys("na.drop", options, ["how", "thresh", "subset"]);
  const { how = "any", thresh, subset } = options;
  if (how !== "any" && how !== "all") throw invalid('`how` must be "any" or "all"', how);
  if (thresh !== undefined && !Number.isInteger(thresh)) throw invalid("`thresh` must be a whole number", thresh);
  const columns = subset
    ? checkedSubset(subset).map(pathSyntax)
    : relation.columns.map(({ name }): Syntax => ({ kind: "name", parts: [name] }));
  const least = thresh ?? (how === "any" ? columns.length : 1);
  const test: Syntax = {
    kind: "call",
    name: "atleastnnonnulls",
    args: [operandOf(least), ...columns],
    isImplied: true,
  };
  return relation.filter(test, portableTest(least, columns, relation.typesOf(columns)));
}

/** The same test for `toSql`, since Spark's SQL has no name for AtLeastNNonNulls. */
function portableTest(least: number, columns: readonly Syntax[], types: readonly DataType[]): Syntax {
  if (least <= 0 || least > columns.length) return operandOf(least <= 0);
  const none = operandOf(null);
  const tests = columns.map((column, i) =>
    call("isnotnull", isFloating(types[i]) ? call("nanvl", column, none) : column),
  );
  if (tests.length === 1) return tests[0];
  if (least === 1 || least === tests.length) return { kind: "call", name: least === 1 ? "or" : "and", args: tests };
  const marks: Syntax = {
    kind: "call",
    name: "array",
    args: tests.map((test) => call("if", test, operandOf(1), none)),
    isImplied: true,
  };
  return call(">=", call("size", call("array_compact", marks)), operandOf(least));
}

export function fillMissing(relation: Relation, value: unknown, subset?: readonly string[]): Relation {
  const { columns } = relation;
  const named = (path: string) => relation.columnsAt(pathSyntax(path));
  if (isRecord(value) && !syntaxOfColumn(value)) {
    const fills = Object.entries(value).flatMap(([path, fill]) =>
      named(path).map(({ name, expr }) => filled(name, expr.type, checkedFill(fill))),
    );
    return relation.withColumns(fills);
  }
  const fill = checkedFill(value);
  const chosen = new Set(subset ? checkedSubset(subset).flatMap(named) : columns);
  const suitable = [...chosen].filter(({ expr }) => suits(fill, expr.type));
  return relation.withColumns(suitable.map(({ name, expr }) => filled(name, expr.type, fill)));
}

function suits(fill: FillValue, type: DataType): boolean {
  return typeof fill === "number" || typeof fill === "bigint" ? isNumeric(type) : type.kind === typeof fill;
}

function filled(name: string, type: DataType, fill: FillValue): [string, Syntax] {
  const column: Syntax = { kind: "name", parts: [name] };
  const present = isFloating(type) ? call("nanvl", column, cast({ kind: "null" }, type)) : column;
  return [name, call("coalesce", present, cast(operandOf(fill), type))];
}

function cast(child: Syntax, type: DataType): Syntax {
  return { kind: "cast", child, type, isTry: false };
}

function checkedFill(value: unknown): FillValue {
  if (["number", "bigint", "string", "boolean"].includes(typeof value)) return value as FillValue;
  throw invalid("A value to fill with must be a number, a bigint, a string or a boolean", value);
}

function checkedSubset(subset: readonly string[]): readonly string[] {
  if (Array.isArray(subset)) return subset;
  throw invalid("`subset` must be an array of names", subset);
}

function invalid(rule: string, value: unknown): SqlError {
  return new SqlError(Conditions.INVALID_ARGUMENT, `${rule}, but this is ${describeValue(value)}.`);
}
