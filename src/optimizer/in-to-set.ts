import { inPrimitiveSet } from "../functions/operators/membership.js";
import { isOneOfFew } from "../runtime/comparison.js";
import { call } from "../tree/build.js";
import type { Expr, Literal } from "../tree/expr.js";

const TESTS = ["$0 === $1", "$0 === $2", "$0 === $3", "$0 === $4", "$0 === $5", "$0 === $6", "$0 === $7", "$0 === $8"];

/** Turns the scan of an IN list, whose items are literals and not NULL, into a chain of `===` or a Set. */
export function inToSet(expr: Expr): Expr {
  if (expr.kind !== "call" || expr.traits.operator !== "inList" || expr.traits.inline) return expr;
  const values = expr.args.slice(1).map((item) => (item as Literal).value);
  if (values.length > TESTS.length || values.includes(Number.NaN)) return inPrimitiveSet(expr.args[0], values);
  const inline = TESTS.slice(0, values.length).join(" || ");
  return call(isOneOfFew, expr.args, expr.type, { ...expr.traits, inline }, expr.span);
}
