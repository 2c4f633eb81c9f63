import { expect, test } from "vitest";
import { compile, parseSchema } from "../../src/index.js";
import { hostWork } from "../../src/runtime/host-work.js";
import { Table } from "../../src/vectors/table.js";
import { apache } from "../support/arrow.js";
import { columnsOf } from "../support/columns.js";

const batchesOf = (columns, schema) => [...new Table(columns).batches(parseSchema(schema).fields, true)];

test("short chunks of every kind become one batch with the same rows", () => {
  const schema = "n INT, l BIGINT, ok BOOLEAN, s STRING, tags ARRAY<STRING>, who STRUCT<a: INT>, info MAP<STRING, INT>";
  const rows = Array.from({ length: 700 }, (_, i) => {
    const row = {
      n: i,
      l: BigInt(i),
      ok: i % 3 === 0,
      s: `é${i}`,
      tags: ["a", `${i}`].slice(i % 3),
      who: { a: i },
      info: new Map([[`${i}`, i]]),
    };
    return i > 300 && i % 7 === 0 ? Object.fromEntries(Object.keys(row).map((name) => [name, null])) : row;
  });
  const columns = columnsOf(rows, schema, { skip: 3, batchRows: 37 });
  expect(batchesOf(columns, schema).length).toBe(1);
  for (const name of Object.keys(columns))
    expect(compile(name, schema).column(columns).toArray()).toEqual(rows.map((row) => row[name]));
});

test("batches share a dictionary that deltas have added to, but not one that was replaced", () => {
  const type = new apache.Dictionary(new apache.Utf8(), new apache.Int32());
  const [a, b, c, other] = ["a", "b", "c", "x"].map(
    (text) => apache.vectorFromArray([text], new apache.Utf8()).data[0],
  );
  const chunk = (...entries) =>
    apache.makeData({
      type,
      length: 2100,
      data: new Int32Array(2100).fill(entries.length - 1),
      dictionary: new apache.Vector(entries),
    });
  const columns = { s: new apache.Vector([chunk(a), chunk(a, b), chunk(a, other), chunk(a, b, c), chunk(other)]) };
  const dictionaries = batchesOf(columns, "s STRING").map(({ vectors }) => vectors[0].dictionary);
  expect(dictionaries[3].chunks.length).toBe(1);
  expect(new Set(dictionaries).size).toBeLessThan(5);
  const values = compile("upper(s)", "s STRING").column(columns);
  expect([0, 1, 2, 3, 4].map((i) => values.at(2100 * i))).toEqual(["A", "B", "X", "C", "X"]);
});

test("a column with every time zone asks Intl about each only once", () => {
  const zone = Intl.supportedValuesOf("timeZone").slice(0, 300);
  const kernel = compile("from_utc_timestamp(TIMESTAMP '2024-06-01 00:00:00', zone)", "zone STRING");
  const first = kernel.column({ zone }).toArray();
  const before = hostWork.total;
  expect(kernel.column({ zone }).toArray()).toEqual(first);
  expect(hostWork.total).toBe(before);
});

test("nanoseconds and dictionaries of numbers run in lanes", () => {
  const length = 1100;
  const nanos = BigInt64Array.from(
    { length },
    (_, i) => 1_700_000_000_123_456_789n * (i % 2 ? 1n : -1n) + BigInt(i) * 10n ** 13n,
  );
  const prices = Array.from({ length }, (_, i) => (i % 9 === 0 ? null : (i % 300) / 4));
  const columns = {
    at: new apache.Vector([apache.makeData({ type: new apache.TimestampNanosecond("UTC"), length, data: nanos })]),
    price: apache.vectorFromArray(prices, new apache.Dictionary(new apache.Float64(), new apache.Int16())),
  };
  const [kernel, yardstick] = ["codegen", "interpreted"].map((mode) =>
    compile("hour(at) * price", "at TIMESTAMP, price DOUBLE", { mode }),
  );
  expect(kernel.explain(columns)).toContain("In WebAssembly SIMD");
  expect(kernel.column(columns).toArray()).toEqual(yardstick.column(columns).toArray());
});
