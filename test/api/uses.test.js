import { expect, test } from "vitest";
import { compile, compileChecks, compilePredicate, compileRules, createDataFrame, F, sql } from "../../src/index.js";
import { errorOf } from "../support/check.js";

const SCHEMA =
  "s STRING, n INT, user STRUCT<Plan: STRING, home: STRUCT<zip: INT>>, m MAP<STRING, STRUCT<a: INT>>, " +
  "c MAP<STRING COLLATE UTF8_LCASE, INT>, items ARRAY<STRUCT<sku: STRING>>";

test.each([
  ["USER.plan = 'pro' AND user['home'].zip > n AND user.plan <> s", ["user.Plan", "user.home.zip", "n", "s"]],
  ["m['k'].a + element_at(m, 'j').a", ["m.k.a", "m.j.a"]],
  ["m[s].a", ["m", "s"]],
  ["c['k']", ["c"]],
  ["exists(items, item -> item.sku = s) OR items[0].sku = 'a'", ["items", "s"]],
  ["IF(n > 0, user, NULL).home.zip", ["n", "user"]],
  ["to_json(struct(user.*))", ["user.Plan", "user.home"]],
  ["true OR IDENTIFIER('us' || 'er').plan = 'a'", ["user.Plan"]],
])("the paths of %s", (text, paths) => {
  expect(compile(text, SCHEMA).uses.paths).toEqual(paths.map((path) => path.split(".")));
});

test("uses lists functions and parameters as written, and cannot be changed", () => {
  const text = "LOWER(trim(s)) IN (:a, lower(:b)) AND array_contains(:list, n) AND m[:a].a IS NULL AND s RLIKE 'x'";
  const { uses } = compilePredicate(text, SCHEMA, { params: { unused: 1, list: [1], b: "b", a: "a" } });
  expect(uses).toEqual({
    paths: [["s"], ["n"], ["m", "a", "a"]],
    functions: ["lower", "trim", "array_contains", "rlike"],
    params: ["a", "b", "list"],
  });
  expect(() => uses.paths[0].push("x")).toThrow(TypeError);
});

const allowing = (text, allowedFunctions, options) => compile(text, SCHEMA, { allowedFunctions, ...options });

test("operators, casts and values need no permission", () => {
  const text = `CASE WHEN NOT n + 1 BETWEEN 1 AND -n DIV 2 OR s || 'a' ILIKE ANY ('a') AND s LIKE 'b' THEN n IN (1) END IS NOT NULL
    AND CAST(n AS STRING) <=> :p[0].a AND (n, s) = (1, 'a') AND (n > 1) IS NOT UNKNOWN`;
  expect(allowing(text, [], { params: { p: [{ a: "x" }] } }).uses.functions).toEqual([]);
});

test.each([
  ["lower(s) = UPPER(s)", "UPPER(s)"],
  ["lcase(s)", "lcase(s)"],
  ["n > 0 AND s RLIKE 'a'", "s RLIKE 'a'"],
  ["s COLLATE UNICODE", "s COLLATE UNICODE"],
  ["IDENTIFIER('upp' || 'er')(s)", "IDENTIFIER('upp' || 'er')(s)"],
  ["exists(items, x -> hex(x.sku) = '')", "hex(x.sku)"],
  ["false AND current_date IS NULL", "current_date"],
  ["mine(1)", "mine(1)"],
])("%s is refused at its call", (text, call) => {
  const functions = { mine: { parameters: ["INT"], returns: "INT", body: (n) => n } };
  compile(text, SCHEMA, { functions });
  const { condition, position } = errorOf(() => allowing(text, ["LOWER", "exists"], { functions }));
  expect([condition, text.slice(position.start, position.end)]).toEqual(["FUNCTION_NOT_ALLOWED", call]);
});

test("the list holds wherever text is compiled", () => {
  const options = { allowedFunctions: ["lower"] };
  const frame = createDataFrame([{ s: "a" }, { s: null }], "s STRING", options);
  const attempts = [
    () => compile(F.upper("s"), "s STRING", options),
    () => compileRules({ r: "upper(s) = 'A'" }, "s STRING", options),
    () => compileChecks({ r: "upper(s) = 'A'" }, "s STRING", options),
    () => sql("SELECT upper('a')", {}, options),
    () => sql("SELECT * FROM VALUES (upper('a'))", {}, options),
    () => sql("SELECT s FROM t LIMIT abs(1)", { t: frame }),
    () => frame.filter("upper(s) = 'A'"),
  ];
  options.allowedFunctions.push("trim");
  for (const attempt of attempts) expect(errorOf(attempt).condition).toBe("FUNCTION_NOT_ALLOWED");
  expect(errorOf(() => sql("SELECT trim(s) FROM t", { t: frame })).condition).toBe("FUNCTION_NOT_ALLOWED");
  expect(frame.na.fill("b").na.drop().count()).toBe(2);
});

test("a list that is wrong is refused", () => {
  expect(errorOf(() => allowing("1", ["lowr"])).message).toContain("`lower`");
  for (const wrong of ["lower", [1], null])
    expect(errorOf(() => allowing("1", wrong)).condition).toBe("INVALID_ARGUMENT");
});
