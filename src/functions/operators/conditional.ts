import { caseWhen, coalesce, ifElse, isNull, literal, share } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { DOUBLE, FLOAT, INT, STRING } from "../../types/data-type.js";
import { ANY, typeClass } from "../../types/type-class.js";
import { applyWithCollations } from "../collation-rules.js";
import { built, type CallContext, declare, rest } from "../declare.js";
import { unify } from "../unify.js";
import { unpadded } from "./char-padding.js";
import { booleanOnly, negation, strictCondition } from "./logic.js";

/** CASE. `results` has one for each condition, and may have one more for ELSE. */
export function choose(conditions: readonly Expr[], results: readonly Expr[], context: CallContext): Expr {
  const isCase = context.name === "CASE" || context.name === "when";
  const checked = () =>
    conditions.map((condition) => (isCase ? booleanOnly(condition) : strictCondition(condition, context)));
  // Spark checks the condition of IF before its results, and those of CASE after.
  const checkedFirst = isCase ? undefined : checked();
  return applyWithCollations(results, { names: ["case"] }, (collated) => {
    const { args, type } = unify(collated, context);
    const tests = checkedFirst ?? checked();
    // What follows WHEN TRUE cannot make a CASE nullable.
    const certain = isCase ? tests.findIndex((test) => test.kind === "literal" && test.value === true) : -1;
    const branches = tests.map((when, i) => ({ when, result: args[i] }));
    if (certain < 0) return caseWhen(branches, args[tests.length] ?? literal(null, type), type);
    return certain > 0 ? caseWhen(branches.slice(0, certain), args[certain], type) : coalesce([args[0]], type);
  });
}

/** Splits `condition, result, condition, result, ..., otherwise`. */
function branchesOf<T>(args: readonly T[]): [conditions: T[], results: T[]] {
  const isCondition = (i: number): boolean => i % 2 === 0 && i < args.length - 1;
  return [args.filter((_, i) => isCondition(i)), args.filter((_, i) => !isCondition(i))];
}

function showCase(args: readonly string[]): string {
  const [conditions, results] = branchesOf(args);
  const clauses = results.map((result, i) =>
    i < conditions.length ? `WHEN ${conditions[i]} THEN ${result}` : `ELSE ${result}`,
  );
  return `CASE ${clauses.join(" ")} END`;
}

function firstPresent(candidates: readonly Expr[], context: CallContext): Expr {
  const { args, type } = unify(candidates, context);
  return coalesce(args, type);
}

function nullIfEqual(value: Expr, other: Expr, context: CallContext): Expr {
  return share(value, (shared) =>
    ifElse(context.call("=", unpadded(shared), unpadded(other)), literal(null, value.type), shared),
  );
}

function unlessNaN([value, fallback]: readonly Expr[], context: CallContext): Expr {
  return share(value, (shared) => choose([context.call("isnan", shared)], [fallback, shared], context));
}

const ZERO = literal(0, INT);

export const conditionalFunctions = [
  declare({
    names: ["if"],
    description: "The second argument if the condition is true, and the third if it is false or NULL.",
    example: ["IF(20 >= 18, 'Adult', 'Minor')", "Adult"],
    signatures: [built([ANY, ANY, ANY], ([condition, ...results], context) => choose([condition], results, context))],
    display: (args) => `(IF(${args.join(", ")}))`,
  }),
  declare({
    names: ["when"],
    description: "CASE as a function: pairs of a condition and its result, and then perhaps a result for ELSE.",
    example: ["when(3 < 0, 'below', 3 > 0, 'above', 'zero')", "above"],
    independentCollations: true,
    signatures: [built([ANY, ANY, rest(ANY)], (args, context) => choose(...branchesOf(args), context))],
    display: showCase,
  }),
  declare({
    names: ["coalesce"],
    description: "The first argument that is not NULL. Later ones are not evaluated.",
    example: ["coalesce(NULL, 7, 1 / 0)", "7.0"],
    signatures: [built([ANY, rest(ANY)], firstPresent)],
  }),
  declare({
    names: ["nvl", "ifnull"],
    description: "The first argument, or the second if the first is NULL.",
    example: ["nvl(NULL, 'unknown')", "unknown"],
    signatures: [built([ANY, ANY], firstPresent)],
  }),
  declare({
    names: ["nvl2"],
    description: "The second argument if the first is not NULL, and else the third.",
    example: ["nvl2('x', 'set', 'unset')", "set"],
    independentCollations: true,
    signatures: [
      built([ANY, ANY, ANY], ([value, ...results], context) => choose([negation(isNull(value))], results, context)),
    ],
  }),
  declare({
    names: ["nullif"],
    description: "NULL if the arguments are equal, and else the first.",
    example: ["nullif('n/a', 'n/a')", "NULL"],
    independentCollations: true,
    signatures: [built([ANY, ANY], ([value, other], context) => nullIfEqual(value, other, context))],
  }),
  declare({
    names: ["nullifzero"],
    description: "NULL for zero, and any other value as it is.",
    example: ["10 / nullifzero(0)", "NULL"],
    signatures: [built([ANY], ([value], context) => nullIfEqual(value, ZERO, context))],
  }),
  declare({
    names: ["zeroifnull"],
    description: "Zero for NULL, and any other value as it is.",
    example: ["zeroifnull(NULL) + 5", "5"],
    signatures: [built([ANY], ([value], context) => firstPresent([value, ZERO], context))],
  }),
  declare({
    names: ["nanvl"],
    description: "The first argument, or the second if the first is NaN.",
    example: ["nanvl(sqrt(-1), 0)", "0.0"],
    signatures: [
      built([DOUBLE, DOUBLE], unlessNaN),
      built([FLOAT, typeClass("FLOAT", ({ kind }) => kind === "float" || kind === "void")], unlessNaN),
    ],
  }),
  declare({
    names: ["typeof"],
    description: "The name of the argument's type. The argument is not evaluated.",
    example: ["typeof(1.50 * 2)", "decimal(5,2)"],
    independentCollations: true,
    signatures: [built([ANY], ([value]) => literal(value.type.simpleString(), STRING))],
  }),
] as const;
