import { expect } from "vitest";
import { literalSyntax } from "../../src/builder/literal-syntax.js";
import { compile, parseSchema, SqlError } from "../../src/index.js";
import { DEFAULT_LIMITS } from "../../src/runtime/limits.js";
import { parseExpression } from "../../src/syntax/parser.js";
import { printSql } from "../../src/syntax/printer.js";
import { mapChildren } from "../../src/syntax/walk.js";

export const ENGINES = ["codegen", "interpreted"].flatMap((mode) =>
  [true, false].map((optimize) => ({ mode, optimize })),
);

/** What a case should raise, in place of a value. */
export const raises = (condition) => ({ raises: condition });

/** The result, or `raises(condition)`. Any error but a SqlError fails the test. */
export function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return raises(error.condition);
  }
}

export function errorOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(SqlError);
    return error;
  }
  throw new Error("No error was raised.");
}

/** The expression with the row's values in place of its columns. */
export function withLiterals(text, schema, row) {
  const fields = new Map(parseSchema(schema).fields.map((field) => [field.name, field]));
  const replace = (syntax) => {
    const field = syntax.kind === "name" && fields.get(syntax.parts[0]);
    if (!field) return mapChildren(syntax, replace);
    const child = literalSyntax(Object.hasOwn(row, field.name) ? row[field.name] : null, DEFAULT_LIMITS);
    const value = { kind: "cast", child, type: field.dataType, isTry: false };
    return syntax.parts.slice(1).reduce((base, name) => ({ kind: "field", base, name }), value);
  };
  return printSql(replace(parseExpression(text)));
}

/**
 * Runs a case interpreted and compiled, optimized and not, with its inputs as columns and as literals,
 * on one row and in a loop. All must give `expected`, and none may give NULL from a kernel that is not nullable.
 */
export function check(text, expected, { schema = "", row = {}, nullable, type, ...options } = {}) {
  const forms = schema === "" ? [text] : [text, withLiterals(text, schema, row)];
  for (const form of forms) {
    for (const engine of ENGINES) {
      const label = `${form.slice(0, 300)} ${JSON.stringify(engine)}`;
      const kernel = outcome(() => compile(form, schema, { ...options, ...engine }));
      if (kernel.raises) {
        expect(kernel, label).toEqual(expected);
        continue;
      }
      expect(kernel.mode).toBe(engine.mode);
      expect(
        outcome(() => kernel(row)),
        label,
      ).toEqual(expected);
      expect(
        outcome(() => kernel.map([row, row])[1]),
        label,
      ).toEqual(expected);
      if (expected === null) expect(kernel.nullable, label).toBe(true);
      if (nullable !== undefined && form === text) expect(kernel.nullable, label).toBe(nullable);
      if (type !== undefined) expect(kernel.dataType.simpleString(), label).toBe(type);
    }
  }
}
