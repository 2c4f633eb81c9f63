import { describe, expect, test } from "vitest";
import { compile, compilePredicate, Decimal } from "../../src/index.js";
import { ENGINES, errorOf } from "../support/check.js";

describe.each(ENGINES)("values at the boundary, with %o", (engine) => {
  const through = (type, x, options) => compile("x", `x ${type}`, { ...engine, ...options })({ x });

  test.each([
    ["INT", -0, 0],
    ["BIGINT", 5, 5n],
    ["BIGINT", -(2n ** 63n), -(2n ** 63n)],
    ["FLOAT", 0.1, Math.fround(0.1)],
    ["DECIMAL(5,2)", 19.99, new Decimal(1999, 2)],
    ["DECIMAL(5,2)", "1.500", new Decimal(150, 2)],
    ["DECIMAL(38,0)", 10n ** 37n, new Decimal(10n ** 37n, 0)],
    ["DECIMAL(5,2)", new Decimal(3, 0), new Decimal(300, 2)],
    ["DATE", "2024-02-29", new Date("2024-02-29")],
    ["DATE", new Date("0001-01-01"), new Date("0001-01-01")],
    ["TIMESTAMP", "2024-01-01T01:00:00+01:00", new Date("2024-01-01")],
    ["TIMESTAMP_NTZ", new Date(-1), new Date(-1)],
    ["BINARY", Buffer.from([1, 255]), new Uint8Array([1, 255])],
    ["CHAR(3)", "a", "a  "],
    ["INTERVAL DAY", "2", "INTERVAL '2' DAY"],
    ["ARRAY<BIGINT>", [1, undefined], [1n, null]],
    ["ARRAY<INT>", new Int32Array([4]), [4]],
    ["MAP<INT,STRING>", { 7: "a" }, new Map([[7, "a"]])],
    ["STRUCT<a: DATE, constructor: INT>", { a: "2020-01-01" }, { a: new Date("2020-01-01"), constructor: null }],
  ])("%s takes %o", (type, given, returned) => {
    expect(through(type, given)).toEqual(returned);
  });

  test.each([
    ["BOOLEAN", 1],
    ["TINYINT", 128],
    ["SMALLINT", -32769],
    ["INT", 1.5],
    ["INT", 2 ** 31],
    ["INT", "1"],
    ["INT", 1n],
    ["BIGINT", 2 ** 53],
    ["BIGINT", 2n ** 63n],
    ["FLOAT", 1e39],
    ["DOUBLE", "1"],
    ["DECIMAL(5,2)", 0.1 + 0.2],
    ["DECIMAL(5,2)", 1000],
    ["DECIMAL(5,2)", "1e-999999999"],
    ["DECIMAL(5,2)", Number.NaN],
    ["STRING", 1],
    ["VARCHAR(2)", "abc"],
    ["BINARY", "ab"],
    ["DATE", "2023-02-29"],
    ["DATE", "2024"],
    ["DATE", new Date("2024-01-01T23:00:00Z")],
    ["TIMESTAMP", new Date(Number.NaN)],
    ["TIMESTAMP", 0],
    ["ARRAY<INT>", "12"],
    ["ARRAY<INT>", ["1"]],
    ["MAP<STRING,INT>", [["a", 1]]],
    ["STRUCT<a: INT>", [1]],
  ])("%s refuses %o", (type, given) => {
    expect(errorOf(() => through(type, given)).condition).toBe("INVALID_INPUT_VALUE");
  });

  test("an error names the column, the value and the row, and points at the text", () => {
    const adult = compilePredicate("ok AND age >= 18", "ok BOOLEAN, age INT", engine);
    const error = errorOf(() =>
      adult.filter([
        { ok: false, age: "unread" },
        { ok: true, age: "30" },
      ]),
    );
    expect(error.message).toMatch(
      /^\[INVALID_INPUT_VALUE\] `age` is declared INT, but its value is the string "30".*\(row 1\)/,
    );
    expect([error.row, error.position.start, error.position.end]).toEqual([1, 7, 10]);
  });

  test("a NULL in a NOT NULL column or field is an error", () => {
    expect(errorOf(() => through("INT NOT NULL", undefined)).condition).toBe("NOT_NULL_ASSERT_VIOLATION");
    expect(errorOf(() => through("STRUCT<zip: INT NOT NULL>", {})).message).toContain("`x.zip`");
  });

  test("try_ functions do not hide ill-typed input", () => {
    const kernel = compile("try_add(x, 1)", "x INT", engine);
    expect(errorOf(() => kernel({ x: "1" })).condition).toBe("INVALID_INPUT_VALUE");
  });

  test("a row must be an object", () => {
    expect(errorOf(() => compile("x", "x INT", engine).map([{}, null])).message).toMatch(/must be an object.*row 1/);
  });

  test("the output option picks other forms", () => {
    const output = { bigint: "number", decimal: "string", timestamp: "string" };
    expect(through("ARRAY<BIGINT>", [7n], { output })).toEqual([7]);
    expect(through("DECIMAL(4,2)", 1.5, { output })).toBe("1.50");
    expect(through("DECIMAL(4,2)", "1.5", { output: { decimal: "number" } })).toBe(1.5);
    expect(through("TIMESTAMP", "1969-12-31T23:59:59.000001Z", { output })).toBe("1969-12-31T23:59:59.000001Z");
    expect(errorOf(() => through("BIGINT", 2n ** 53n + 1n, { output })).condition).toBe("UNSAFE_OUTPUT_CONVERSION");
  });

  test("timestamp text without an offset is in the session's zone", () => {
    expect(through("TIMESTAMP", "2024-07-01 12:00:00", { timeZone: "Europe/Oslo" })).toEqual(
      new Date("2024-07-01T10:00:00Z"),
    );
  });

  test("changing a result does not change the next", () => {
    const kernel = compile("array(x'01')", "", engine);
    kernel({})[0][0] = 9;
    kernel({}).pop();
    expect(kernel({})).toEqual([new Uint8Array([1])]);
  });

  test("a run-time error points at the operation that failed", () => {
    const error = errorOf(() => compile("a / b +\n  a / c", "a INT, b INT, c INT", engine)({ a: 1, b: 1, c: 0 }));
    expect(error.position).toEqual({ start: 10, end: 15, line: 2, column: 3 });
    expect(error.stack).toContain("^^^^^");
  });
});
