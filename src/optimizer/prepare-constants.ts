import { SqlError } from "../errors/sql-error.js";
import { evaluateConstant } from "../interpreter/interpret.js";
import { limitExceeded } from "../runtime/limits.js";
import { createMemo, recall } from "../runtime/memo.js";
import type { RunState } from "../runtime/run-state.js";
import { call, data } from "../tree/build.js";
import type { Call, Expr, Literal } from "../tree/expr.js";
import { mapChildren } from "../tree/walk.js";

const MAX_REUSE_SEARCH = 32;
const NODES_PER_FAILURE = 1000;

/** Runs each `prepare` call on constants now, and makes the others remember their last result. */
export function prepareConstants(root: Expr, state: RunState): Expr {
  const ready: Literal[] = [];

  let nodes = 0;

  const evaluate = (origin: Call): Literal => {
    const value = evaluateConstant(origin, state);
    nodes += origin.traits.nodes?.(value as never) ?? 0;
    return { ...data(true), value, origin };
  };

  // One object for equal calls keeps equal subexpressions equal. A volatile call keeps state in its own.
  const reuse = (origin: Call): Expr => {
    const known = ready.find((other) => other.origin && sameCall(other.origin, origin));
    if (known) return known;
    const made = state.timeless(() => evaluate(origin));
    if (!made) return remembering(origin);
    if (ready.push(made) > MAX_REUSE_SEARCH) ready.shift();
    return made;
  };

  const remembering = ({ body, args, type, span }: Call): Expr => {
    // Volatile, because a memo holds one result, which two callers would take from each other.
    const origin = call(createMemo, [data(body)], type, { prepared: true, volatile: true });
    const memo = { ...data(createMemo(body as never)), origin };
    return call(recall, [memo, ...args], type, {}, span);
  };

  const rewrite = (expr: Expr, ownsState: boolean): Expr => {
    const isVolatile = expr.kind === "call" && expr.traits.volatile === true;
    const node = mapChildren(expr, (child) => rewrite(child, isVolatile));
    if (node.kind !== "call" || !node.traits.prepared) return node;
    if (nodes > state.limits.nodes) throw limitExceeded("nodes", state.limits);
    if (!node.constant || (state.isSpent && !ownsState)) return remembering(node);
    try {
      return ownsState ? evaluate(node) : reuse(node);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      nodes += NODES_PER_FAILURE;
      return ownsState ? node : remembering(node);
    }
  };

  return rewrite(root, false);
}

export function sameCall(a: Call, b: Call): boolean {
  const sameArgument = (arg: Expr, other: Expr): boolean =>
    arg === other || (arg.kind === "literal" && other.kind === "literal" && Object.is(arg.value, other.value));
  return a.body === b.body && a.args.length === b.args.length && a.args.every((arg, i) => sameArgument(arg, b.args[i]));
}
