import { SqlError } from "../errors/sql-error.js";
import { evaluateConstant } from "../interpreter/interpret.js";
import type { RunState } from "../runtime/run-state.js";
import type { Value } from "../runtime/values.js";
import { literal } from "../tree/build.js";
import type { Call, Expr } from "../tree/expr.js";
import { childrenOf } from "../tree/walk.js";

// A pattern can take milliseconds to turn out wrong, before anything is charged for it.
const STEPS_PER_FAILURE = 200_000;

/** Evaluates calls on constants. One that fails stays in the tree, to fail only if a row reaches it. */
export function constantFolder(state: RunState): (expr: Expr) => Expr {
  return (expr) => {
    const call = expr.kind === "attempt" ? expr.child : expr;
    if (call.kind === "literal" && call !== expr) return call;
    if (call.kind !== "call" || call.type.kind === "opaque" || !isReady(call)) return expr;
    if (state.isSpent) return expr;
    try {
      return state.timeless(() => literal(evaluateConstant(expr, state) as Value, expr.type)) ?? expr;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      state.work += STEPS_PER_FAILURE;
      return expr;
    }
  };
}

// Only calls on literals are tried, so a constant that failed is not evaluated again by each of its ancestors.
function isReady(call: Expr): boolean {
  if (call.kind !== "call" || varies(call)) return false;
  const isGiven = (arg: Expr): boolean =>
    arg.kind === "literal" || arg.kind === "state" || (arg.type.kind === "opaque" && isReady(arg));
  return (
    call.args.every((arg) => arg.kind === "lambda" || isGiven(arg)) &&
    call.args.every((arg) => arg.kind !== "lambda" || isClosed(arg, new Set()))
  );
}

function varies({ traits }: Call): boolean {
  return traits.volatile === true || traits.perCall === true;
}

/** Whether it depends on nothing but the variables that it binds itself. */
function isClosed(expr: Expr, bound: Set<symbol>): boolean {
  if (expr.kind === "column" || expr.kind === "parameter" || (expr.kind === "call" && varies(expr))) return false;
  if (expr.kind === "variable") return bound.has(expr.id);
  if (expr.kind === "let") bound.add(expr.variable.id);
  if (expr.kind === "lambda") for (const { id } of expr.parameters) bound.add(id);
  return childrenOf(expr).every((child) => isClosed(child, bound));
}
