import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { compile, compileChecks, compilePredicate, createDataFrame } from "../../src/index.js";

const SCHEMA = `user STRUCT<plan: STRING, age: INT, home: STRUCT<zip: STRING, city: STRING>>, tags ARRAY<STRING>, ns ARRAY<INT>,
  labels MAP<STRING, STRING>, ids MAP<BIGINT, STRING>, items ARRAY<STRUCT<qty: INT, sku: STRING>>, key STRING`;

/** The object, with more properties that must not be read. */
function trapped(object, ...names) {
  const get = () => {
    throw new Error("A getter ran.");
  };
  for (const name of names) Object.defineProperty(object, name, { get, enumerable: true });
  return object;
}

describe.each(["codegen", "interpreted"].flatMap((mode) => [true, false].map((optimize) => ({ mode, optimize }))))(
  "%j",
  (options) => {
    const run = (sql, row, more) => compile(sql, SCHEMA, { ...options, ...more })(row);

    const row = {
      user: trapped({ plan: "pro", home: trapped({ zip: "1" }, "city") }, "age"),
      tags: trapped(["a", "b"], 2),
      labels: trapped({ env: "prod" }, "team", "has"),
      items: [trapped({ qty: 1 }, "sku"), trapped({ qty: 5 }, "sku")],
    };

    test.each([
      ["user.plan || user.home.zip", "pro1"],
      ["user.home IS NULL", false],
      ["size(tags) + size(labels)", 6],
      ["tags[1] || element_at(tags, -3)", "ba"],
      ["array_contains(tags, 'b') AND array_position(tags, 'a') = 1", true],
      ["labels['env']", "prod"],
      ["map_contains_key(labels, 'team')", true],
      ["map_keys(labels)", ["env", "team", "has"]],
      ["map_values(map_filter(labels, (k, v) -> k = 'env'))", ["prod"]],
      ["items.qty", [1, 5]],
      ["array_max(items.qty)", 5],
      ["size(filter(items, i -> i.qty > 2))", 1],
      ["aggregate(filter(items, i -> i.qty > 0), 0, (sum, i) -> sum + i.qty)", 6],
      ["zip_with(items, array(1), (i, n) -> i.qty + nvl(n, 0))", [2, 5]],
      ["IF(user.plan = 'pro', user.home, NULL).zip", "1"],
      ["transform(array(true, false), b -> size(IF(b, labels, NULL)))", [3, null]],
      ["coalesce(get(items, 2), items[1]).qty", 5],
    ])("%s touches nothing else", (sql, expected) => expect(run(sql, row)).toEqual(expected));

    test("frames, checks and explanations touch nothing else", () => {
      const frame = createDataFrame([row], SCHEMA, options).selectExpr("user.home AS home").where("home.zip = '1'");
      expect(frame.selectExpr("home.zip").collect()).toEqual([{ zip: "1" }]);
      expect(compileChecks({ free: "user.plan = 'free'" }, SCHEMA, options).run([row]).failedRows).toBe(1);
      const { values } = compilePredicate("user.plan = 'free'", SCHEMA, options).explainRow(row);
      expect(values).toEqual({ "user.plan": "pro" });
    });

    test.each([
      [
        "user.home.zip",
        { user: { home: { zip: 1 } } },
        "`user.home.zip` is declared STRING, but its value is the number 1",
      ],
      ["user.plan", { user: "pro" }, "`user` is declared STRUCT"],
      ["user.plan", { user: [] }, "`user` is declared STRUCT"],
      ["user.plan", { user: new Date(0) }, "`user` is declared STRUCT"],
      ["user.plan", { user: new Map() }, "`user` is declared STRUCT"],
      ["size(tags)", { tags: "abc" }, "`tags` is declared ARRAY"],
      ["tags[0]", { tags: { 0: "a", length: 1 } }, "`tags` is declared ARRAY"],
      ["labels['0']", { labels: ["a"] }, "`labels` is declared MAP"],
      ["labels['a']", { labels: new Map().entries() }, "`labels` is declared MAP"],
      ["labels['a']", { labels: { a: 1 } }, "`labels[]` is declared STRING"],
      ["exists(items, i -> i.qty > 1)", { items: [{ qty: "2" }] }, "`items[].qty` is declared INT"],
      ["map_keys(ids)", { ids: { x: "a" } }, "`ids key` is declared BIGINT"],
      ["user.home", { user: { home: { city: 1 } } }, "`user.home.city` is declared STRING"],
    ])("%s refuses %o", (sql, given, message) => expect(() => run(sql, given)).toThrow(message));

    test("an inherited property is never a key", () => {
      const has = "array(labels[key], string(map_contains_key(labels, key)))";
      expect(run(has, { labels: Object.create({ env: "prod" }), key: "env" })).toEqual([null, "false"]);
      for (const key of ["constructor", "toString", "__proto__", "size"]) {
        expect(run(has.replaceAll("key]", `'${key}']`).replace("key)", `'${key}')`), { labels: {} })).toEqual([
          null,
          "false",
        ]);
        for (const labels of [{}, new Map()]) expect(run(has, { labels, key })).toEqual([null, "false"]);
        expect(run(has, { labels: JSON.parse(`{"${key}": "own"}`), key })).toEqual(["own", "true"]);
      }
    });

    test("any kind of map, from any realm, is read", () => {
      const maps = runInNewContext('[new Map([[1, "a"]]), new Map([[1n, "a"]]), { 1: "a" }]');
      for (const ids of maps)
        expect(run("array(ids[1], ids[2], string(size(ids)))", { ids })).toEqual(["a", null, "1"]);
    });

    test("what leaves a kernel or goes to a function is not the caller's own", () => {
      const items = [{ qty: 1, sku: "a" }];
      const seen = [];
      const functions = {
        see: { parameters: ["STRUCT<qty: INT, sku: STRING>"], returns: "INT", body: (item) => seen.push(item) },
      };
      run("transform(items, i -> see(i))", { items }, { functions });
      for (const copy of [seen[0], run("items[0]", { items }), run("filter(items, i -> true)", { items })[0]]) {
        expect(copy).toEqual(items[0]);
        expect(copy).not.toBe(items[0]);
      }
    });

    test("one stage's errors come before the next stage's", () => {
      const ns = [2147483647, 1, 0];
      expect(() => run("transform(filter(ns, n -> 1 / n > 0), n -> n + 1)", { ns })).toThrow("DIVIDE_BY_ZERO");
      expect(() => run("exists(transform(ns, n -> 1 / n), n -> n > 0)", { ns })).toThrow("DIVIDE_BY_ZERO");
      expect(() => run("size(transform(ns, n -> 1 / n))", { ns })).toThrow("DIVIDE_BY_ZERO");
    });

    test("loops count their work, row by row", () => {
      const rows = Array(50).fill({ ns: Array(20).fill(1) });
      for (const sql of ["exists(ns, n -> n > 1)", "size(filter(ns, n -> n > 1)) > 0", "array_contains(ns, 2)"]) {
        const rule = compilePredicate(sql, SCHEMA, { ...options, limits: { work: 500 } });
        expect(rule.count(rows)).toBe(0);
        expect(() => rule({ ns: Array(1000).fill(1) })).toThrow("work limit");
      }
      expect(run("exists(ns, n -> n = 1)", { ns: Array(1000).fill(1) }, { limits: { work: 500 } })).toBe(true);
    });

    test("reading all of an element again and again is paid for", () => {
      const schema = "maps ARRAY<MAP<STRING, INT>>";
      const maps = [Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`k${i}`, i]))];
      for (const use of [
        "size(maps[0]) < 0",
        "exists(map_keys(maps[0]), k -> true) IS NULL",
        "array(maps[0]) IS NULL AND i < 0",
      ]) {
        const sql = `exists(sequence(1, 100), i -> ${use})`;
        expect(() =>
          compile(sql, schema, { mode: options.mode, optimize: false, limits: { work: 20_000 } })({ maps }),
        ).toThrow("work limit");
      }
    });
  },
);

test("a chain is one loop, with no closure and no array between", () => {
  for (const sql of [
    "size(filter(items, i -> i.qty > 1))",
    "aggregate(transform(items, i -> i.qty), 0, (a, b) -> a + b)",
  ]) {
    const { source } = compile(sql, SCHEMA);
    expect(source.match(/for \(/g)).toHaveLength(1);
    expect(source).not.toMatch(/=>|\[\]|push/);
  }
});
