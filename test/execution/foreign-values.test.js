import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import {
  col,
  compile,
  compileChecks,
  compilePredicate,
  createDataFrame,
  Decimal,
  inferSchema,
  lit,
  sql,
} from "../../src/index.js";
import { apache } from "../support/arrow.js";
import { ENGINES, errorOf } from "../support/check.js";

class Query {
  // biome-ignore lint/suspicious/noThenProperty: a query builder that has not been awaited
  then() {}
}

describe.each(ENGINES)("%j", (engine) => {
  const missing = compilePredicate("a IS NULL", "a INT", engine);

  test.each([
    [new Map([["a", 1]]), "Object.fromEntries"],
    [runInNewContext("new Map()"), "a Map"],
    [Promise.resolve({ a: 1 }), "Await it"],
    [new Query(), "Await it"],
    [new Set(), "a Set"],
    [new Date(0), "the Date"],
    [[{ a: 1 }], "an array"],
    [new Uint8Array(1), "Uint8Array"],
    [new URLSearchParams("a=1"), "URLSearchParams"],
    [(function* () {})(), "Generator"],
    ['{"a":1}', "the string"],
    [5, "the number"],
    [() => ({}), "a function"],
    [null, "null"],
  ])("%o is no row", (row, found) => {
    expect(errorOf(() => missing(row)).reason).toContain(found);
    for (const loop of ["map", "filter", "count"])
      expect(errorOf(() => missing[loop]([{}, row]))).toMatchObject({ condition: "INVALID_INPUT_VALUE", row: 1 });
    expect(errorOf(() => createDataFrame([{}, row], "a INT", engine).collect()).row).toBe(1);
    expect(missing.explainRow(row).error.reason).toContain(found);
    expect(compileChecks({ r: "a IS NULL" }, "a INT", engine).run([{}, row]).failedRows).toBe(1);
  });

  test("instances of classes, and objects of any prototype or realm, are rows", () => {
    class Tagged {
      [Symbol.toStringTag] = "Order";
      get a() {
        return 1;
      }
    }
    const bare = Object.assign(Object.create(null), { a: 1 });
    const arrowRow = apache.tableFromArrays({ a: Int32Array.of(1) }).get(0);
    const rows = [new Tagged(), bare, runInNewContext("({ a: 1 })"), { a: 1, constructor: 2 }, arrowRow];
    expect(compile("a", "a INT", engine).map(rows)).toEqual([1, 1, 1, 1, 1]);
  });

  test("values come from any realm", () => {
    const row = runInNewContext("({ d: new Date(0), t: new Date(5), m: new Map([['k', 1]]), b: Uint8Array.of(65) })");
    const text = "concat_ws(' ', d, unix_millis(t), m['k'], string(b))";
    const schema = "d DATE, t TIMESTAMP, m MAP<STRING, INT>, b BINARY";
    expect(compile(text, schema, engine)(row)).toBe("1970-01-01 5 1 A");
    expect(inferSchema([row]).toDDL()).toBe("d TIMESTAMP, t TIMESTAMP, m MAP<STRING, INT>, b BINARY");
    expect(lit(row).toSql()).toBe(
      lit({ d: new Date(0), t: new Date(5), m: new Map([["k", 1]]), b: Uint8Array.of(65) }).toSql(),
    );
    expect(col("a").isin(runInNewContext("new Set([1, 2])")).toSql()).toBe("a IN (1, 2)");
    expect(compile("unix_millis(now())", "", { ...engine, now: row.t })({})).toBe(5n);
  });
});

test("a Decimal from another copy of the library is a Decimal", async () => {
  const copy = await import("../../src/runtime/numbers/decimal-value.js?copy");
  expect(copy.Decimal).not.toBe(Decimal);
  expect(createDataFrame([{ d: new copy.Decimal(199, 2) }]).collectText()).toEqual([["1.99"]]);
});

test("a message is bounded, but not the text of raise_error", () => {
  const long = "x".repeat(200_000);
  const wide = `s STRUCT<${Array.from({ length: 5000 }, (_, i) => `field${i}: INT`).join(", ")}>`;
  const unbound = errorOf(() => compile(`:${long}`));
  expect(unbound.reason).toMatch(/^No value .* Add it to `params`\.$/);
  for (const error of [unbound, errorOf(() => compile("s + 1", wide)), errorOf(() => sql(`SELECT * FROM ${long}`))])
    expect(error.message.length).toBeLessThan(2500);
  expect(errorOf(() => compile("raise_error(s)", "s STRING")({ s: long })).reason).toBe(long);
});
