// A constant path is a chain of calls, one for each step, so that paths share their beginnings.
import { type VariantStep, variantPart } from "../../runtime/variant/path.js";
import { call, literal } from "../../tree/build.js";
import type { Expr, Literal } from "../../tree/expr.js";
import { BOOLEAN, INT, STRING, VARIANT } from "../../types/data-type.js";

// V8 answers all three from the object's shape. A plain object inherits nothing but what Object.prototype has.
const IS_PLAIN =
  "$0.constructor === Object && Object.getPrototypeOf($0) === Object.prototype && !($1 in Object.prototype)";
const IS_IN_RANGE = "Array.isArray($0) && $1 < $0.length";

export function variantStep(base: Expr, step: VariantStep, keepsNull = true): Expr {
  const test = typeof step === "string" ? IS_PLAIN : IS_IN_RANGE;
  const isNotJsonNull = typeof step === "string" ? "$0[$1] !== null" : "$0[$1] != null";
  const inline = `${keepsNull ? `${test} && ${isNotJsonNull}` : test} ? $0[$1] ?? null : $body($0, $1, $2)`;
  const args = [
    withoutJsonNull(base),
    literal(step, typeof step === "string" ? STRING : INT),
    literal(keepsNull, BOOLEAN),
  ];
  // Like a read of a column, it fails only on input that is ill-typed.
  const traits = { throws: false, returnsNull: true, gives: "part", operator: "variantStep", inline } as const;
  return call(variantPart, args, VARIANT, traits, base.span);
}

/** For a consumer to which a JSON null is as good as NULL. */
export function withoutJsonNull(expr: Expr): Expr {
  if (expr.kind !== "call" || expr.traits.operator !== "variantStep") return expr;
  const [base, step, keepsNull] = expr.args as [Expr, Literal, Literal];
  return keepsNull.value ? variantStep(base, step.value as VariantStep, false) : expr;
}
