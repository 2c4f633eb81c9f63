import { describe, expect, test } from "vitest";
import { compile, compileChecks, compilePredicate, createDataFrame, toModule } from "../../src/index.js";
import { ENGINES, errorOf } from "../support/check.js";
import { importModule } from "../support/modules.js";

const SCHEMA = "n INT";
const rowsOf = (length) => Array.from({ length }, () => ({ n: 100 }));
const columnsOf = (length) => ({ n: new Int32Array(length).fill(100) });
const limits = { callWork: 100_000 };
const expectStopped = (run) => expect(errorOf(run).reason).toContain("past the callWork limit of 100000");

// Each with a number of rows that fit, and one that does not.
const FILTERS = [
  ["n > 0", 2000, 200_000],
  ["exists(sequence(1, n), i -> i = n)", 50, 2000],
];

describe.each(ENGINES)("%o", (engine) => {
  const options = { ...engine, limits };

  test.each(FILTERS)("%s is bounded over all the rows of a call, and each call starts anew", (text, few, many) => {
    const predicate = compilePredicate(text, SCHEMA, options);
    const checks = compileChecks({ text }, SCHEMA, options);
    const frame = (data) => createDataFrame(data, SCHEMA, options).filter(text);
    const calls = [
      (n) => predicate.count(rowsOf(n)),
      (n) => predicate.filter(rowsOf(n)).length,
      (n) => predicate.map(rowsOf(n)).length,
      (n) => predicate.count(columnsOf(n)),
      (n) => predicate.select(columnsOf(n)).length,
      (n) => predicate.column(columnsOf(n)).length,
      (n) => frame(rowsOf(n).values()).count(),
      (n) => frame(columnsOf(n)).collect().length,
      (n) => checks.run(rowsOf(n)).rows,
      (n) => checks.run(columnsOf(n)).rows,
    ];
    for (const call of calls) {
      expectStopped(() => call(many));
      for (let i = 0; i < 3; i++) expect(call(few)).toBe(few);
    }
  });

  test("it bounds a single row too", () => {
    const kernel = compile("size(sequence(1, n))", SCHEMA, options);
    expectStopped(() => kernel({ n: 200_000 }));
    expect(kernel({ n: 10 })).toBe(10);
  });

  test("reading long strings counts", () => {
    const predicate = compilePredicate(
      Array.from({ length: 40 }, (_, i) => `instr(s, '${i}') > 0`).join(" OR "),
      "s STRING",
      options,
    );
    expectStopped(() => predicate.count(new Array(20).fill({ s: "x".repeat(1000) })));
  });

  test("the errors that checks put up with count", () => {
    const checks = compileChecks({ failing: "1 div (n - 100) > 0" }, SCHEMA, options);
    for (const dataOf of [rowsOf, columnsOf]) {
      expect(checks.run(dataOf(100)).failedRows).toBe(100);
      expectStopped(() => checks.run(dataOf(1000)));
    }
  });

  test("it is off by default", () => {
    expect(compilePredicate("size(sequence(1, n * 1000)) > 0", SCHEMA, engine).count(rowsOf(120))).toBe(120);
  });
});

test("a stored module keeps the bound", async () => {
  const { stored } = await importModule(toModule({ stored: compilePredicate("n > 0", SCHEMA, { limits }) }).js);
  expect(() => stored.count(rowsOf(200_000))).toThrow("callWork");
  expect([stored.count(rowsOf(5000)), stored({ n: 1 })]).toEqual([5000, true]);
});
