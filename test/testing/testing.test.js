import { expect, test } from "vitest";
import { ArrayType, createDataFrame, DoubleType, parseSchema, StructField, StructType, sql } from "../../src/index.js";
import { assertDataFrameEqual, assertSchemaEqual } from "../../src/testing/index.js";
import { errorOf, outcome, raises } from "../support/check.js";

const names = (nullable) => new StructType([new StructField("names", new ArrayType(new DoubleType(), true), nullable)]);
const differences = (...args) =>
  errorOf(() => assertSchemaEqual(...args))
    .message.split("\n\n")[1]
    .split("\n");

test("the examples of PySpark's page", () => {
  assertSchemaEqual(names(true), names(true));
  assertSchemaEqual(names(true), names(false));
  const error = errorOf(() => assertSchemaEqual(names(true), names(false), { ignoreNullable: false }));
  expect(error).toMatchObject({ actual: names(true), expected: names(false) });
  expect(error.message).toBe(`[DIFFERENT_SCHEMA] Schemas do not match.
--- actual
+++ expected
- StructType([StructField('names', ArrayType(DoubleType(), True), True)])
?                                                                 ^^^
+ StructType([StructField('names', ArrayType(DoubleType(), True), False)])
?                                                                 ^^^^

names: nullable, expected NOT NULL`);

  const df1 = createDataFrame(
    [
      [1n, 1000n],
      [2n, 3000n],
    ],
    ["id", "number"],
  );
  const df2 = createDataFrame(
    [
      ["1", 1000n],
      ["2", 5000n],
    ],
    ["id", "amount"],
  );
  expect(errorOf(() => assertSchemaEqual(df1.schema, df2.schema)).message).toContain(`
- StructType([StructField('id', LongType(), True), StructField('number', LongType(), True)])
?                               ^^                               ^^^^^
+ StructType([StructField('id', StringType(), True), StructField('amount', LongType(), True)])
?                               ^^^^                              ++++ ^
`);
  assertSchemaEqual("a INT, b DOUBLE", "b DOUBLE, a INT", { ignoreColumnOrder: true });
  assertSchemaEqual("a INT, c DOUBLE", "b INT, d DOUBLE", { ignoreColumnName: true });
});

test("each difference has a path, and only nullability is ignored", () => {
  assertSchemaEqual("a MAP<INT, ARRAY<STRUCT<b: INT NOT NULL>>>", "a MAP<INT, ARRAY<STRUCT<b: INT>>>");
  expect(
    differences(
      "address STRUCT<zip: INT>, extra INT, m MAP<STRING,INT>, d ARRAY<DECIMAL(8,2)>, s STRING",
      "address STRUCT<zip: STRING>, m MAP<STRING,DATE>, d ARRAY<DECIMAL(8,4)>, s STRING COLLATE UTF8_LCASE, z DATE",
    ),
  ).toEqual([
    "address.zip: INT, expected STRING",
    "extra: INT, not expected",
    "m.value: INT, expected DATE",
    "d.element: DECIMAL(8,2), expected DECIMAL(8,4)",
    "s: STRING, expected STRING COLLATE UTF8_LCASE",
    "z: missing, expected DATE",
  ]);
  expect(differences("a INT, b INT", "b INT, a INT")).toEqual(["a: before b, expected after it"]);
  expect(differences("a INT COMMENT 'x'", "a INT", { ignoreNullable: false })).toEqual([
    'a: metadata {"comment":"x"}, expected {}',
  ]);
});

test("order and names are ignored at the top level only, and sorting comes first", () => {
  const both = { ignoreColumnOrder: true, ignoreColumnName: true };
  assertSchemaEqual("b INT, a DATE", "x DATE, y INT", both);
  expect(differences("b INT, a DATE", "x INT, y DATE", both)).toEqual([
    "0: DATE, expected INT",
    "1: INT, expected DATE",
  ]);
  expect(differences("s STRUCT<a: INT>", "t STRUCT<b: INT>", both)).toHaveLength(2);
  expect(errorOf(() => assertSchemaEqual("", "", { ignoreNulable: true })).message).toContain("ignoreNullable");
});

test("a schema survives DDL and JSON", () => {
  const schema = parseSchema("`a b` DECIMAL(8,2) NOT NULL COMMENT 'x', m MAP<STRING, ARRAY<STRUCT<t: TIMESTAMP_NTZ>>>");
  for (const text of [schema.toDDL(), schema.json()]) expect(parseSchema(text)).toEqual(schema);
});

test("assertDataFrameEqual", () => {
  const frame = (...rows) => createDataFrame(rows, "x DOUBLE, s STRING");
  const result = (...args) => outcome(() => assertDataFrameEqual(...args));
  const actual = frame([1, "b"], [1.000001, "a"], [Number.NaN, null]);
  const expected = frame([Number.NaN, null], [1, "a"], [1.000001, "b"]);
  expect(result(actual, expected)).toBeUndefined();
  expect(result(actual, expected, { checkRowOrder: true })).toEqual(raises("DIFFERENT_ROWS"));
  expect(result(actual, expected, { rtol: 0 })).toEqual(raises("DIFFERENT_ROWS"));
  expect(result(actual, expected.select("s", "x"))).toEqual(raises("DIFFERENT_SCHEMA"));
  expect(result(actual, expected.select("s", "x"), { ignoreColumnOrder: true })).toBeUndefined();
  expect(result(frame([1, ""]), frame([Infinity, ""]))).toEqual(raises("DIFFERENT_ROWS"));
  expect(
    result(sql("SELECT 1L n, map(1, 2, 3, 4) m"), [
      {
        n: 1,
        m: new Map([
          [3, 4],
          [1, 2],
        ]),
      },
    ]),
  ).toBeUndefined();
  expect(result(sql("SELECT 1 n"), [{ n: 1, more: 2 }])).toEqual(raises("DIFFERENT_SCHEMA"));
  expect(result([{ n: 1 }], [{ n: 1.000001 }])).toBeUndefined();
  expect(result(sql("SELECT timestamp_micros(1) t"), sql("SELECT timestamp_micros(2) t"))).toEqual(
    raises("DIFFERENT_ROWS"),
  );

  const error = errorOf(() => assertDataFrameEqual(frame([1, "a"], [1, "a"]), frame([1, "a"], [2, null])));
  expect(error.message.split("\n").slice(3)).toEqual(['- row 1: x=1.0, s="a"', "+ row 1: x=2.0, s=NULL"]);
  expect(error.expected).toEqual([
    { x: 1, s: "a" },
    { x: 2, s: null },
  ]);
});
