import { isSet } from "../runtime/boundary/kinds.js";
import type { Syntax } from "../syntax/tree.js";
import { isFromMap } from "./arguments.js";
import { type Column, type ColumnOrValue, col, columnOf, expr, lit, operandOf, when } from "./column.js";
import { pathSyntax, requireText } from "./column-path.js";
import { syntaxOfColumn } from "./column-syntax.js";
import { lambdaSyntax } from "./lambda.js";
import { takesColumnName, takesList } from "./string-arguments.js";

type Argument = ColumnOrValue | ((...parameters: Column[]) => ColumnOrValue);

/** Leaves out operators, which have no letters, and forms such as `like any`. */
type Callable<Name extends string> = Name extends `${string} ${string}` | Uppercase<Name> ? never : Name;

export type Functions<Declared extends string> = {
  readonly [Name in Exclude<Callable<Declared>, "when">]: (...args: Argument[]) => Column;
} & {
  readonly col: typeof col;
  readonly lit: typeof lit;
  readonly expr: typeof expr;
  readonly when: typeof when;
  /** Calls a function by name, such as one from the `functions` option. Every string after the name is a column. */
  readonly call_function: (name: string, ...args: Argument[]) => Column;
};

export function functionBuilders<Declared extends string>(declared: Iterable<string>): Functions<Declared> {
  const names = [...declared].filter((name) => /^\w+$/.test(name));
  const builders = Object.fromEntries(names.map((name) => [name, (...args: Argument[]) => callBuiltIn(name, args)]));
  const call_function = (name: string, ...args: Argument[]): Column =>
    columnOf({
      kind: "call",
      name: requireText("A function's name", name),
      args: args.map((arg) => argumentSyntax(name, arg, true)),
    });
  return Object.freeze({ ...builders, col, lit, expr, when, call_function }) as Functions<Declared>;
}

/** As in PySpark, one list stands for the arguments of a function that takes any number of columns. */
function unpacked(name: string, given: readonly Argument[]): readonly Argument[] {
  const [first] = given;
  const isList = given.length === 1 && takesList(name) && (Array.isArray(first) || isSet(first));
  return isList ? Array.from(first as Iterable<Argument>) : given;
}

function callBuiltIn(name: string, written: readonly Argument[]): Column {
  const given = unpacked(name, isFromMap(written) ? written.slice(0, 1) : written);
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
