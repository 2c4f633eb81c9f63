import { describe, expect, test } from "vitest";
import { compile, compilePredicate } from "../../src/index.js";
import { check, ENGINES, errorOf, raises } from "../support/check.js";

const TRUTHS = [true, false, null];

describe("three-valued logic", () => {
  test.each(TRUTHS.flatMap((a) => TRUTHS.map((b) => [a, b])))("%s and %s", (a, b) => {
    const input = { schema: "a BOOLEAN, b BOOLEAN", row: { a, b } };
    const unknown = a === null || b === null;
    check("a AND b", a === false || b === false ? false : unknown ? null : true, input);
    check("a OR b", a === true || b === true ? true : unknown ? null : false, input);
    check("a <=> b", a === b, { ...input, nullable: false });
  });

  test("AND goes on after a NULL, but a filter does not", () => {
    const input = { schema: "a BOOLEAN, d INT", row: { a: null, d: 0 } };
    check("a AND 1 / d > 0", raises("DIVIDE_BY_ZERO"), input);
    check("IF(a AND 1 / d > 0, 1, 2)", raises("DIVIDE_BY_ZERO"), input);
    for (const engine of ENGINES)
      expect(compilePredicate("a AND 1 / d > 0", input.schema, engine)(input.row)).toBe(false);
  });
});

describe("IF and CASE", () => {
  test("a NULL condition takes the else branch", () => {
    check("IF(age >= 18, 'Adult', 'Minor')", "Minor", { schema: "age INT", row: {}, nullable: false });
    check("CASE age WHEN NULL THEN 1 END", null, { schema: "age INT", row: {} });
  });

  test("branch types merge", () => {
    check("IF(c, 1, 2.5D)", 1, { schema: "c BOOLEAN", row: { c: true }, type: "double" });
    check("coalesce(NULL, 1Y, 2L)", 1n, { type: "bigint" });
    check("IF(true, 1, array(1))", raises("DATATYPE_MISMATCH.DATA_DIFF_TYPES"));
  });

  test("a condition must be BOOLEAN", () => {
    check("IF(1, 'a', 'b')", raises("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE"));
    check("CASE WHEN 'true' THEN 1 END", raises("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE"));
    expect(errorOf(() => compilePredicate("1 + 1")).condition).toBe("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN");
  });

  test("only the chosen branch runs, even if the other is a constant that fails", () => {
    check("IF(c, 1 / 0, 5)", 5, { schema: "c BOOLEAN", row: { c: false } });
    check("IF(c, 1 / 0, 5)", raises("DIVIDE_BY_ZERO"), { schema: "c BOOLEAN", row: { c: true } });
    check("nvl(n, 1 / 0)", 4, { schema: "n INT", row: { n: 4 } });
    check("nvl2(n, 1 / 0, 7)", 7, { schema: "n INT", row: {} });
  });

  test("nested nullif does not double the tree", () => {
    const text = `${"nullif(".repeat(60)}n${", 1)".repeat(60)}`;
    check(text, 2, { schema: "n INT", row: { n: 2 } });
    check(text, null, { schema: "n INT", row: { n: 1 } });
  });
});

describe("IS NULL", () => {
  test.each([
    ["BOOLEAN", false],
    ["TINYINT", 0],
    ["BIGINT", 0n],
    ["DOUBLE", Number.NaN],
    ["DECIMAL(4,1)", "0"],
    ["STRING", ""],
    ["BINARY", new Uint8Array()],
    ["DATE", "1970-01-01"],
    ["TIMESTAMP", new Date(0)],
    ["ARRAY<INT>", []],
    ["MAP<STRING,INT>", new Map([["k", null]])],
    ["STRUCT<a: INT>", { a: null }],
  ])("on %s", (type, x) => {
    check("x IS NOT NULL", true, { schema: `x ${type}`, row: { x }, nullable: false });
    check("x IS NULL", true, { schema: `x ${type}`, row: { x: undefined }, nullable: false });
  });

  test("is a constant where the answer is known", () => {
    for (const [text, answer] of [
      ["x IS NOT NULL", true],
      ["NULL IS NOT NULL", false],
    ]) {
      const { source } = compile(text, "x INT NOT NULL");
      expect(source).toContain(`return ${answer};`);
      expect(source).not.toMatch(/null|row\[/);
    }
  });

  test("AtLeastNNonNulls counts neither NULL nor NaN", () => {
    const input = { schema: "a INT, b DOUBLE, c STRING, d STRING", row: { a: 0, b: Number.NaN, c: "" } };
    for (const n of [0, 1, 2, 3, 4]) check(`atleastnnonnulls(${n}, a, b, c, d)`, n <= 2, input);
    check("atleastnnonnulls(1, b, d)", false, input);
  });
});

describe("assert_true", () => {
  const schema = "a INT, b INT";

  test("is NULL when the condition holds", () => {
    check("assert_true(a > b)", null, { schema, row: { a: 2, b: 1 }, type: "void" });
  });

  test.each(ENGINES)("raises for false and for NULL, with %o", (engine) => {
    const reason = (text, row) => errorOf(() => compile(text, schema, engine)(row)).reason;
    expect(reason("assert_true(a > b)", { a: 1, b: 2 })).toBe("'(a > b)' is not true!");
    expect(reason("assert_true(a > b, 'a is ' || a)", { a: 1 })).toBe("a is 1");
    expect(reason("assert_true(a > b, '')", {})).toBe("");
    check("assert_true(a > b)", raises("USER_RAISED_EXCEPTION"), { schema, row: {} });
  });

  test("raises when a row is evaluated, never at compile time", () => {
    const kernel = compile("assert_true(1 < 0)");
    expect(kernel.map([])).toEqual([]);
    expect(errorOf(() => kernel({})).sqlState).toBe("P0001");
  });
});
