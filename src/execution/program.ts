import { type Generated, print } from "../../codegen/function.js";
import { link } from "../../codegen/link.js";
import type { Plan } from "../../codegen/plan.js";
import { generateRowFunction, type RowJob, type RowShape } from "../../codegen/row-loops.js";
import { bytesOfProgram } from "../api/footprint.js";
import * as Conditions from "../errors/conditions.js";
import { atRow, locate, SqlError, spanOf } from "../errors/sql-error.js";
import { type Environment, type Evaluator, interpret } from "../interpreter/interpret.js";
import { interpretedLoop, type LoopShape } from "../interpreter/loops.js";
import { guardLimits } from "../limits/guard-limits.js";
import { optimize } from "../optimizer/optimize.js";
import { prepareConstants } from "../optimizer/prepare-constants.js";
import { rowError } from "../runtime/boundary/row-error.js";
import { callUserFunction } from "../runtime/boundary/user-function.js";
import { startCall, startRow } from "../runtime/guards.js";
import { translateHostLimit, withinHostLimits } from "../runtime/host-limits.js";
import { Pass, RunState } from "../runtime/run-state.js";
import { takeRow, wantsRows } from "../runtime/slices.js";
import { call, STATE } from "../tree/build.js";
import type { Body, Expr } from "../tree/expr.js";
import { visit } from "../tree/walk.js";
import { BOOLEAN } from "../types/data-type.js";
import { Lowering } from "./lower.js";
import type { Config } from "./options.js";
import { RowInput, type RowLayout } from "./rows/row-input.js";

/** What a tree needs from the code around it. */
interface Needs {
  nodes: number;
  work: boolean;
  clock: boolean;
  limit: boolean;
  /** It holds a seeded generator, so each user needs a program of their own. */
  privacy: boolean;
  /** Evaluating a row again would be noticed. */
  singleEvaluation: boolean;
}

// A position is not worth running a costly row twice.
const MAX_REPLAYED_WORK = 1_000_000;

type Runnable = (input: never) => unknown;

/** An analyzed tree on its way to running: optimized once, and made into a function for each shape that is asked for. */
export class Program {
  readonly optimized: Expr;
  /** The optimized tree with its limits checked and its constants prepared. */
  readonly tree: Expr;
  readonly config: Config;
  readonly state: RunState;
  readonly input: RowInput;
  readonly needs: Readonly<Needs>;
  /** An estimate of the memory that it holds. */
  readonly bytes: number;
  mode: "codegen" | "interpreted";
  private hasLinked = false;
  private readonly runnables: Partial<Record<RowShape, Runnable>> = {};
  private readonly sources: Partial<Record<RowShape, string>> = {};

  constructor(analyzed: Expr, layout: RowLayout, config: Config) {
    const { limits, now, timeZone } = config.settings;
    const compileTime = new RunState(limits, now);
    this.optimized = config.optimize ? optimize(analyzed, compileTime) : analyzed;
    // A budget of its own, since a seeded generator must be prepared however much folding has cost.
    const preparation = new RunState(limits, now);
    this.tree = prepareConstants(guardLimits(this.optimized), preparation);
    this.config = config;
    this.state = new RunState(limits, now);
    this.input = new RowInput(layout, timeZone);
    this.needs = needsOf(this.tree);
    this.bytes = bytesOfProgram(analyzed, this.tree);
    this.mode = config.mode === "interpreted" ? "interpreted" : "codegen";
  }

  runnable(shape: RowShape): Runnable {
    this.runnables[shape] ??= withinHostLimits(() => this.compiled(shape) ?? this.interpreted(shape));
    return this.runnables[shape];
  }

  /** Empty when the interpreter runs. */
  source(shape: RowShape): string {
    this.runnable(shape);
    return this.sources[shape] ?? "";
  }

  /** Runs a loop over all the rows, or over one chunk of a longer pass. */
  loop(shape: LoopShape, rows: readonly unknown[], pass = new Pass()): unknown {
    this.state.pass = pass;
    return this.runnable(shape)(rows as never);
  }

  generate(shape: RowShape, explainError: Body = this.explainError): Generated {
    const { lower } = new Lowering(this.state, (expr, planner) =>
      expr.kind === "column" ? this.input.plan(expr, planner) : undefined,
    );
    const controls = this.rowControls(lower, isOneCall(shape));
    return generateRowFunction(shape, { plan: lower(this.tree), ...controls, explain: explainError });
  }

