import { afterEach, describe, expect, test, vi } from "vitest";
import { compile, compilePredicate, kernelCache } from "../../../src/index.js";
import { apache, arrowTables, flechette as f } from "../../support/arrow.js";
import { errorOf } from "../../support/check.js";

const ROWS = 9000;
const series = (make) => Array.from({ length: ROWS }, (_, i) => make(i));
const indexesOf = (values, test) => values.flatMap((value, i) => (test(value) ? [i] : []));

afterEach(() => {
  vi.unstubAllGlobals();
  kernelCache.clear();
});

describe("dictionaries", () => {
  function dictionaryOf(entries, keys) {
    const type = new apache.Dictionary(new apache.Utf8(), new apache.Int32());
    const dictionary = apache.vectorFromArray(entries, new apache.Utf8());
    return {
      s: new apache.Vector([apache.makeData({ type, length: keys.length, data: Int32Array.from(keys), dictionary })]),
    };
  }

  test.each([3, 128, 256, 257, 5000, 20_000])("a test runs at most once for each of %i entries", (size) => {
    let calls = 0;
    const body = (text) => ++calls > 0 && text % 2 === 1;
    const functions = { odd: { parameters: ["STRING"], returns: "BOOLEAN", body } };
    const keys = series((i) => size - 1 - ((i * 7) % Math.min(size, 300)));
    const columns = dictionaryOf(
      Array.from({ length: size }, (_, i) => String(i)),
      keys,
    );
    expect([...compilePredicate("odd(s)", "s STRING", { functions }).select(columns)]).toEqual(
      indexesOf(keys, (key) => key % 2),
    );
    expect(calls).toBeLessThanOrEqual(Math.min(size, 5000));
  });

  test("an entry raises an error only if a row uses it", () => {
    const kernel = compilePredicate("int(s) > 1", "s STRING");
    expect(
      kernel.count(
        dictionaryOf(
          ["1", "bad", "2"],
          series((i) => 2 * (i % 2)),
        ),
      ),
    ).toBe(ROWS / 2);
    const error = errorOf(() =>
      kernel.count(
        dictionaryOf(
          ["1", "bad"],
          series((i) => Number(i === 5000)),
        ),
      ),
    );
    expect([error.condition, error.row]).toEqual(["CAST_INVALID_INPUT", 5000]);
  });
});

describe("strings as bytes", () => {
  const WORDS = ["", "ab", "abab", "b", "a", "é", "😀ab", "x".repeat(40_000), "the quick brown fox jumps", "\ufffd"];
  const plain = series((i) => WORDS[i === 77 ? 7 : i % 7] + WORDS[[0, 3, 4, 8, 9][(i >> 2) % 5]]);

  test.each([
    "s = 'ab'",
    "s IN ('a', 'éb', '')",
    "s >= 'é'",
    "s LIKE 'ab%'",
    "s LIKE '%ba'",
    "s LIKE 'a%a'",
    "s LIKE '%ba%'",
    "s LIKE '%b%b%'",
    "s LIKE '😀%b%'",
    "s LIKE '%quick brown fox jumps%'",
    "s LIKE '%xx%'",
    "s LIKE '_b%'",
    "s NOT LIKE '%é%'",
    "contains(s, '')",
    "s ILIKE '%AB%'",
  ])("%s", (text) => {
    const kernel = compilePredicate(text, "s STRING");
    for (const texts of [plain, plain.map((value, i) => (i % 5 === 0 ? null : value))]) {
      const expected = indexesOf(texts, (s) => kernel({ s }));
      expect(expected.length).toBeGreaterThan(0);
      for (const type of [f.utf8(), f.largeUtf8()]) {
        expect([...kernel.select(arrowTables({ s: [type, texts] })[1])]).toEqual(expected);
      }
    }
  });

  test("invalid UTF-8 is seen, and kept", () => {
    const items = [
      [0x61],
      [0xff],
      [0xc3, 0xa9],
      [0xc3],
      [0xa9],
      [0xed, 0xa0, 0x80],
      [0xf0, 0x9f, 0x98, 0x80],
      [0xc0, 0x80],
    ];
    const { values: data, valueOffsets } = apache.vectorFromArray(
      items.map((item) => Uint8Array.from(item)),
      new apache.Binary(),
    ).data[0];
    const columns = {
      s: new apache.Vector([apache.makeData({ type: new apache.Utf8(), length: items.length, data, valueOffsets })]),
    };
    const valid = compilePredicate("is_valid_utf8(s)", "s STRING");
    expect([...valid.select(columns)]).toEqual([0, 2, 6]);
    expect(valid.explain(columns)).toContain("bytesAreUtf8");
    expect(
      compile("binary(s)", "s STRING")
        .column(columns)
        .toArray()
        .map((bytes) => [...bytes]),
    ).toEqual(items);
  });
});

