import { bind, caseWhen, coalesce, isTrue, lambda, logical } from "../tree/build.js";
import type { Branch, Call, Expr, Lambda } from "../tree/expr.js";
import { withChildren } from "../tree/walk.js";
import { isLiteral } from "./logic.js";

/** Drops the branches of CASE and coalesce that no row can reach. */
export function simplifyConditionals(expr: Expr): Expr {
  if (expr.kind === "coalesce") {
    const last = expr.args.findIndex((arg) => !arg.nullable);
    const reachable = expr.args.filter((arg, i) => (last < 0 || i <= last) && !isLiteral(arg, null));
    if (reachable.length <= 1) return reachable[0] ?? expr.args[0];
    return reachable.length === expr.args.length ? expr : coalesce(reachable, expr.type);
  }
  if (expr.kind !== "case") return expr;
  if (expr.otherwise.kind === "case") {
    return caseWhen([...expr.branches, ...expr.otherwise.branches], expr.otherwise.otherwise, expr.type);
  }
  if (!expr.branches.some(({ when }) => when.kind === "literal")) return expr;
  const branches: Branch[] = [];
  let otherwise: Expr = expr.otherwise;
  for (const branch of expr.branches) {
    if (isLiteral(branch.when, true)) {
      otherwise = branch.result;
      break;
    }
    if (branch.when.kind !== "literal") branches.push(branch);
  }
  return branches.length === 0 ? otherwise : caseWhen(branches, otherwise, expr.type);
}

/** Where only "true or not" matters, lets AND stop at a NULL too, unless that could skip an error. */
export function simplifyConditions(expr: Expr): Expr {
  if (expr.kind === "coalesce" && expr.args.length === 2 && isLiteral(expr.args[1], false)) {
    return twoValued(expr.args[0]) ?? expr;
  }
  if (expr.kind === "call" && expr.traits.nested === "filter") return withTwoValuedTest(expr) ?? expr;
  if (expr.kind !== "case") return expr;
  const conditions = expr.branches.map(({ when }) => twoValued(when));
  if (conditions.every((when) => when === undefined)) return expr;
  const branches = expr.branches.map(({ when, result }, i) => ({ when: conditions[i] ?? when, result }));
  return caseWhen(branches, expr.otherwise, expr.type);
}

function twoValued(condition: Expr): Expr | undefined {
  if (!condition.nullable) return undefined;
  if (condition.kind === "let") return bind(condition.variable, condition.value, isTrue(condition.body));
  if (condition.kind === "call" && condition.traits.nested === "quantify" && isLiteral(condition.args[2], true)) {
    const exists = withTwoValuedTest(condition);
    return exists && isTrue(exists);
  }
  if (condition.kind !== "and" && condition.kind !== "or") return undefined;
  const { kind, args } = condition;
  const firstNullable = args.findIndex((arg) => arg.nullable);
  if (kind === "and" && args.some((arg, i) => i > firstNullable && (arg.throws || arg.volatile))) return undefined;
  return logical(kind, args.map(isTrue));
}

function withTwoValuedTest(call: Call): Expr | undefined {
  const [collection, test, ...rest] = call.args;
  const { parameters, body } = test as Lambda;
  const simpler = body.kind === "and" || body.kind === "or" ? twoValued(body) : undefined;
  return simpler && withChildren(call, [collection, lambda(parameters, simpler), ...rest]);
}

/** A WHERE clause. As in Spark's Filter, each conjunct sees only the rows for which those before it are true. */
export function asFilter(condition: Expr): Expr {
  return condition.kind === "and" ? logical("and", condition.args.map(asFilter)) : isTrue(condition);
}
