import { expect, test } from "vitest";
import { BUILT_INS } from "../../src/functions/built-ins.js";
import { unsupportedKind } from "../../src/functions/unsupported.js";
import { compile } from "../../src/index.js";

test.each([
  ["sum(a)", "`sum` is an aggregate function"],
  ["COUNT(*)", "`COUNT` is an aggregate function"],
  ["row_number()", "`row_number` is a window function"],
  ["explode(array(a))", "`explode` is a generator function"],
  ["schema_of_variant_agg(a)", "`schema_of_variant_agg` is an aggregate function"],
  ["kll_sketch_get_n_float(a)", "`kll_sketch_get_n_float` is a sketch function"],
  ["reflect('a', 'b')", "`reflect` is a reflection function"],
])("%s is refused as not supported", (expression, start) => {
  expect(() => compile(expression, "a INT")).toThrow(`[UNSUPPORTED_FEATURE] ${start}, which is not supported here.`);
});

test("a name that Spark lacks too is unknown", () => {
  expect(() => compile("summ(a)", "a INT")).toThrow("[UNRESOLVED_ROUTINE]");
});

test("no built-in function is listed as left out", () => {
  expect([...BUILT_INS.functions.keys()].filter(unsupportedKind)).toEqual([]);
});