describe("SIMD", () => {
  const schema = "a INT, x DOUBLE";
  const columns = {
    a: Int32Array.from(series((i) => i)),
    x: Float64Array.from(series((i) => (i % 3 === 0 ? Number.NaN : i % 3))),
  };
  const text = "a >= 10 AND x > 1";
  const expected = series((i) => i).filter((i) => i >= 10 && i % 3 !== 1);

  test("is chosen for long columns, and explain() says so", () => {
    const kernel = compilePredicate(text, schema);
    expect([...kernel.select(columns)]).toEqual(expected);
    expect(kernel.explain(columns)).toContain("In WebAssembly SIMD");
    expect(kernel.explain()).toContain("In WebAssembly SIMD");
    expect(kernel.explain({ a: new Int32Array(9), x: new Float64Array(9) })).toContain("In branch-free JavaScript");
  });

  function refuse() {
    throw new WebAssembly.CompileError("The page's policy forbids it.");
  }

  test.each([
    ["missing", undefined],
    [
      "forbidden",
      { validate: WebAssembly.validate, Memory: WebAssembly.Memory, Instance: WebAssembly.Instance, Module: refuse },
    ],
  ])("JavaScript takes over where WebAssembly is %s", (_, stub) => {
    kernelCache.clear();
    vi.stubGlobal("WebAssembly", stub);
    const kernel = compilePredicate(text, schema);
    expect([...kernel.select(columns)]).toEqual(expected);
    expect(kernel.explain(columns)).toContain("In branch-free JavaScript");
  });

  test("an overflow is an error for its own row, unless an earlier test has dropped the row", () => {
    expect(errorOf(() => compilePredicate("a * 262144 > 0", schema).count(columns)).row).toBe(8192);
    expect(compilePredicate("a < 8192 AND a * 262144 > 0", schema).count(columns)).toBe(8191);
    expect(compile("a * 262144", schema, { ansi: false }).column(columns).at(8192)).toBe(-(2 ** 31));
  });

  test("64-bit values are exact on both sides of what a double holds", () => {
    const values = series(
      (i) => [2n ** 51n, -(2n ** 51n) - 1n, 2n ** 53n + 1n, 94_906_267n, -3n][Math.floor(i / 2000)],
    );
    const n = BigInt64Array.from(values);
    expect(compile("n * 3 - 1", "n BIGINT").column({ n }).toArray()).toEqual(values.map((value) => value * 3n - 1n));
    expect(compile("double(n)", "n BIGINT").column({ n }).toArray()).toEqual(values.map(Number));
    expect(compilePredicate("n = 9007199254740993", "n BIGINT").count({ n })).toBe(2000);
    expect(compilePredicate("n = 9007199254740992", "n BIGINT").count({ n })).toBe(0);
  });

  test.each([
    [f.uint8(), 200],
    [f.int8(), -100],
    [f.uint16(), 60_000],
    [f.int16(), -30_000],
    [f.uint32(), 4e9],
    [f.float32(), 0.5],
  ])("reads narrow and unsigned numbers (%#)", (type, value) => {
    const [table] = arrowTables({ v: [type, series((i) => (i % 7 === 0 ? value : i % 7 === 1 ? null : 1))] });
    const kernel = compilePredicate(`v = ${value}`, table.schema);
    expect(kernel.explain(table)).toContain("In WebAssembly SIMD");
    expect([...kernel.select(table)]).toEqual(series((i) => i).filter((i) => i % 7 === 0));
  });

  test.each([0, 1, 2, 3])("compares timestamps of unit %i", (unit) => {
    const [table] = arrowTables({
      at: [f.timestamp(unit, "UTC"), series((i) => new Date(Date.UTC(2020 + i / 50, 0, 1)))],
    });
    expect(compilePredicate("at < TIMESTAMP '2120-01-01'", table.schema).count(table)).toBe(5000);
  });
});

