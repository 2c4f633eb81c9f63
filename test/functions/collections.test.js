import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";

const ENGINES = ["codegen", "interpreted"].flatMap((mode) => [true, false].map((optimize) => ({ mode, optimize })));

const list = (length, item) => Array.from({ length }, (_, i) => item(i)).join(",");

describe.each(ENGINES)("$mode, optimize $optimize", (options) => {
  const run = (text, limits) => compile(text, "n INT", { ...options, limits })({ n: 1 });

  test("IN takes 100,000 items", () => {
    const kernel = compile(`n IN (${list(100_000, (i) => 2 * i)})`, "n INT", options);
    expect([0, 1, 199_998, null].map((n) => kernel({ n }))).toEqual([true, false, true, null]);
  });

  test.each([1, 8, 9, 300])("a list of %i items finds NaN and -0.0, and gives NULL beside a NULL", (length) => {
    const items = list(length, (i) => i);
    const values = [Number.NaN, -0, 0.5];
    const answers = (text) => values.map((x) => compile(text, "x DOUBLE", options)({ x }));
    expect(answers(`x IN (${items})`)).toEqual([false, true, false]);
    expect(answers(`x IN (${items}, double('NaN'))`)).toEqual([true, true, false]);
    expect(answers(`x IN (NULL, ${items})`)).toEqual([null, true, null]);
  });

  test("IN evaluates its items from the left, until one matches", () => {
    const kernel = compile("n IN (1, 1 DIV 0, 2)", "n INT", options);
    expect([kernel({ n: 1 }), kernel({ n: null })]).toEqual([true, null]);
    expect(() => kernel({ n: 2 })).toThrow("DIVIDE_BY_ZERO");
  });

  test("functions take more arguments than a JavaScript call", () => {
    expect(run(`array(n, ${list(70_000, (i) => i)})[70000]`)).toBe(69_999);
    expect(run(`greatest(n, ${list(3_000, (i) => i)})`)).toBe(2_999);
  });

  test("set functions do linear work", () => {
    const text = "size(array_except(sequence(n, 20000), sequence(n + 5, 30000)))";
    expect(run(text, { work: 400_000 })).toBe(5);
  });

  const HUGE = "array_repeat(array_repeat(array_repeat(n, 9000), 9000), 9000)";

  test.each([
    "sequence(n, 2000000)",
    "array_repeat(n, 2000000)",
    "array_insert(array(n), -2000000, 0)",
    "flatten(array_repeat(sequence(n, 2000), 2000))",
    "sequence(DATE '0001-01-01' + n, DATE '9999-01-01', INTERVAL 25 HOURS)",
    "array_join(array_repeat(repeat('x', 9000 * n), 9000), '')",
    `${HUGE} < ${HUGE.replace("n,", "n * n,")}`,
    `size(array_distinct(${HUGE}))`,
    "exists(array(sequence(n, 9000)), a -> exists(a, x -> array_contains(a, -x)))",
  ])("%s stops at a limit", (text) => {
    expect(() => run(text, { work: 100_000 })).toThrow("LIMIT_EXCEEDED");
  });
});

describe("folding through lambdas", () => {
  const sourceOf = (text) => compile(text, "n INT").source;

  test.each([
    ["aggregate(array(1, 2), 0, (sum, x) -> sum + x * 10)", "30"],
    ["size(filter(array(1, 2, 3), x -> exists(array(2, 3), y -> y = x)))", "2"],
    ["CAST(array('7') AS ARRAY<INT>)[0]", "7"],
  ])("%s is a constant", (text, value) => expect(sourceOf(`n + ${text}`)).toBe(sourceOf(`n + ${value}`)));

  test("a lambda that reads a column, an outer parameter or a random source stays", () => {
    expect(compile("transform(array(1), x -> x + n)", "n INT")({ n: 2 })).toEqual([3]);
    expect(compile("transform(array(n), x -> transform(array(1), y -> x + y))", "n INT")({ n: 2 })).toEqual([[3]]);
    const random = compile("transform(array(1), x -> rand())", "");
    expect(random({})).not.toEqual(random({}));
  });
});
