import { afterEach, expect, test, vi } from "vitest";
import { compile, compileChecks, createDataFrame, sql } from "../../src/index.js";
import { assertDataFrameEqual } from "../../src/testing/index.js";
import { ENGINES, errorOf } from "../support/check.js";

afterEach(() => vi.useRealTimers());

test("the options of sql() are laid over its table's", () => {
  const options = { ansi: false, params: { one: 1, n: 5 }, output: { bigint: "number" }, limits: { arrayLength: 3 } };
  const t = createDataFrame([{ a: 2147483647 }], "a INT", options);
  const given = { params: { n: 2n }, output: { decimal: "string" }, limits: { depth: 50 }, ansi: undefined };
  const text = "SELECT a + :one AS a, :n AS n, 1.5 AS d FROM (SELECT * FROM t)";
  expect(sql(text, { t }, given).first()).toEqual({ a: -2147483648, n: 2, d: "1.5" });
  expect(errorOf(() => sql(text, { t }, { ansi: true }).first()).condition).toBe("ARITHMETIC_OVERFLOW");
  expect(errorOf(() => sql("SELECT array_repeat(a, 4) FROM t", { t }, given).first()).condition).toBe("LIMIT_EXCEEDED");
});

test.each(["rand()", "randn()", "uniform(0, 1e9)", "randstr(12)", "uuid()", "shuffle(sequence(1, 20))"])(
  "%s is fixed with the frame",
  (text) => {
    for (const data of [[{ a: 1 }, { a: 2 }], { a: Int32Array.of(1, 2) }]) {
      const make = () => createDataFrame(data).withColumns({ r: text, other: text });
      const frame = make();
      const rows = frame.collect();
      expect(frame.collect()).toEqual(rows);
      expect([...frame]).toEqual(rows);
      expect(sql("SELECT r FROM frame WHERE a = 2", { frame }).first().r).toEqual(rows[1].r);
      expect(new Set([rows[0].r, rows[1].r, rows[0].other, make().first().r].map(String)).size).toBe(4);
    }
  },
);

test.each([
  "CAST(s AS TIMESTAMP)",
  "to_timestamp(s)",
  "TIMESTAMP '10:00'",
  "CAST(array('10:00') AS ARRAY<TIMESTAMP>)[0]",
  "transform(array('10:00'), x -> timestamp(x))[0]",
  "timestamp(trim(repeat(' ', 2000) || '10:00'))",
  `from_json('{"t": "10:00"}', 't TIMESTAMP').t`,
  "from_csv('10:00', 't TIMESTAMP').t",
  "regexp_extract('2030-01-01 2030-01-05', string(date(from_csv('10:00', 't TIMESTAMP').t)), 0)",
])("%s follows the clock", (text) => {
  vi.useFakeTimers();
  for (const engine of ENGINES) {
    for (const day of [1, 5]) {
      vi.setSystemTime(Date.UTC(2030, 0, day));
      const kernel = compile(`day(${text})`, "s STRING", engine);
      expect([kernel({ s: "10:00" }), kernel.column({ s: ["10:00"] }).at(0)]).toEqual([day, day]);
    }
  }
});

test.each(ENGINES)("a check that is an assertion fails just the rows that raise: %j", (engine) => {
  const rules = { asserted: "assert_true(a > 0)", raised: "IF(a > 0, NULL, raise_error('no'))", never: "NULL" };
  const checks = compileChecks(rules, "a INT", engine);
  for (const data of [[{ a: 1 }, { a: -1 }, { a: null }], { a: [1, -1, null] }]) {
    const all = Object.keys(rules);
    expect(checks.split(data).rejected.map((row) => row.rules)).toEqual([["never"], all, all]);
  }
});

test.each([
  ["s", { n: 1 }, { n: 1, m: 2 }, "s.m"],
  ["l", [{ n: 1 }], [{ n: 1, m: null }], "l.element.m"],
  ["m", new Map([["k", { n: 1 }]]), { k: { n: 1, m: 2 } }, "m.value.m"],
])("a field too many in %s is a difference", (name, value, more, path) => {
  const frame = createDataFrame([{ [name]: value }]);
  assertDataFrameEqual(frame, [{ [name]: value }]);
  for (const rows of [[{ [name]: more }], [[more]]]) {
    expect(errorOf(() => assertDataFrameEqual(frame, rows)).reason).toContain(`\`${path}\``);
    expect(errorOf(() => assertDataFrameEqual(rows, frame)).condition).toBe("DIFFERENT_SCHEMA");
  }
});
