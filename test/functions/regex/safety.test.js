import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { backtrackingWork } from "../../../src/runtime/regex/cost.js";
import { parseRegex } from "../../../src/runtime/regex/parser.js";

const run = (expression, s, p, limits) => compile(expression, "s STRING, p STRING", { limits })({ s, p });
const rlike = (s, p, limits) => run("s RLIKE p", s, p, limits);

describe("patterns that make a backtracking engine hang", () => {
  test.each([
    ["(a+)+$", `${"a".repeat(40)}!`],
    ["(a+)+$", `${"a".repeat(4000)}!\n`],
    ["^(a|aa)+$", `${"a".repeat(100)}!`],
    ["^(\\w+\\s?)*$", `${"word ".repeat(100)}!`],
    ["a*a*a*a*a*b", "a".repeat(10_000)],
    ["\\s+$", `${" ".repeat(1_000_000)}x`],
    ["(?:a?){40}a{40}b", "a".repeat(40)],
    [`${"(|)".repeat(60)}\\bx`, "ax"],
    ["(?<!b)(a+)+(?=c)", "a".repeat(200)],
  ])("%s is answered", (pattern, subject) => {
    expect(rlike(subject, pattern)).toBe(false);
  });

  test("they are replaced and split too", () => {
    const gap = " ".repeat(100_000);
    expect(run("regexp_replace(s, p, '')", `${gap}x  `, "\\s+$")).toBe(`${gap}x`);
    expect(run("size(split(s, p))", "ab , ".repeat(20_000), "\\s*,\\s*")).toBe(20_001);
    expect(run("regexp_extract(s, p, 2)", `${"a".repeat(500)}! aab`, "((a+)+)b")).toBe("aa");
  });

  test("searches that each read to the end are charged for it", () => {
    expect(run("regexp_count(s, p)", "a".repeat(300), "a.*b|a")).toBe(300);
    expect(() => run("regexp_count(s, p)", "a".repeat(100_000), "a.*b|a", { work: 1_000_000 })).toThrow(/work limit/);
  });

  test.each(["^(a+)+\\1$", "^(?=(a+)+$)", "^(?>x?)(a+)+$", "^((a{1,100}){1,100}){1,100}$"])(
    "%s, which RE2 cannot take over, is refused",
    (pattern) => {
      expect(() => rlike(`${"a".repeat(40)}!`, pattern)).toThrow(/^\[LIMIT_EXCEEDED\].*limits\.unsafeRegex/);
      expect(rlike("a".repeat(40), pattern, { unsafeRegex: true })).toBe(true);
    },
  );

  test("unsafeRegex must be a boolean", () => {
    expect(() => rlike("a", "a", { unsafeRegex: 1 })).toThrow(/limits\.unsafeRegex/);
  });

  test("password rules and doubled words work on long strings", () => {
    const rule = "^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?!.*\\s).{8,}$";
    expect(rlike(`${"a".repeat(100_000)}B1`, rule)).toBe(true);
    expect(rlike(`${"a".repeat(100_000)}B`, rule)).toBe(false);
    expect(rlike(`${"one two ".repeat(200)}two`, "\\b(\\w+)\\s+\\1\\b")).toBe(true);
  });

  test.each([["(".repeat(100_000)], ["[".repeat(100_000)], ["a".repeat(1_000_000)], ["[\\p{L}]".repeat(1000)]])(
    "an oversized pattern is refused (%#)",
    (pattern) => {
      expect(() => rlike("a", pattern)).toThrow(/^\[LIMIT_EXCEEDED\]/);
    },
  );
});

describe("the bound on backtracking", () => {
  const degree = (pattern) => {
    const [small, large] = [10_000, 100_000].map((n) => backtrackingWork(parseRegex(pattern, "").root, n, new Set()));
    return large === Infinity ? "exponential" : Math.round(Math.log10(large / small));
  };

  test.each([
    ["\\s+", 1],
    ["^\\d{4}-\\d\\d-\\d\\d$", 1],
    ["^[a-z]+@[a-z]+\\.(com|org|net)$", 1],
    ["\\s+$", 2],
    ["^(\\d+,)*$", 2],
    ["^.*a.*b.*c$", 3],
    ["a*a*a*a*a*b", 6],
    ["^(\\d+,?)*$", "exponential"],
    ["^(a|ab|b)*c", "exponential"],
    ["(?<=^(?:a|a)a+)x(a*)*y", "exponential"],
  ])("of %s has degree %s", (pattern, expected) => {
    expect(degree(pattern)).toBe(expected);
  });
});

describe("what cannot be translated is refused by name", () => {
  test.each([
    ["\\Ga", /\\G/],
    ["\\X", /grapheme cluster/],
    ["\\b{g}", /grapheme boundary/],
    ["\\N{DIGIT ONE}", /character's name/],
    ["(?c)a", /canonical equivalence/],
    ["\\p{InRunic}", /Unicode block/],
    ["(a*)?\\1", /back-reference/],
    ["(?<=a*b*)c", /look-behind/],
    ["(|a)*", /prefers to match nothing/],
    ["(a*)*", /can match nothing/],
  ])("%s", (pattern, named) => {
    const extract = () => run("regexp_extract(s, p, 1)", "aa", pattern);
    expect(extract).toThrow(/^\[UNSUPPORTED_FEATURE\]/);
    expect(extract).toThrow(named);
  });
});
