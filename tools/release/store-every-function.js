// @ts-check
// Stores an ahead-of-time module that calls every function, and every runtime export that some recorded case reaches.
import { writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { FAMILIES } from "../../dist/src/functions/built-ins.js";
import { compile, SqlError, toModule } from "../../dist/src/index.js";
import { parseExpression } from "../../dist/src/syntax/parser.js";
import { printSql } from "../../dist/src/syntax/printer.js";
import { mapChildren } from "../../dist/src/syntax/walk.js";
import { listFamilies, readFamily } from "../../test/spark/families.js";
import { outcomesOf } from "../../test/support/outcomes.js";

const DECLARATIONS = FAMILIES.flatMap(({ declarations }) => declarations);

/** @typedef {{ text: string, schema?: string, options?: import("../../dist/src/index.js").Options, row?: object }} Sample */

const now = "2025-01-01T00:00:00Z";

/** A column of each type, for the functions that read and write a caller's values. */
const COLUMNS = {
  BOOLEAN: true,
  TINYINT: 1,
  SMALLINT: 2,
  INT: 3,
  BIGINT: 4,
  FLOAT: 0.5,
  DOUBLE: 0.1,
  "DECIMAL(5,2)": "1.25",
  STRING: "a",
  "CHAR(3)": "a",
  BINARY: null,
  VOID: null,
  DATE: "2024-02-29",
  TIMESTAMP: "2024-02-29T01:02:03Z",
  TIMESTAMP_NTZ: "2024-02-29T01:02:03",
  INTERVAL: "1 month 2 days",
  "INTERVAL DAY": "3",
  "ARRAY<INT>": [1, null],
  "MAP<STRING, INT>": { a: 1 },
  "STRUCT<constructor: INT>": { constructor: 1 },
};

/** @returns {Sample[]} */
function requiredSamples() {
  // json_tuple gives several columns, so it cannot be a kernel.
  const examples = DECLARATIONS.map(({ example }) => example[0]).filter((text) => !text.startsWith("json_tuple"));
  return [
    ...examples.map((text) => ({ text, options: { optimize: false } })),
    ...Object.entries(COLUMNS).map(([type, value]) => ({
      text: "valueOf",
      schema: `valueOf ${type}`,
      row: { valueOf: value },
    })),
  ];
}

/**
 * The recorded cases as expressions without columns. With `hidden`, the optimizer cannot see their values.
 * @returns {Generator<Sample>}
 */
function* recordedSamples() {
  for (const { id, options, rowQueries } of listFamilies().flatMap(readFamily)) {
    const [, cells, names] = /\nFROM VALUES (.*) AS t\((.*)\)$/s.exec(rowQueries[0] ?? "") ?? [];
    for (const optimize of [false, true]) {
      const text = unlessRefused(() => withCells(id.sql, names?.split(", ") ?? [], cells, optimize));
      if (text) yield { text, schema: "on BOOLEAN", row: { on: true }, options: { ...options, optimize } };
    }
  }
}

/** @type {(text: string, names: string[], cells: string | undefined, hidden: boolean) => string} */
function withCells(text, names, cells, hidden) {
  const values = cells ? /** @type {any} */ (parseExpression(`array${cells}`)).args : [];
  /** @type {(node: any) => any} */
  const replace = (node) => {
    const value = node.kind === "name" && node.parts.length === 1 && values[names.indexOf(node.parts[0])];
    if (!value) return mapChildren(node, replace);
    return hidden ? parseExpression(`IF(\`on\`, ${printSql(value)}, NULL)`) : value;
  };
  return printSql(replace(parseExpression(text)));
}

/** @type {<Result>(work: () => Result) => Result | undefined} */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** @type {(sample: Sample, mode: "codegen" | "interpreted") => import("../../dist/src/index.js").Kernel} */
const kernelOf = ({ text, schema, options }, mode) => compile(text, schema, { now, ...options, mode });

/** @type {(sample: Sample) => string[]} */
const importsOf = (sample) =>
  /import \{(.*?)\}/s.exec(toModule({ k: kernelOf(sample, "codegen") }).js)?.[1].match(/\w+/g) ?? [];

/** Writes the module and its answers, and returns how many kernels and imports it has. @param {URL} folder */
export function storeEveryFunction(folder) {
  const samples = requiredSamples();
  const imported = new Set(samples.flatMap(importsOf));
  for (const sample of recordedSamples()) {
    const fresh = unlessRefused(() => importsOf(sample))?.filter((name) => !imported.has(name)) ?? [];
    if (fresh.length > 0) samples.push(sample);
    for (const name of fresh) imported.add(name);
  }
  const cases = samples.map((sample, i) => {
    const { text, row = {} } = sample;
    // The interpreter gives the answers, so that the module is not its own witness. An unseeded generator has none.
    const [first, second] = [0, 1].map(() => outcomesOf(kernelOf(sample, "interpreted"), [row]));
    const expected = JSON.stringify(first) === JSON.stringify(second) ? first : undefined;
    return JSON.stringify({ name: `k${i}`, text, row, expected });
  });
  const { js } = toModule(Object.fromEntries(samples.map((sample, i) => [`k${i}`, kernelOf(sample, "codegen")])));
  writeFileSync(
    new URL("every-function.js", folder),
    transformSync(js, { minifyWhitespace: true, lineLimit: 200 }).code,
  );
  writeFileSync(new URL("every-function.jsonl", folder), `${cases.join("\n")}\n`);
  return { kernels: samples.length, imports: imported.size };
}
