import type { Call, Expr } from "../tree/expr.js";
import { childrenOf } from "../tree/walk.js";
import { isNested } from "../types/predicates.js";
import { isGiven, isLargeLiteral, isPadded, isSized } from "./scans.js";

// `hex` doubles its argument, and `upper` can triple it.
const MOST_GROWTH_OF_A_CALL = 3;

/** Estimates how many times larger than the row's own data each value can be. */
export class Growth {
  private readonly factors = new Map<Expr | symbol, number>();
  private readonly inputs = new Set<symbol>();
  /** A long chain passes its values through slots, any of which may hold the largest so far. */
  private largest = 1;

  /** Call it for each node after its children, and for a `let` also before its body, with `bind`. */
  record(expr: Expr): void {
    if (!isSized(expr.type)) return;
    const factor = this.estimate(expr);
    if (factor !== 1) this.factors.set(expr, factor);
    this.largest = Math.max(this.largest, factor);
  }

  bind(id: symbol, value: Expr): void {
    this.factors.set(id, this.of(value));
    if (this.isInput(value)) this.inputs.add(id);
  }

  of(expr: Expr): number {
    return this.factors.get(expr) ?? 1;
  }

  /** Whether it is a column or a part of one, and so shares no structure but what the caller gave it. */
  isInput(expr: Expr): boolean {
    if (expr.kind === "variable") return this.inputs.has(expr.id);
    if (expr.kind === "let") return this.isInput(expr.body);
    return (
      expr.kind === "column" ||
      expr.kind === "path" ||
      (expr.kind === "call" && expr.traits.gives === "part" && this.isInput(expr.args[0]))
    );
  }

  private estimate(expr: Expr): number {
    if (isGiven(expr)) return isLargeLiteral(expr) ? Number.POSITIVE_INFINITY : 1;
    if (expr.kind === "column" || expr.kind === "path") return isPadded(expr) ? Number.POSITIVE_INFINITY : 1;
    if (expr.kind === "loop") return Number.POSITIVE_INFINITY;
    if (expr.kind === "variable") return this.factors.get(expr.id) ?? 1;
    if (expr.kind === "call" && expr.traits.gives === "earlier") return this.largest;
    if (expr.kind === "call" && canMakeAnySize(expr)) return Number.POSITIVE_INFINITY;
    const operands = childrenOf(expr).filter((child) => isSized(child.type));
    if (expr.kind !== "call" || expr.traits.bounded || expr.traits.gives)
      return operands.reduce((most, operand) => Math.max(most, this.of(operand)), 1);
    const sum = operands.reduce((total, operand) => total + this.of(operand), 0);
    return Math.max(1, operands.length > 1 ? sum : sum * MOST_GROWTH_OF_A_CALL);
  }
}

/** A body takes the state in order to ask before it makes something large; a lambda can make anything. */
function canMakeAnySize({ args, traits, type }: Call): boolean {
  // A list that starts empty is filled by a loop.
  if (args.length === 0) return isNested(type);
  // A collection is also called bounded if its body has held it to the limits.
  const canGrow = !traits.bounded || isNested(type);
  return args.some((arg) => arg.kind === "lambda" || (arg.kind === "state" && canGrow));
}
