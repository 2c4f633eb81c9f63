import { describe, expect, test } from "vitest";
import { compile, compilePredicate, createDataFrame, Decimal, inferSchema, sql } from "../../src/index.js";
import { apache, arrowTables, flechette as f } from "../support/arrow.js";
import { errorOf } from "../support/check.js";

const { SECOND, MILLISECOND, MICROSECOND, NANOSECOND } = f.TimeUnit;
const INSTANT = new Date("1969-07-20T20:17:40Z");
const bytes = (...values) => new Uint8Array(values);

// An Arrow type, a value to store, the SQL type, and the value that comes back if it is another.
const TYPES = [
  [f.bool(), true, "boolean"],
  [f.int8(), -128, "tinyint"],
  [f.uint8(), 255, "smallint"],
  [f.int16(), -32768, "smallint"],
  [f.uint16(), 65535, "int"],
  [f.int32(), -(2 ** 31), "int"],
  [f.uint32(), 2 ** 32 - 1, "bigint", 2n ** 32n - 1n],
  [f.int64(), -(2n ** 63n), "bigint"],
  [f.int64(), -(2n ** 53n) + 1n, "bigint"],
  [f.uint64(), 2n ** 64n - 1n, "decimal(20,0)", new Decimal(2n ** 64n - 1n, 0)],
  [f.float16(), -1.5, "float"],
  [f.float32(), 0.25, "float"],
  [f.float64(), Number.NaN, "double"],
  [f.decimal(7, 2, 32), -1234n, "decimal(7,2)", new Decimal(-1234, 2)],
  [f.decimal(9, 2), -1234n, "decimal(9,2)", new Decimal(-1234, 2)],
  [f.decimal(38, 4), -(10n ** 37n) - 1n, "decimal(38,4)", new Decimal(-(10n ** 37n) - 1n, 4)],
  [f.decimal(38, 0, 256), -(10n ** 30n), "decimal(38,0)", new Decimal(-(10n ** 30n), 0)],
  [f.utf8(), "né😀", "string"],
  [f.largeUtf8(), "né😀", "string"],
  [f.binary(), bytes(0, 255), "binary"],
  [f.fixedSizeBinary(2), bytes(0, 255), "binary"],
  [f.dateDay(), new Date("1969-12-31"), "date"],
  [f.dateMillisecond(), new Date("1969-12-31"), "date"],
  ...[SECOND, MILLISECOND, MICROSECOND, NANOSECOND].map((unit) => [f.timestamp(unit, "UTC"), INSTANT, "timestamp"]),
  [f.timestamp(NANOSECOND), new Date("2024-02-29T01:02:03Z"), "timestamp_ntz"],
  [f.duration(SECOND), 90n, "interval day to second", "INTERVAL '0 00:01:30' DAY TO SECOND"],
  [f.dictionary(f.utf8(), f.uint8()), "key", "string"],
  [f.dictionary(f.int64()), 5n, "bigint"],
  [f.list(f.utf8()), ["a", null], "array<string>"],
  [f.fixedSizeList(f.int32(), 2), [1, 2], "array<int>"],
  [f.struct({ a: f.int32(), b: f.list(f.bool()) }), { a: null, b: [true] }, "struct<a:int,b:array<boolean>>"],
  [f.map(f.utf8(), f.int32()), new Map([["k", null]]), "map<string,int>"],
];

describe.each(["codegen", "interpreted"])("Arrow types, in mode %s", (mode) => {
  test.each(TYPES.map(([type, stored, name, value = stored]) => [name, type, stored, value]))(
    "%s",
    (name, type, stored, value) => {
      const nullAt = (i) => i % 3 === 1;
      const column = (item) => Array.from({ length: 21 }, (_, i) => (nullAt(i) ? null : item));
      const [table, other] = arrowTables({ x: [type, column(stored)] }, 16);
      const kernel = compile("x", table.schema, { mode });
      expect(kernel.dataType.simpleString()).toBe(name);
      expect(inferSchema(other).fields[0].dataType.simpleString()).toBe(name);
      expect(kernel.column(table).toArray()).toEqual(column(value));
      expect(kernel.column(other).toArray()).toEqual(column(value));
      expect(kernel.column(table.slice(5, 19)).toArray()).toEqual(column(value).slice(5, 19));

      // The way back: out to each library, through its writer and reader, and in again.
      const result = kernel.column(table);
      for (const library of [apache, f]) {
        expect(kernel.column({ x: result.toArrow(library) }).toArray()).toEqual(column(value));
        const written = library.tableToIPC(
          createDataFrame(table, undefined, { mode }).toArrow(library),
          library === f ? {} : "stream",
        );
        expect(kernel.column(f.tableFromIPC(written)).toArray()).toEqual(column(value));
      }
      expect(kernel.column({ x: result }).toArray()).toEqual(column(value));
    },
  );

  test("Utf8View", () => {
    const texts = ["short", null, "a text of more than twelve bytes", "", "twelve bytes"];
    const table = new apache.Table({ s: apache.vectorFromArray(texts, new apache.Utf8View()) });
    for (const data of [table, f.tableFromIPC(apache.tableToIPC(table))]) {
      expect(compile("s", "s STRING", { mode }).column(data).toArray()).toEqual(texts);
      expect([...compilePredicate("s LIKE '%twelve%'", "s STRING", { mode }).select(data)]).toEqual([2, 4]);
    }
    expect(compile("s", "s STRING", { mode }).column(table.slice(2, 4)).toArray()).toEqual(texts.slice(2, 4));
  });
});

