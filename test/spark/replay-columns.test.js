import { expect, test } from "vitest";
import { compile, compilePredicate, createDataFrame, SqlError, sql } from "../../src/index.js";
import { apache } from "../support/arrow.js";
import { listFamilies, readFamily } from "./families.js";

// Past the least length for SIMD, and no multiple of a group of lanes.
const LEAST_ROWS = 1030;

/** The rows of a VALUES clause, repeated, as Arrow columns. Undefined if Arrow cannot hold them. */
function columnsOf(from, options) {
  try {
    const once = sql(`SELECT * FROM ${from}`, {}, options);
    const [, rows, alias] = /^VALUES (.*)( AS t\(.*\))$/s.exec(from);
    const repeated = Array(Math.ceil(LEAST_ROWS / once.count())).fill(rows);
    const limits = { nodes: Number.POSITIVE_INFINITY, textLength: Number.POSITIVE_INFINITY };
    const table = sql(`SELECT * FROM VALUES ${repeated}${alias}`, {}, { ...options, limits }).toArrow(apache);
    return { table, schema: once.schema };
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** Undefined for a select list that is no single expression, and for a case that fails to compile. */
function kernelOf(text, schema, options) {
  try {
    return compile(text, schema, options);
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

function replay({ id, options, answer }, kernel, { table, schema }) {
  const label = `${id.sql} ${JSON.stringify(options)}`;
  if (answer.error) return expect(() => kernel.column(table), label).toThrow(SqlError);
  const expected = Array.from({ length: table.numRows }, (_, i) => answer.rows[i % answer.rows.length][0]);
  const cells = createDataFrame({ value: kernel.column(table) }, undefined, options).collectText();
  const wrong = expected.findIndex((cell, i) => cell !== cells[i][0]);
  expect(cells[wrong]?.[0], `${label} in row ${wrong}`).toBe(expected[wrong]);
  if (kernel.dataType.kind !== "boolean") return;
  const passing = expected.flatMap((cell, i) => (cell === "true" ? [i] : []));
  expect(String(compilePredicate(id.sql, schema, options).select(table)), label).toBe(String(passing));
}

test("the recorded cases over tables give Spark's answers on Arrow columns", () => {
  const tables = new Map();
  let replayed = 0;
  for (const each of listFamilies().flatMap(readFamily)) {
    if (!each.id.table) continue;
    const key = `${each.id.table} ${JSON.stringify(each.options)}`;
    if (!tables.has(key)) tables.set(key, columnsOf(each.query.split("\nFROM ").at(-1), each.options));
    const columns = tables.get(key);
    const kernel = columns && kernelOf(each.id.sql, columns.schema, each.options);
    // A generator's later rows are not on record.
    if (!kernel || /\b(rand|randn|random|randstr|uniform|uuid|shuffle)\(/.test(each.id.sql)) continue;
    replay(each, kernel, columns);
    replayed++;
  }
  expect(replayed).toBeGreaterThan(1500);
});
