// What the statements give on Spark is tested by `node tools/cluster/run.js`.
import { expect, test } from "vitest";
import { compileChecks, createDataFrame } from "../../src/index.js";
import { errorOf } from "../support/check.js";

const frame = createDataFrame([], "n INT");

test.each([
  ["orders", "orders"],
  ["shop.orders", "shop.orders"],
  ["parquet.`/data/a.parquet`", "parquet.`/data/a.parquet`"],
  ["`a.b`", "`a.b`"],
  ["order", "`order`"],
  ["my orders", "`my orders`"],
  ["t --", "`t --`"],
  ["t`; DROP TABLE t", "`t``; DROP TABLE t`"],
])("the table %s", (given, printed) => {
  expect(frame.toSql(given)).toBe(`SELECT * FROM ${printed}`);
  expect(compileChecks({ a: "n > 0" }, "n INT").toSql(given)).toContain(`FROM ${printed}\n`);
});

test("a table's name is required", () => {
  expect(errorOf(() => compileChecks({ a: "true" }).toSql()).condition).toBe("INVALID_ARGUMENT");
});

test("only a rule that can raise an error is guarded", () => {
  const rules = { "a b": "n > :least", ratio: { rule: "1 / n > 0", allowNull: true } };
  const text = compileChecks(rules, "n INT", { params: { least: 3 } }).toSql("t");
  expect(text).toContain("count_if(NOT ok1) AS `a b`");
  expect(text).toContain("\n    coalesce(n > 3, FALSE) AS ok1");
  expect(text).toMatch(/try_add\(.*least\(1 \/ n > 0, TRUE\).* AS ok2/);
});

test("a script sets what the statement needs", () => {
  const options = { ansi: false, timeZone: "Asia/Tokyo" };
  for (const each of [createDataFrame([], "n INT", options), compileChecks({ a: "n > 0" }, "n INT", options)]) {
    expect(each.sparkSettings).toMatchObject({
      "spark.sql.ansi.enabled": "false",
      "spark.sql.session.timeZone": "Asia/Tokyo",
    });
    const sets = Object.entries(each.sparkSettings).map(([key, value]) => `SET ${key}=${value};\n`);
    expect(each.toSql("t", { script: true })).toBe(`${sets.join("")}${each.toSql("t")};`);
  }
});
