// Each test holds one guard of a fast path: without the guard, the columns give another answer than the interpreter.
import { expect, test } from "vitest";
import { compile, compilePredicate } from "../../../src/index.js";
import { apache, arrowTables, flechette } from "../../support/arrow.js";
import { errorOf } from "../../support/check.js";

const repeated = (values, length) => Array.from({ length }, (_, i) => values[i % values.length]);

/** A Utf8 column from raw bytes, which may be invalid, and may lie under a NULL. */
function utf8Table(items, isValid = () => true) {
  const cells = repeated(items, 2048).map((item) => Buffer.from(item));
  const valueOffsets = new Int32Array(cells.length + 1);
  const nullBitmap = new Uint8Array(cells.length / 8);
  for (const [i, cell] of cells.entries()) {
    valueOffsets[i + 1] = valueOffsets[i] + cell.length;
    if (isValid(i)) nullBitmap[i >> 3] |= 1 << (i & 7);
  }
  const data = new Uint8Array(Buffer.concat(cells));
  const column = apache.makeData({ type: new apache.Utf8(), length: cells.length, valueOffsets, data, nullBitmap });
  return new apache.Table({ s: apache.makeVector(column) });
}

function expectCount(text, schema, table, count) {
  for (const mode of ["interpreted", "codegen"]) {
    expect(compilePredicate(text, schema, { mode }).count(table), `${text} ${mode}`).toBe(count);
  }
}

test("LIKE under a collation ignores case, which the bytes do not", () => {
  expectCount("s LIKE 'a%b%c'", "s STRING COLLATE UTF8_LCASE", utf8Table(["A-B-C", "x"]), 1024);
});

test("U+FFFD in a pattern matches invalid bytes", () => {
  expectCount("s LIKE 'a%\uFFFD%c'", "s STRING", utf8Table([[0x61, 0xff, 0x63], "abc"]), 1024);
});

test("a search for the start of a long needle is followed by a test of all of it", () => {
  const needle = "abcdefghij".repeat(10);
  const table = utf8Table([needle, `${needle.slice(0, -1)}!`]);
  expect(compilePredicate(`contains(s, '${needle}')`, "s STRING").explain(table)).toContain("SIMD search");
  expectCount(`contains(s, '${needle}')`, "s STRING", table, 1024);
});

test.each(["%b%c%", "a%b%", "%b%c"])("a search for one part of %s is followed by a test of the rest", (pattern) => {
  expectCount(`s LIKE '${pattern}'`, "s STRING", utf8Table(["abc", "xbx"]), 1024);
});

test("bytes under a NULL match no search", () => {
  expectCount(
    "contains(s, 'b')",
    "s STRING",
    utf8Table(["abc"], (i) => i % 2 === 0),
    1024,
  );
});

test.each([100, 2048])("a dictionary entry's error is raised only by a row that has it, in %i rows", (length) => {
  const columns = {
    s: [flechette.dictionary(flechette.utf8()), [...repeated(["1", "2"], length), "x"]],
    n: [flechette.int32(), repeated([1], length + 1)],
  };
  const [table] = arrowTables(columns);
  const predicate = compilePredicate("int(s) > 1", "s STRING, n INT");
  expect(predicate.count(table.slice(0, length))).toBe(length / 2);
  expect(errorOf(() => predicate.count(table))).toMatchObject({ condition: "CAST_INVALID_INPUT", row: length });
});

test("FLOAT arithmetic rounds each step to a FLOAT", () => {
  const f = Float32Array.from(repeated([0.1, 16777216], 2048));
  expectCount("f + 1F = f", "f FLOAT", { f }, 1024);
  expect(compile("double(f * f)", "f FLOAT").column({ f }).at(0)).toBe(Math.fround(f[0] * f[0]));
});
