// One tree can serve all the values of a parameter, as far as its makers have not looked at the value. Reading a
// literal's `value` is always right, but ties the tree to that value. These ask for less.
import type { DataType } from "../types/data-type.js";
import type { Expr, Literal, Parameter, Question } from "./expr.js";
import { childrenOf } from "./walk.js";

/** The answer about a literal's value. `question` must be a fixed function with few answers. */
export function ask<Answer extends boolean | number>(literal: Literal, question: Question<Answer>): Answer {
  literal.onQuestion?.(question);
  return question((literal.onQuestion ? literal.unwatched : literal.value) as never);
}

/** Whether a constant depends on a parameter. A shortcut that only saves time is then better left out. */
export function holdsParameter(expr: Expr): boolean {
  return expr.kind === "literal" ? expr.onQuestion !== undefined : childrenOf(expr).some(holdsParameter);
}

export function isNullLiteral(expr: Expr): boolean {
  return expr.kind === "literal" && expr.nullable && expr.value === null;
}

export function parameter(index: number, type: DataType): Parameter {
  return { kind: "parameter", type, nullable: false, throws: false, volatile: false, constant: false, index };
}
