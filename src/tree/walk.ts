import { attempt, bind, call, caseWhen, coalesce, isNull, lambda, logical, loop, path, retype } from "./build.js";
import type { ColumnRead, Expr } from "./expr.js";

const NONE: readonly Expr[] = [];

/** In order of evaluation. */
export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "call":
    case "and":
    case "or":
    case "coalesce":
    case "path":
      return expr.args;
    case "loop":
      return [expr.count, expr.initial, expr.step];
    case "isNull":
    case "attempt":
      return [expr.child];
    case "case":
      return [...expr.branches.flatMap((branch) => [branch.when, branch.result]), expr.otherwise];
    case "let":
      return [expr.value, expr.body];
    case "lambda":
      return [expr.body];
    default:
      return NONE;
  }
}

/** The same object if `change` leaves every child alone. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  const children = childrenOf(expr);
  let changed: Expr[] | undefined;
  for (let i = 0; i < children.length; i++) {
    const child = change(children[i]);
    if (child === children[i]) continue;
    changed ??= [...children];
    changed[i] = child;
  }
  return changed ? withChildren(expr, changed) : expr;
}

export function withChildren(expr: Expr, children: readonly Expr[]): Expr {
  switch (expr.kind) {
    case "call":
      return call(expr.body, children, expr.type, expr.traits, expr.span);
    case "and":
    case "or":
      return logical(expr.kind, children);
    case "coalesce":
      return coalesce(children, expr.type);
    case "isNull":
      return isNull(children[0]);
    case "attempt":
      return retype(attempt(children[0]), expr.type);
    case "case": {
      const branches = expr.branches.map((_, i) => ({ when: children[2 * i], result: children[2 * i + 1] }));
      return caseWhen(branches, children[children.length - 1], expr.type);
    }
    case "let":
      return retype(bind(expr.variable, children[0], children[1], expr.strict), expr.type);
    case "path":
      return path(expr.step, expr.place, children, expr.type);
    case "loop":
      return retype(loop({ ...expr, count: children[0], initial: children[1], step: children[2] }), expr.type);
    case "lambda":
      return lambda(expr.parameters, children[0]);
    default:
      return expr;
  }
}

/** Visits every node, parents first. */
export function visit(expr: Expr, see: (node: Expr) => void): void {
  see(expr);
  for (const child of childrenOf(expr)) visit(child, see);
}

/** The columns that the trees read, each once, in the order in which they first occur. */
export function columnsRead(trees: readonly Expr[]): ColumnRead[] {
  const columns = new Map<number, ColumnRead>();
  for (const tree of trees) visit(tree, (node) => node.kind === "column" && columns.set(node.ordinal, node));
  return [...columns.values()];
}

export function countNodes(expr: Expr): number {
  let count = 0;
  visit(expr, () => count++);
  return count;
}
