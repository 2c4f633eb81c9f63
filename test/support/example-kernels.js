import { FAMILIES } from "../../src/functions/built-ins.js";
import { compile, StructField, StructType } from "../../src/index.js";
import { parseExpression } from "../../src/syntax/parser.js";
import { printSql } from "../../src/syntax/printer.js";
import { childrenOf, mapChildren } from "../../src/syntax/walk.js";
import { outcome } from "./check.js";

const DECLARATIONS = FAMILIES.flatMap(({ declarations }) => declarations);

const LITERALS = ["boolean", "string", "binary", "number", "typed", "interval"];

const literalsOf = (syntax) => (LITERALS.includes(syntax.kind) ? [syntax] : childrenOf(syntax).flatMap(literalsOf));

/** The expression with a column in place of each of these literals, and a row that holds their values. */
function withColumns(syntax, literals, options) {
  const constants = literals.map((each) => compile(printSql(each), "", { output: { timestamp: "string" } }));
  const replace = (node) =>
    literals.includes(node) ? { kind: "name", parts: [`c${literals.indexOf(node)}`] } : mapChildren(node, replace);
  const schema = new StructType(constants.map(({ dataType }, i) => new StructField(`c${i}`, dataType)));
  return {
    kernel: compile(printSql(replace(syntax)), schema, options),
    row: Object.fromEntries(constants.map((constant, i) => [`c${i}`, constant({})])),
  };
}

/** The example with no column, with one, and with all that it can take: a constant is often prepared differently. */
function formsOf(text, options) {
  const syntax = parseExpression(text);
  const movable = [];
  for (const literal of literalsOf(syntax)) {
    if (!outcome(() => withColumns(syntax, [...movable, literal], options)).raises) movable.push(literal);
  }
  const counts = new Set([0, Math.min(1, movable.length), movable.length]);
  return Array.from(counts, (count) =>
    withColumns(syntax, movable.slice(0, count), { ...options, optimize: count > 0 }),
  );
}

/** Kernels, each with a row, made from every function's example. Those whose result changes have `varies`. */
export function exampleKernels(options) {
  // json_tuple gives several columns, so it cannot be a kernel.
  return DECLARATIONS.filter(({ example: [text] }) => !text.startsWith("json_tuple")).flatMap(
    ({ example: [text, result] }) =>
      formsOf(text, options).map((form) => ({ ...form, varies: result instanceof RegExp })),
  );
}
