import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { checkKeys } from "../execution/options.js";
import { createDataFrame } from "../frame/create.js";
import { DataFrame, relationOf } from "../frame/data-frame.js";
import { collectRows } from "../frame/execute.js";
import { isMap } from "../runtime/boundary/kinds.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { makeRecord, writeOutput } from "../runtime/boundary/write.js";
import { showText } from "../runtime/cell-text.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import type { ArrayValue } from "../runtime/values.js";
import type { DataType } from "../types/data-type.js";
import { assertSchemaEqual, columnOrder, type SchemaEqualOptions } from "./assert-schema.js";
import { type Comparable, comparable, isClose, order, type Tolerance } from "./comparable.js";
import { checkFlags, Mismatch } from "./mismatch.js";

export interface DataFrameEqualOptions extends SchemaEqualOptions {
  /** Default: false. */
  readonly checkRowOrder?: boolean;
  /** FLOAT and DOUBLE values match if they are within `atol + rtol * abs(expected)`. Default: 1e-5. */
  readonly rtol?: number;
  /** Default: 1e-8. */
  readonly atol?: number;
}

type Table = DataFrame<unknown> | readonly object[];

interface Row {
  readonly key: Comparable;
  text(): string;
  record(): object;
}

const MAX_SHOWN = 20;

/**
 * Fails with DIFFERENT_SCHEMA or DIFFERENT_ROWS unless the two have the same schema and rows. Either may be an array of
 * rows, which is read with the other's schema. The error carries the rows as `actual` and `expected`.
 */
export function assertDataFrameEqual(actual: Table, expected: Table, options: DataFrameEqualOptions = {}): void {
  checkKeys("options", options, [
    "checkRowOrder",
    "rtol",
    "atol",
    "ignoreNullable",
    "ignoreColumnOrder",
    "ignoreColumnName",
  ]);
  const { checkRowOrder = false, rtol = 1e-5, atol = 1e-8, ...schemaOptions } = options;
  checkFlags({ checkRowOrder });
  if (![rtol, atol].every((bound) => typeof bound === "number" && bound >= 0)) {
    throw new SqlError(Conditions.INVALID_ARGUMENT, "`rtol` and `atol` must be numbers, 0 or more.");
  }
  const frames = [asFrame(actual, expected, actual), asFrame(expected, actual, actual)];
  assertSchemaEqual(frames[0].schema, frames[1].schema, schemaOptions);
  const [left, right] = frames.map((frame) => rowsOf(frame, options.ignoreColumnOrder ?? false));
  const differences = (checkRowOrder ? differencesInOrder : differencesInAnyOrder)(left, right, { rtol, atol });
  const shown: string[] = [];
  for (const line of differences) {
    if (shown.push(shown.length < MAX_SHOWN ? line : "and more") > MAX_SHOWN) break;
  }
  if (shown.length === 0) return;
  const counts = left.length === right.length ? "" : ` There are ${left.length}, expected ${right.length}.`;
  const lines = [`Rows do not match.${counts}`, "--- actual", "+++ expected", ...shown];
  const [found, wanted] = [left, right].map((rows) => (checkRowOrder ? rows : sorted(rows)).map((row) => row.record()));
  throw new Mismatch(Conditions.DIFFERENT_ROWS, lines, found, wanted);
}

function asFrame(table: Table, other: Table, actual: Table): DataFrame<unknown> {
  if (table instanceof DataFrame) return table;
  if (!Array.isArray(table)) {
    const reason = `The ${table === actual ? "actual" : "expected"} rows must be a DataFrame or an array, but are ${describeValue(table)}.`;
    throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
  }
  if (!(other instanceof DataFrame)) {
    const all = table === actual ? table.concat(other) : [other, table].flat();
    return createDataFrame(table, all.length === 0 ? "" : createDataFrame(all).schema);
  }
  const { schema } = other;
  for (const row of table) {
    const [extra] = Array.isArray(row)
      ? schema.fields.flatMap((field, i) => extraFields(row[i], field.dataType, `${field.name}.`))
      : extraFields(row, schema, "");
    if (!extra) continue;
    const { path, name, known } = extra;
    const lines = [
      `Schemas do not match. The rows have \`${path}${name}\`, but the DataFrame has only ${known.map((other) => path + other).join(", ")}.`,
    ];
    const sides = [known, [...known, name]];
    if (table === actual) sides.reverse();
    throw new Mismatch(Conditions.DIFFERENT_SCHEMA, lines, sides[0], sides[1]);
  }
  return createDataFrame(table, other.schema, { timeZone: relationOf(other).parts.config.settings.timeZone });
}

/** The fields, at any depth, that reading the value as this type would pass over. */
function extraFields(value: unknown, type: DataType, path: string): { path: string; name: string; known: string[] }[] {
  if (type.kind === "array" && Array.isArray(value))
    return value.flatMap((item) => extraFields(item, type.elementType, `${path}element.`));
  if (type.kind === "map" && (isMap(value) || isRecord(value))) {
    return (isMap(value) ? [...value] : Object.entries(value)).flatMap(([key, item]) => [
      ...extraFields(key, type.keyType, `${path}key.`),
      ...extraFields(item, type.valueType, `${path}value.`),
    ]);
  }
  if (type.kind !== "struct" || !isRecord(value)) return [];
  const known = type.fieldNames();
  return [
    ...Object.keys(value).flatMap((name) => (known.includes(name) ? [] : [{ path, name, known }])),
    ...type.fields.flatMap(({ name, dataType }) => extraFields(value[name], dataType, `${path}${name}.`)),
  ];
}

function rowsOf(frame: DataFrame<unknown>, byName: boolean): Row[] {
  const relation = relationOf(frame);
  const zone = zoneOf(relation.parts.config.settings.timeZone);
  const positions = columnOrder(frame.schema, byName);
  const fields = positions.map((i) => frame.schema.fields[i]);
  const names = fields.map(({ name }) => name);
  return (collectRows(relation, "values") as ArrayValue[]).map((row, index) => {
    const values = positions.map((i) => row[i]);
    const cell = (i: number): string =>
      typeof values[i] === "string" ? JSON.stringify(values[i]) : showText(values[i], fields[i].dataType, zone);
    return {
      key: values.map((value, i) => comparable(value, fields[i].dataType)),
      text: () => `row ${index}: ${names.map((name, i) => `${name}=${cell(i)}`).join(", ")}`,
      record: () => makeRecord(names, ...values.map((value, i) => writeOutput(value, fields[i].dataType, {}))),
    };
  });
}

function sorted(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => order(a.key, b.key));
}

function* differencesInOrder(actual: Row[], expected: Row[], tolerance: Tolerance): Generator<string> {
  for (let i = 0; i < actual.length || i < expected.length; i++) {
    if (actual[i] && expected[i] && isClose(actual[i].key, expected[i].key, tolerance)) continue;
    if (actual[i]) yield `- ${actual[i].text()}`;
    if (expected[i]) yield `+ ${expected[i].text()}`;
  }
}

// Sorting alone is not enough: values within the tolerance can sort differently on the two sides.
function* differencesInAnyOrder(actual: Row[], expected: Row[], tolerance: Tolerance): Generator<string> {
  const unmatched = sorted(expected).reverse();
  for (const row of sorted(actual)) {
    const at = unmatched.findLastIndex(({ key }) => isClose(row.key, key, tolerance));
    if (at < 0) yield `- ${row.text()}`;
    else unmatched.splice(at, 1);
  }
  for (const row of unmatched.reverse()) yield `+ ${row.text()}`;
}