  /** What generated code must do around each row. */
  rowControls(lower: (expr: Expr) => Plan, isOneCall: boolean): Pick<RowJob, "beforeEachRow" | "proceed"> {
    const onState = (body: Body): Plan => lower(call(body, [STATE], BOOLEAN, { volatile: true }));
    return {
      beforeEachRow: this.resets(isOneCall).map(onState),
      proceed: this.needs.limit ? onState(wantsRows) : undefined,
    };
  }

  /** The interpreter's function for one row. */
  rowEvaluator(read: Environment["read"], isOneCall: boolean): Evaluator {
    const { state } = this;
    const resets = this.resets(isOneCall);
    const evaluate = interpret(this.tree, { state, read });
    if (resets.length === 0) return evaluate;
    return (row) => {
      for (const reset of resets) reset(state);
      return evaluate(row);
    };
  }

  /** Whether generated code is wanted, and the host allows it. */
  generatesCode(): boolean {
    if (this.mode === "codegen" && !this.hasLinked)
      this.link("", { statements: [], name: "true", externals: new Map() });
    return this.mode === "codegen";
  }

  /** Links generated code. Undefined means that the interpreter must run, now and from now on. */
  link(source: string, generated: Generated): unknown {
    const linked = link(source, generated);
    this.hasLinked = linked !== undefined;
    if (linked) return linked;
    if (this.config.mode === "codegen") {
      const reason = 'This host forbids generating code. Use the mode "fallback", or compile ahead of time.';
      throw new SqlError(Conditions.CODEGEN_FORBIDDEN, reason);
    }
    this.mode = "interpreted";
    return undefined;
  }

  /** Gives an error its position. Generated code keeps none, so that they cost nothing: the interpreter fails again. */
  located(thrown: unknown, row: unknown, read: Environment["read"]): unknown {
    const error = translateHostLimit(thrown);
    const canReplay = this.mode === "codegen" && !this.needs.singleEvaluation && this.state.work <= MAX_REPLAYED_WORK;
    if (!canReplay || !(error instanceof SqlError) || error.position) return error;
    try {
      interpret(this.tree, { state: new RunState(this.state.limits, this.state.now()), read })(row);
    } catch (again) {
      if (again instanceof SqlError && again.condition === error.condition) locate(error, spanOf(again));
    }
    return error;
  }

  readonly readRow: Environment["read"] = (column) => this.input.evaluator(column);

  private readonly explainError = (thrown: unknown, row: unknown, index?: number): unknown => {
    const error = rowError(thrown, row);
    if (error === thrown) this.located(error, row, this.readRow);
    return index === undefined ? error : atRow(error, this.state.pass.firstRow + index);
  };

  private compiled(shape: RowShape): Runnable | undefined {
    if (this.mode === "interpreted") return undefined;
    const generated = this.generate(shape);
    const source = print(generated.statements);
    const linked = this.link(source, generated) as Runnable | undefined;
    if (linked) this.sources[shape] = source;
    return linked;
  }

  private interpreted(shape: RowShape): Runnable {
    const { state, explainError: explain } = this;
    const evaluate = this.rowEvaluator(this.readRow, isOneCall(shape));
    if (!isOneCall(shape)) {
      return interpretedLoop(shape, {
        evaluate,
        explain,
        proceed: this.needs.limit ? () => wantsRows(state) : undefined,
      });
    }
    return (row) => {
      try {
        return evaluate(row);
      } catch (error) {
        throw explain(error, row);
      }
    };
  }

  private resets(isOneCall: boolean): ((state: RunState) => unknown)[] {
    return [...(this.needs.clock && isOneCall ? [startCall] : []), ...(this.needs.work ? [startRow] : [])];
  }
}

function isOneCall(shape: RowShape): shape is "value" | "test" {
  return shape === "value" || shape === "test";
}

function needsOf(tree: Expr): Needs {
  const needs = { nodes: 0, work: false, clock: false, limit: false, privacy: false, singleEvaluation: false };
  visit(tree, (node) => {
    needs.nodes++;
    if (node.kind !== "call") return;
    const { body, args, traits } = node;
    needs.limit ||= body === takeRow;
    needs.clock ||= traits.perCall === true;
    needs.work ||= body !== takeRow && !traits.perCall && args.some((arg) => arg.kind === "state");
    if (!traits.volatile) return;
    needs.singleEvaluation ||= body === callUserFunction;
    needs.privacy ||= args.some((arg) => arg.kind === "literal" && arg.origin !== undefined);
  });
  return needs;
}
