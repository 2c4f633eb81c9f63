import type { RunState } from "../runtime/run-state.js";
import { retype } from "../tree/build.js";
import type { Expr } from "../tree/expr.js";
import { childrenOf, mapChildren } from "../tree/walk.js";
import { compareLength } from "./compare-length.js";
import { simplifyConditionals, simplifyConditions } from "./conditionals.js";
import { constantFolder } from "./fold-constants.js";
import { inToSet } from "./in-to-set.js";
import { propagateNulls, simplifyBooleans } from "./logic.js";
import { simplifyLike } from "./simplify-like.js";

/**
 * Rewrites one node whose children are already optimized, or returns it as it is.
 * A rule may remove an error, as Spark's do, but never adds one.
 */
export type Rule = (expr: Expr) => Expr;

/**
 * Applies the rules from the leaves up, at each node until none changes it.
 * `keepErrors` is for data checks, to which an error or an ill-typed value is a finding.
 */
export function optimize(root: Expr, state: RunState, keepErrors = false): Expr {
  const careful = keepErrors ? keepingOperands : (rule: Rule): Rule => rule;
  const rules: Rule[] = [
    careful(propagateNulls),
    constantFolder(state),
    careful(simplifyBooleans),
    simplifyConditionals,
    simplifyConditions,
    inToSet,
    simplifyLike,
    compareLength,
  ];
  const finished = new Set<Expr>();
  const substitutes = new Map<symbol, Expr>();

  const rewrite = (expr: Expr): Expr => {
    if (expr.kind === "literal" || expr.kind === "column" || finished.has(expr)) return expr;
    if (expr.kind === "variable") return retype(substitutes.get(expr.id) ?? expr, expr.type);
    if (expr.kind === "let") {
      const value = rewrite(expr.value);
      if (value.kind === "literal" || value.kind === "variable") {
        substitutes.set(expr.variable.id, value);
        return rewrite(expr.body);
      }
      return settle(mapChildren(expr, (child) => (child === expr.value ? value : rewrite(child))));
    }
    return settle(mapChildren(expr, rewrite));
  };

  const settle = (expr: Expr): Expr => {
    for (const rule of rules) {
      const result = rule(expr);
      if (result === expr) continue;
      if (result.kind === "call") result.span ??= expr.span;
      return retype(rewrite(result), expr.type);
    }
    finished.add(expr);
    return expr;
  };

  return rewrite(root);
}

/** The rule, but for where it finds a node's value without evaluating its operands. */
function keepingOperands(rule: Rule): Rule {
  return (expr) => {
    const result = rule(expr);
    return result.kind === "literal" && childrenOf(expr).some((child) => child.kind !== "literal") ? expr : result;
  };
}
