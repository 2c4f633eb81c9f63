import { locate } from "../errors/sql-error.js";
import { guardLimits } from "../limits/guard-limits.js";
import { canShareStructure } from "../limits/scans.js";
import { spendOnOperand } from "../runtime/guards.js";
import { screenError } from "../runtime/logic.js";
import { CHARACTERS_PER_STEP, type RunState, STEPS_PER_ERROR } from "../runtime/run-state.js";
import type { Case, ColumnRead, Expr, Lambda, Logical, Loop, Path, Variable } from "../tree/expr.js";
import { countNodes } from "../tree/walk.js";
import { callEvaluator, type Evaluator, Frame, locating, propagatingNulls } from "./calls.js";
import { heldReader, type PathReader } from "./paths.js";

/** How to get a column's value from a row. */
export interface ColumnReader {
  (column: ColumnRead): (row: never) => unknown;
  /** How to take a step inside a column. Without this, the column is read whole and the step is taken in its value. */
  readonly inPlace?: (path: Path) => PathReader | undefined;
}

/** Turns a tree into closures, one for each node, so that evaluating a row looks at the tree no more. */
export function interpret(expr: Expr, read: ColumnReader): Evaluator {
  return new Interpreter(read).evaluator(expr);
}

/** For a tree that reads no column. */
export function constantEvaluator(expr: Expr): Evaluator {
  return interpret(guardLimits(expr), () => {
    throw new Error("An expression that reads a column was taken for a constant.");
  });
}

// A large constant may be evaluated again by each call around it, so setting one up is charged too.
const FREE_NODES = 16;
const STEPS_PER_NODE = 10;

/** Evaluates at compile time, within the limits. `state` adds up the work of all such evaluations. */
export function evaluateConstant(expr: Expr, state: RunState): unknown {
  if (expr.kind === "literal") return expr.value;
  state.takeHostWork();
  try {
    state.spend(Math.max(0, countNodes(expr) - FREE_NODES) * STEPS_PER_NODE);
    const value = constantEvaluator(expr)(new Frame(state));
    // Whoever gets a constant may read all of it, unchecked.
    return canShareStructure(expr.type) ? spendOnOperand(value, state, 1, 1 / CHARACTERS_PER_STEP) : value;
  } catch (error) {
    // Finding the error's line took a pass over the text.
    state.work += STEPS_PER_ERROR + (expr.span?.start ?? 0) / 4;
    throw error;
  }
}

class Interpreter {
  private readonly read: ColumnReader;
  private readonly places = new Map<symbol, number>();
  private locals = 0;
  private attempts = 0;

  constructor(read: ColumnReader) {
    this.read = read;
  }

  readonly evaluator = (expr: Expr): Evaluator => {
    switch (expr.kind) {
      case "literal": {
        const { value } = expr;
        return () => value;
      }
      case "parameter": {
        const { index } = expr;
        return (frame) => frame.state.params?.[index];
      }
      case "state":
        return (frame) => frame.state;
      case "column":
        return this.column(expr);
      case "path":
        return this.path(expr);
      case "loop":
        return this.loop(expr);
      case "variable":
        return this.variable(expr);
      case "call":
        // An error that will become NULL is not worth a position.
        return callEvaluator(this.attempts > 0 ? { ...expr, span: undefined } : expr, expr.args.map(this.evaluator));
      case "and":
      case "or":
        return this.logical(expr);
      case "isNull": {
        const child = this.evaluator(expr.child);
        return (frame) => child(frame) === null;
      }
      case "case":
        return this.case(expr);
      case "coalesce": {
        const args = expr.args.map(this.evaluator);
        return (frame) => {
          let value: unknown = null;
          for (let i = 0; value === null && i < args.length; i++) value = args[i](frame);
          return value;
        };
      }
      case "let": {
        const value = this.evaluator(expr.value);
        const place = this.bind(expr.variable);
        const body = this.evaluator(expr.body);
        const { strict } = expr;
        return (frame) => {
          const bound = value(frame);
          frame.locals[place] = bound;
          return strict && bound === null ? null : body(frame);
        };
      }
      case "lambda":
        return this.lambda(expr);
      case "attempt": {
        this.attempts++;
        const child = this.evaluator(expr.child);
        this.attempts--;
        return (frame) => {
          try {
            return child(frame);
          } catch (error) {
            screenError(error);
            return null;
          }
        };
      }
    }
  };

  private path(path: Path): Evaluator {
    const reader = this.read.inPlace?.(path);
    if (path.step === "root") return this.column(path.place.column, reader);
    const args = path.args.map(this.evaluator);
    const step = reader ?? heldReader(path);
    return step ? locating(propagatingNulls(step, args, path.args), path.span) : args[0];
  }

  private loop(loop: Loop): Evaluator {
    const [count, initial] = [loop.count, loop.initial].map(this.evaluator);
    const index = this.bind(loop.index);
    const accumulator = this.bind(loop.accumulator);
    const step = this.evaluator(loop.step);
    const { until } = loop;
    return (frame) => {
      const steps = count(frame) as number;
      let result = initial(frame);
      for (let i = 0; i < steps; i++) {
        frame.locals[index] = i;
        frame.locals[accumulator] = result;
        result = step(frame);
        if (until !== undefined && result !== null && Boolean(result) === until) break;
      }
      return result;
    };
  }

  private column(column: ColumnRead, read = this.read(column)): Evaluator {
    const { span } = column;
    return (frame) => {
      try {
        return read(frame.row as never);
      } catch (error) {
        throw span ? locate(error, span) : error;
      }
    };
  }

  // SQL has no recursion, so in one frame a variable has one value at a time.
  private bind({ id }: Variable): number {
    this.places.set(id, this.locals);
    return this.locals++;
  }

  private variable({ id, definition }: Variable): Evaluator {
    const place = this.places.get(id);
    if (place !== undefined) return (frame) => frame.locals[place];
    if (definition) return this.evaluator(guardLimits(definition));
    throw new Error("A variable is used outside its scope.");
  }

  private logical(expr: Logical): Evaluator {
    const args = expr.args.map(this.evaluator);
    const decisive = expr.kind === "or";
    return (frame) => {
      let result: boolean | null = !decisive;
      for (let i = 0; i < args.length; i++) {
        const value = args[i](frame);
        if (value === decisive) return decisive;
        if (value === null) result = null;
      }
      return result;
    };
  }

  private case(expr: Case): Evaluator {
    const conditions = expr.branches.map((branch) => this.evaluator(branch.when));
    const results = expr.branches.map((branch) => this.evaluator(branch.result));
    const otherwise = this.evaluator(expr.otherwise);
    return (frame) => {
      for (let i = 0; i < conditions.length; i++) if (conditions[i](frame) === true) return results[i](frame);
      return otherwise(frame);
    };
  }

  private lambda(expr: Lambda): Evaluator {
    const places = expr.parameters.map((parameter) => this.bind(parameter));
    const body = this.evaluator(expr.body);
    return (frame) =>
      (...values: unknown[]) => {
        for (let i = 0; i < places.length; i++) frame.locals[places[i]] = values[i];
        return body(frame);
      };
  }
}
