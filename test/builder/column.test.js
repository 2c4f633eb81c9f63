import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../src/functions/built-ins.js";
import { col, compile, compilePredicate, DecimalType, expr, F, lit, when } from "../../src/index.js";
import { ENGINES, errorOf } from "../support/check.js";

const DECLARATIONS = FAMILIES.flatMap(({ declarations }) => declarations);

const schema = "a INT, b INT, x INT, s STRING, xs ARRAY<INT>, p STRUCT<q: INT>, `c.d` INT, ps ARRAY<STRUCT<q: INT>>";
const [a, b, s] = [col("a"), col("b"), col("s")];

test.each([
  [a.geq(18).and(b.lt(2)).and(s.isNotNull()), "a >= 18 AND b < 2 AND s IS NOT NULL"],
  [a.gt(1).or(b.leq(2)).and(a.notEqual(b)), "(a > 1 OR b <= 2) AND a != b"],
  [a.plus(1).multiply(b.minus(-2)).divide(0.5).mod(3), "(a + 1) * (b - -2) / 0.5D % 3"],
  [a.bitwiseOR(1).bitwiseAND(b).bitwiseXOR(2n), "(a | 1) & b ^ 2L"],
  [expr("a > 1 OR a < 0").or(b.gt(1)).or(false), "a > 1 OR a < 0 OR b > 1 OR FALSE"],
  [a.eqNullSafe(null), "a <=> NULL"],
  [a.between(1, b), "a >= 1 AND a <= b"],
  [a.isin(1, 2).not(), "a NOT IN (1, 2)"],
  [s.isin(new Set(["it's", "b"])), "s IN ('it\\'s', 'b')"],
  [a.isin([]), "FALSE"],
  [s.like("a%").or(s.ilike("_b")), "s LIKE 'a%' OR s ILIKE '_b'"],
  [s.substr(1, 2).startsWith("a"), "startswith(substr(s, 1, 2), 'a')"],
  [a.cast(new DecimalType(8, 2)).try_cast("int"), "TRY_CAST(CAST(a AS DECIMAL(8,2)) AS INT)"],
  [col("p").getField("q").plus(col("p.q")).plus(col("`c.d`")), "p.q + p.q + `c.d`"],
  [col("ps").getItem(0).getField("q"), "ps[0].q"],
  [a.as("n").plus(1).as("m"), "a + 1"],
  [
    when(a.gt(1), "big").when(a.gt(0), "small").otherwise(s),
    "CASE WHEN a > 1 THEN 'big' WHEN a > 0 THEN 'small' ELSE s END",
  ],
  [expr("a + 1").multiply(2), "(a + 1) * 2"],
  [lit({ k: [1, a] }), "named_struct('k', array(1, a))"],
  [F.lpad("s", 5, "a"), "lpad(s, 5, 'a')"],
  [F.coalesce("a", "b", 0), "coalesce(a, b, 0)"],
  [F.concat_ws("-", "s", "s"), "concat_ws('-', s, s)"],
  [F.trim("s", "a"), "trim('a', s)"],
  [F.transform("xs", (v, i) => v.plus(i)), "transform(xs, (x, y) -> x + y)"],
  [F.transform("xs", (v) => v.plus(col("X"))), "transform(xs, y -> y + X)"],
  [
    F.transform("ps", (v) => F.filter("xs", (w) => w.gt(v.getField("q")))),
    "transform(ps, y -> filter(xs, x -> x > y.q))",
  ],
])("a Column is the kernel of its text: %#", (column, text) => {
  expect(compile(column, schema).toSql()).toBe(text);
  expect(compile(column, schema)).toBe(compile(text, schema));
});

test("a struct keeps its fields' aliases", () => {
  expect(compile(F.struct("a", b.plus(1).as("n")), schema)({ a: 1, b: 2 })).toEqual({ a: 1, n: 3 });
});

test("F has every function that has a plain name", () => {
  const names = DECLARATIONS.flatMap((declaration) => declaration.names).filter((name) => /^\w+$/.test(name));
  expect(names.filter((name) => typeof F[name] !== "function")).toEqual([]);
  expect(F["+"]).toBeUndefined();
});

test("a long chain is flat, and a deep or exploding tree is refused", () => {
  let all = a.gt(-1);
  for (let i = 0; i < 10_000; i++) all = all.and(a.notEqual(i));
  expect(compilePredicate(all, schema).map([{ a: 9999 }, { a: 10_000 }])).toEqual([false, true]);
  let [deep, doubled] = [a, a];
  for (let i = 0; i < 50_000; i++) deep = deep.plus(1);
  for (let i = 0; i < 60; i++) doubled = doubled.plus(doubled);
  for (const column of [deep, doubled, F.transform("xs", () => doubled)]) {
    expect(errorOf(() => compile(column, schema)).condition).toBe("LIMIT_EXCEEDED");
  }
});

test("misuse is named", () => {
  expect(errorOf(() => compile(a.plus(col("nope")), schema)).message).toContain("a + nope\n      ^^^^");
  for (const name of ["a..b", "a.", "`a", "a`b", "`a`b"]) {
    expect(errorOf(() => col(name)).condition).toBe("INVALID_ATTRIBUTE_NAME_SYNTAX");
  }
  const misuses = [
    () => a.otherwise(1),
    () => when(a, 1).otherwise(2).when(a, 3),
    () => when("a", 1),
    () => a.gt(),
    () => col(1),
  ];
  for (const misuse of misuses) expect(errorOf(misuse).condition).toBe("INVALID_ARGUMENT");
  expect(errorOf(() => a.over()).condition).toBe("UNSUPPORTED_FEATURE");
});

describe.each(ENGINES)("%o", (engine) => {
  test("params are values or Columns, and never text to parse", () => {
    const run = (value) => compile(":v", schema, { ...engine, params: { v: value } })({ a: 4 });
    expect([run("a' OR 1"), run(a.plus(1)), run(2n), run([1, null]), run(null)]).toEqual([
      "a' OR 1",
      5,
      2n,
      [1, null],
      null,
    ]);
    expect(errorOf(() => compile(":w", "", { ...engine, params: {} })).condition).toBe("UNBOUND_SQL_PARAMETER");
  });

  test("a caller's function gets casts and null handling", () => {
    const cause = new Error("no");
    const functions = {
      twice: { parameters: ["BIGINT"], returns: "BIGINT", body: (n) => n * 2n },
      label: { parameters: ["STRING"], returns: "STRING", acceptsNulls: true, body: (text) => text ?? "none" },
      wrong: { parameters: [], returns: "INT", body: () => "1" },
      fails: {
        parameters: ["INT"],
        returns: "INT",
        body: () => {
          throw cause;
        },
      },
    };
    const kernel = (expression) => compile(expression, schema, { ...engine, functions });
    expect(kernel(F.call_function("TWICE", "a")).map([{ a: 2 }, {}])).toEqual([4n, null]);
    expect(kernel("label(a)").map([{ a: 2 }, {}])).toEqual(["2", "none"]);
    expect(kernel("IF(a > 0, fails(a), 0)")({ a: 0 })).toBe(0);
    expect(errorOf(() => kernel("fails(a)")({ a: 1 }))).toMatchObject({ condition: "FAILED_EXECUTE_UDF", cause });
    expect(errorOf(() => kernel("wrong()")({})).message).toContain("declared INT");
    expect(errorOf(() => kernel("twice(1, 2)")).condition).toMatch(/^WRONG_NUM_ARGS/);
  });
});
