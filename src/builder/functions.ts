import { BUILT_INS } from "../functions/built-ins.js";
import type * as families from "../functions/families.js";
import type { Syntax } from "../syntax/tree.js";
import { type Column, type ColumnOrValue, col, columnOf, expr, lit, operandOf, when } from "./column.js";
import { pathSyntax, requireText } from "./column-path.js";
import { syntaxOfColumn } from "./column-syntax.js";
import { lambdaSyntax } from "./lambda.js";
import { takesColumnName } from "./string-arguments.js";

type Argument = ColumnOrValue | ((...parameters: Column[]) => ColumnOrValue);

type DeclaredName = (typeof families)[keyof typeof families][number]["names"][number];

/** Leaves out operators, which have no letters, and forms such as `like any`. */
type Callable<Name extends string> = Name extends `${string} ${string}` | Uppercase<Name> ? never : Name;

type Functions = { readonly [Name in Exclude<Callable<DeclaredName>, "when">]: (...args: Argument[]) => Column } & {
  readonly col: typeof col;
  readonly lit: typeof lit;
  readonly expr: typeof expr;
  readonly when: typeof when;
  /** Calls a function by name, such as one from the `functions` option. Every string after the name is a column. */
  readonly call_function: (name: string, ...args: Argument[]) => Column;
};

/**
 * Every built-in function under its SQL name, as in `F.upper("name")` or `F.transform("xs", (x) => x.plus(1))`.
 *
 * A string is a column's name where it is what the function works on: the first argument, or each operand of functions
 * such as `concat`, `coalesce` and `datediff`. A format, pattern, separator or value to look for is a literal.
 * `col()` and `lit()` say which you mean in any position.
 */
export const F: Functions = /* @__PURE__ */ deriveFunctions();

function deriveFunctions(): Functions {
  const names = [...BUILT_INS.keys()].filter((name) => /^\w+$/.test(name));
  const builders = Object.fromEntries(names.map((name) => [name, (...args: Argument[]) => callBuiltIn(name, args)]));
  const call_function = (name: string, ...args: Argument[]): Column =>
    columnOf({
      kind: "call",
      name: requireText("A function's name", name),
      args: args.map((arg) => argumentSyntax(name, arg, true)),
    });
  return Object.freeze({ ...builders, col, lit, expr, when, call_function }) as Functions;
}

function callBuiltIn(name: string, given: readonly Argument[]): Column {
  const args = given.map((arg, i) => argumentSyntax(name, arg, takesColumnName(name, i, given.length)));
  // Spark's builders take the characters to trim last, although its SQL takes them first.
  if (args.length === 2 && /^[lr]?trim$/.test(name)) args.reverse();
  return columnOf({ kind: "call", name, args });
}

function argumentSyntax(callee: string, arg: Argument, isName: boolean): Syntax {
  if (typeof arg === "function") return lambdaSyntax(arg);
  if (typeof arg === "string" && isName) return pathSyntax(arg);
  return (callee === "struct" && syntaxOfColumn(arg)) || operandOf(arg);
}
