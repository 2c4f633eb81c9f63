import { guardLimits } from "../limits/guard-limits.js";
import { canShareStructure } from "../limits/scans.js";
import { spendOnOperand } from "../runtime/guards.js";
import { hostWork } from "../runtime/host-work.js";
import { screenError } from "../runtime/logic.js";
import { CHARACTERS_PER_STEP, type RunState, STEPS_PER_ERROR } from "../runtime/run-state.js";
import type { Case, ColumnRead, Expr, Lambda, Logical, Variable } from "../tree/expr.js";
import { countNodes } from "../tree/walk.js";
import { callEvaluator, type Evaluator, locating } from "./calls.js";

export type { Evaluator };

export interface Environment {
  readonly state: RunState;
  /** How to get a column's value from a row. */
  readonly read: (column: ColumnRead) => Evaluator;
}

interface Cell {
  value: unknown;
}

/** Turns a tree into closures, one for each node, so that evaluating a row looks at the tree no more. */
export function interpret(expr: Expr, environment: Environment): Evaluator {
  return new Interpreter(environment).evaluator(expr);
}

// A large constant may be evaluated again by each call around it, so setting one up is charged too.
const FREE_NODES = 16;
const STEPS_PER_NODE = 10;

/** Evaluates at compile time, within the limits. `state` adds up the work of all such evaluations. */
export function evaluateConstant(expr: Expr, state: RunState): unknown {
  if (expr.kind === "literal") return expr.value;
  const read = (): never => {
    throw new Error("An expression that reads a column was taken for a constant.");
  };
  hostWork.unpaid = 0;
  try {
    state.spend(Math.max(0, countNodes(expr) - FREE_NODES) * STEPS_PER_NODE);
    const value = interpret(guardLimits(expr), { state, read })(undefined);
    // Whoever gets a constant may read all of it, unchecked.
    return canShareStructure(expr.type) ? spendOnOperand(value, state, 1, 1 / CHARACTERS_PER_STEP) : value;
  } catch (error) {
    // Finding the error's line took a pass over the text.
    state.work += STEPS_PER_ERROR + (expr.span?.start ?? 0) / 4;
    throw error;
  }
}

class Interpreter {
  private readonly environment: Environment;
  private readonly cells = new Map<symbol, Cell>();
  private attempts = 0;

  constructor(environment: Environment) {
    this.environment = environment;
  }

  readonly evaluator = (expr: Expr): Evaluator => {
    switch (expr.kind) {
      case "literal": {
        const { value } = expr;
        return () => value;
      }
      case "state": {
        const { state } = this.environment;
        return () => state;
      }
      case "column":
        return locating(this.environment.read(expr), expr.span);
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
        return (row) => child(row) === null;
      }
      case "case":
        return this.case(expr);
      case "coalesce": {
        const args = expr.args.map(this.evaluator);
        return (row) => {
          let value: unknown = null;
          for (let i = 0; value === null && i < args.length; i++) value = args[i](row);
          return value;
        };
      }
      case "let": {
        const value = this.evaluator(expr.value);
        const cell = this.bind(expr.variable);
        const body = this.evaluator(expr.body);
        return (row) => {
          cell.value = value(row);
          return body(row);
        };
      }
      case "lambda":
        return this.lambda(expr);
      case "attempt": {
        this.attempts++;
        const child = this.evaluator(expr.child);
        this.attempts--;
        return (row) => {
          try {
            return child(row);
          } catch (error) {
            screenError(error);
            return null;
          }
        };
      }
    }
  };

  // SQL has no recursion, so a variable has one value at a time and needs no stack.
  private bind({ id }: Variable): Cell {
    const cell: Cell = { value: null };
    this.cells.set(id, cell);
    return cell;
  }

  private variable({ id, definition }: Variable): Evaluator {
    const cell = this.cells.get(id);
    if (cell) return () => cell.value;
    if (definition) return this.evaluator(guardLimits(definition));
    throw new Error("A variable is used outside its scope.");
  }

  private logical(expr: Logical): Evaluator {
    const args = expr.args.map(this.evaluator);
    const decisive = expr.kind === "or";
    return (row) => {
      let result: boolean | null = !decisive;
      for (let i = 0; i < args.length; i++) {
        const value = args[i](row);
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
    return (row) => {
      for (let i = 0; i < conditions.length; i++) if (conditions[i](row) === true) return results[i](row);
      return otherwise(row);
    };
  }

  private lambda(expr: Lambda): Evaluator {
    const cells = expr.parameters.map((parameter) => this.bind(parameter));
    const body = this.evaluator(expr.body);
    return (row) =>
      (...values: unknown[]) => {
        for (let i = 0; i < cells.length; i++) cells[i].value = values[i];
        return body(row);
      };
  }
}