test("each library reads a result as its own", () => {
  const columns = { n: [1, null, 3] };
  const decimals = compile("n * 1.5", "n INT").column(columns);
  expect([...decimals.toArrow(f)]).toEqual([1.5, null, 4.5]);
  expect([...compile("'#' || n", "n INT").column(columns).toArrow(apache)]).toEqual(["#1", null, "#3"]);
  expect([decimals.length, decimals.nullCount, String(decimals.at(-1)), decimals.at(3)]).toEqual([
    3,
    1,
    "4.5",
    undefined,
  ]);
  const frame = createDataFrame(columns).selectExpr("n + 1L AS m", "n > 1 AS big");
  expect(frame.toArrow(f).toArray()[2]).toEqual({ m: 4n, big: true });
  expect(frame.toArrow(apache).get(0).toJSON()).toEqual({ m: 2n, big: false });
  expect(errorOf(() => decimals.toArrow({})).condition).toBe("INVALID_ARGUMENT");
});

test("columns may be cut into batches at different rows, some of them empty", () => {
  const chunks = (...parts) => new apache.Vector(parts.map((part) => apache.makeVector(Int32Array.from(part)).data[0]));
  const columns = {
    a: chunks([], [1, 2, 3], [], [4, 5]),
    b: chunks([10], [20, 30, 40, 50], []),
    c: [100, 200, 300, 400, null],
  };
  expect(compile("a + b + c", "a INT, b INT, c INT").column(columns).toArray()).toEqual([111, 222, 333, 444, null]);
  expect(compilePredicate("a > 0", "a INT").count(new apache.Table({ a: chunks([]) }))).toBe(0);
});

test("sql() and DataFrames run on a table", () => {
  for (const table of arrowTables({
    city: [f.dictionary(f.utf8()), ["Oslo", "Rome", null]],
    n: [f.int32(), [1, 2, 3]],
  })) {
    const t = createDataFrame(table);
    expect(sql("SELECT upper(city) AS c FROM t WHERE n > 1", { t }).collect()).toEqual([{ c: "ROME" }, { c: null }]);
    expect([t.count(), t.limit(2).count(), t.first().city, [...t].length]).toEqual([3, 2, "Oslo", 3]);
  }
});

describe("columns that do not fit", () => {
  const positive = compilePredicate("n > 0", "n INT NOT NULL, s STRING");

  test.each([
    [{ n: [1, 2], s: ["a"] }, /`s` has 1 rows, but `n` has 2/],
    [{ s: ["a"] }, /has `n`, but the data has no such column/],
    [{ n: 5 }, /must be an array/],
    [{ n: apache.vectorFromArray(["1"]) }, /declared INT, but its column holds STRING/],
    [{ n: new Float64Array([1, 1.5]) }, /the number 1.5.*row 1/],
    [{ n: new BigInt64Array([1n, 2n ** 40n]) }, /declared INT.*row 1/],
    [{ n: [1, "2"] }, /the string "2".*row 1/],
    [{ n: apache.vectorFromArray([1, 2, null], new apache.Int32()) }, /NOT NULL.*row 2/],
  ])("%o", (columns, message) => {
    expect(errorOf(() => positive.count(columns)).message).toMatch(message);
    expect(errorOf(() => positive.select(columns)).message).toMatch(message);
  });

  test("an Arrow type without a SQL type is refused by name, but only where it is used", () => {
    const [table] = arrowTables({ at: [f.timeSecond(), [1]], n: [f.int32(), [1]] });
    expect(errorOf(() => createDataFrame(table).collect()).message).toContain("`at`");
    expect(positive.count(table)).toBe(1);
  });
});
