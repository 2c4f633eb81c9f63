import { describe, expect, test } from "vitest";
import { compile, compilePredicate } from "../../src/index.js";
import { check, ENGINES, errorOf, raises } from "../support/check.js";

describe("faults that similar libraries have had", () => {
  test("a comparison with NULL is NULL, negated too", () => {
    const input = { schema: "q INT", row: { q: null } };
    check("q <= 3", null, input);
    check("NOT (q <= 3)", null, input);
    check("4 NOT IN (9, NULL)", null);
    expect(compilePredicate("NOT (q <= 3)", input.schema)(input.row)).toBe(false);
  });

  test("decimals and 64-bit integers are exact", () => {
    check("1.1 + 2.2 = 3.3", true);
    check("9007199254740993 - 1", 9007199254740992n);
    check("n + 2", 9007199254740993n, { schema: "n BIGINT", row: { n: 9007199254740991 } });
  });

  test("INT overflow raises, and wraps with ANSI off", () => {
    const input = { schema: "n INT", row: { n: 2147483647 } };
    check("n + 1", raises("ARITHMETIC_OVERFLOW"), input);
    check("n + 1", -2147483648, { ...input, ansi: false });
  });

  test("NaN equals NaN and sorts last", () => {
    const input = { schema: "x DOUBLE, big DOUBLE", row: { x: Number.NaN, big: Number.POSITIVE_INFINITY } };
    check("x = x", true, input);
    check("x > big", true, input);
    check("x >= 1e300", true, input);
    check("big < x", true, input);
    check("x <= 0", false, input);
    for (const length of [0, 3, 40]) {
      const others = Array.from({ length }, (_, i) => `${i}D, `).join("");
      check(`x IN (${others}double('NaN'))`, true, input);
      check(`x IN (${others}-1D)`, false, input);
    }
  });

  test("strings are ordered by code point", () => {
    check("a < b", true, { schema: "a STRING, b STRING", row: { a: "\uFF5E", b: "😀" } });
    check("'\\uFF5E' < '😀'", true);
  });

  test("a subexpression of two unchosen branches is not evaluated", () => {
    const text = "CASE WHEN d > 0 THEN 6/d WHEN d < 0 THEN -(6/d) END";
    check(text, null, { schema: "d INT", row: { d: 0 } });
    check(text, 3, { schema: "d INT", row: { d: -2 } });
  });

  test.each(ENGINES)("10,000 terms joined by OR, with %o", (engine) => {
    const text = Array.from({ length: 10_000 }, (_, i) => `x = ${i}`).join(" OR ");
    const rows = [{ x: 0 }, { x: 9999 }, { x: 10_000 }, { x: null }];
    expect(compile(text, "x INT", engine).map(rows)).toEqual([true, true, false, null]);
    expect(compilePredicate(text, "x INT", engine).count(rows)).toBe(2);
  });

  test.each(ENGINES)("a CASE of 3,000 branches, with %o", (engine) => {
    const branches = Array.from({ length: 3000 }, (_, i) => `WHEN ${i} THEN 'n${i}'`).join(" ");
    const kernel = compile(`CASE x + 1 ${branches} ELSE 'other' END`, "x INT", engine);
    expect([-1, 1500, 2998, 2999, null].map((x) => kernel({ x }))).toEqual(["n0", "n1501", "n2999", "other", "other"]);
  });

  test("a column's name is never code", () => {
    const name = "a'\"]*/";
    check(`\`${name}\` + 1`, 3, { schema: `\`${name}\` INT`, row: { [name]: 2 } });
  });

  test.each(["constructor", "toString", "__proto__"])("a row does not inherit %s", (name) => {
    check(`${name} IS NULL`, true, { schema: `${name} STRING`, row: {} });
    check(name, "own", { schema: `${name} STRING`, row: { [name]: "own" } });
  });

  test("a misspelt column is underlined, and the right one suggested", () => {
    const error = errorOf(() => compile("1 < 2 AND prise > 1", "price INT"));
    expect(error.condition).toBe("UNRESOLVED_COLUMN.WITH_SUGGESTION");
    expect(error.sqlState).toBe("42703");
    expect(error.position).toEqual({ start: 10, end: 15, line: 1, column: 11 });
    expect(error.message).toContain("Did you mean `price`?\n  1 < 2 AND prise > 1\n            ^^^^^");
  });

  test("references include the columns that the optimizer removes", () => {
    expect(compile("true OR B > c", "a INT, b INT, c INT").references).toEqual(["b", "c"]);
  });
});
