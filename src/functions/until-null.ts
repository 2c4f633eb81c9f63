import { ifElse, isNull, literal, share } from "../tree/build.js";
import type { Expr } from "../tree/expr.js";

/**
 * Evaluates `ordered` in turn and then `later`, but gives NULL at the first of `ordered` that is NULL. A plain call does
 * that by itself; this is for a body that accepts NULLs, or takes its arguments in another order than Spark reads them.
 * Where no error could be skipped, it adds nothing.
 */
export function untilNull(
  ordered: readonly Expr[],
  later: readonly Expr[],
  build: (ordered: readonly Expr[]) => Expr,
): Expr {
  const all = [...ordered, ...later];
  const throwing = all.filter((arg) => arg.throws).length;
  if (!all.some((arg) => arg.nullable && throwing > Number(arg.throws))) return build(ordered);
  const values = [...ordered];
  const from = (start: number): Expr => {
    const at = ordered.findIndex((arg, i) => i >= start && (arg.nullable || arg.throws));
    if (at < 0) return build(values);
    return share(ordered[at], (value) => {
      values[at] = value;
      const rest = from(at + 1);
      return value.nullable ? ifElse(isNull(value), literal(null, rest.type), rest) : rest;
    });
  };
  return from(0);
}
