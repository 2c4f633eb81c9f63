// What the library makes of an expression over a table.
import { compile, sql } from "../../dist/src/index.js";
import { frameOutcome } from "../../test/spark/outcome.js";

export const ENGINES = new Map([
  ["interpreted", { mode: "interpreted" }],
  ["codegen", { mode: "codegen" }],
  ["codegen unoptimized", { mode: "codegen", optimize: false }],
]);

function select(text, { frame, options }, engine) {
  return sql(`SELECT ${text} FROM t`, { t: frame }, { ...options, ...engine });
}

export function outcomeHere(text, table, engine = ENGINES.get("interpreted")) {
  return frameOutcome(() => select(text, table, engine));
}

export function typeHere(text, table) {
  return select(text, table).schema.fields[0].dataType;
}

export function printedHere(text, { schema, options }) {
  return compile(text, schema, { ...options, mode: "interpreted" }).toSql();
}