describe("the SIMD search", () => {
  // Rows end at every distance from a group of sixteen bytes and from a window, and some span several windows.
  const lengthOf = (i) => (i % 1500 === 7 ? 40_000 + i : (i * 37) % 71);
  const texts = series((i) => {
    const filler = "ab".repeat(lengthOf(i)).slice(0, lengthOf(i));
    const at = [0, filler.length, (i * 7919) % (filler.length + 1)][i % 3];
    return filler.slice(0, at) + ["", "c", "abcabc", "abcabcabcabcabcab", "bca"][i % 5] + filler.slice(at);
  });

  test.each(["c", "cab", "bcab", "aa", "abcabcabcabcabca", "abcabcabcabcabcab", "z"])("finds %s", (needle) => {
    const predicate = compilePredicate(`s LIKE '%${needle}%'`, "s STRING");
    const expected = indexesOf(texts, (text) => text.includes(needle));
    for (const type of [f.utf8(), f.largeUtf8()]) {
      for (const batchRows of [ROWS, 1501]) {
        const [table] = arrowTables({ s: [type, texts] }, batchRows);
        expect(predicate.explain(table)).toContain("SIMD search");
        expect(Array.from(predicate.select(table))).toEqual(expected);
      }
    }
  });

  test("copes with a block of empty strings", () => {
    const [table] = arrowTables({ s: [f.utf8(), series((i) => (i === ROWS - 1 ? "abc" : ""))] });
    expect(Array.from(compilePredicate("s LIKE '%abc%'", "s STRING").select(table))).toEqual([ROWS - 1]);
  });
});

test.each([-1, 0, 5000, ROWS - 1])("a DECIMAL column holds a result beyond 64 bits in row %i", (hugeRow) => {
  const unscaled = series((i) => (i === hugeRow ? -(10n ** 17n) : BigInt(i - 4500)));
  const expected = unscaled.map((value) => value * (1n - value));
  for (const table of arrowTables({ m: [f.decimal(18, 0), unscaled] }, 7000)) {
    const column = compile("m * (1 - m)", table.schema).column(table);
    expect(column.toArray().map(String)).toEqual(expected.map(String));
    expect(Array.from(column.toArrow(apache), String)).toEqual(expected.map(String));
    expect(compilePredicate("n < 0", "n DECIMAL(38,0)").count({ n: column })).toBe(ROWS - 2);
  }
});

test("a SIMD product gives up on factors and results that a double would round", () => {
  const edges = [2n ** 51n - 1n, 2n ** 51n, 2n ** 52n + 1n, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 94_906_267n];
  for (const edge of edges) {
    const n = BigInt64Array.from(series((i) => (i === 4100 ? edge : BigInt(i))));
    const column = compile("(n + n - 1) * 3 + (n - 1) * (n - n + 5) * 7", "n BIGINT").column({ n });
    const simple = compile("(n + 2) * 3 * 5", "n BIGINT");
    expect(simple.explain({ n })).toContain("In WebAssembly SIMD");
    expect(simple.column({ n }).at(4100)).toBe((edge + 2n) * 15n);
    expect(column.at(4100)).toBe((2n * edge - 1n) * 3n + (edge - 1n) * 35n);
  }
});
