import { locate, type Span } from "../errors/sql-error.js";
import type { RunState } from "../runtime/run-state.js";
import type { Body, Call, Expr } from "../tree/expr.js";

/** What one call has in hand. Evaluators keep nothing themselves, so many calls can be inside one at once. */
export class Frame {
  row: unknown;
  readonly state: RunState;
  /** The values of `let` variables and lambda parameters. */
  readonly locals: unknown[] = [];

  constructor(state: RunState, row?: unknown) {
    this.row = row;
    this.state = state;
  }
}

/** Gives an expression's value for the frame's row, with null for NULL. */
export type Evaluator = (frame: Frame) => unknown;

type Applied = (...args: unknown[]) => unknown;

/** Points the evaluator's errors at the text. */
export function locating(evaluator: Evaluator, span: Span | undefined): Evaluator {
  if (!span) return evaluator;
  return (frame) => {
    try {
      return evaluator(frame);
    } catch (error) {
      throw locate(error, span);
    }
  };
}

export function callEvaluator(call: Call, args: readonly Evaluator[]): Evaluator {
  const body = call.body as Applied;
  const evaluator = call.traits.acceptsNulls ? acceptingNulls(body, args) : propagatingNulls(body, args, call.args);
  return call.traits.throws === false ? evaluator : locating(evaluator, call.span);
}

function acceptingNulls(body: Applied, args: readonly Evaluator[]): Evaluator {
  return (frame) => body(...args.map((arg) => arg(frame)));
}

// The common arities have closures of their own, which build no argument array.
export function propagatingNulls(callee: Body, args: readonly Evaluator[], operands: readonly Expr[]): Evaluator {
  const body = callee as Applied;
  const [first, second, third] = args;
  if (args.length === 1) {
    return (frame) => {
      const a = first(frame);
      return a === null ? null : body(a);
    };
  }
  if (args.length === 2) {
    const right = operands[1];
    if (right.kind === "literal" && right.value !== null) {
      const b = right.value;
      return (frame) => {
        const a = first(frame);
        return a === null ? null : body(a, b);
      };
    }
    return (frame) => {
      const a = first(frame);
      if (a === null) return null;
      const b = second(frame);
      return b === null ? null : body(a, b);
    };
  }
  if (args.length === 3) {
    return (frame) => {
      const a = first(frame);
      if (a === null) return null;
      const b = second(frame);
      if (b === null) return null;
      const c = third(frame);
      return c === null ? null : body(a, b, c);
    };
  }
  return (frame) => {
    const values = new Array<unknown>(args.length);
    for (let i = 0; i < args.length; i++) {
      values[i] = args[i](frame);
      if (values[i] === null) return null;
    }
    return body(...values);
  };
}
