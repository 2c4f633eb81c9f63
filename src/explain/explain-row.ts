import { Analyzer } from "../analyzer/analyzer.js";
import type { Scope } from "../analyzer/scope.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { once } from "../execution/once.js";
import type { Config } from "../execution/options.js";
import type { Program } from "../execution/program.js";
import { castTo } from "../functions/cast.js";
import { type Evaluator, Frame } from "../interpreter/calls.js";
import { type ColumnReader, interpret } from "../interpreter/interpret.js";
import { asFilter } from "../optimizer/conditionals.js";
import { isBytes } from "../runtime/boundary/kinds.js";
import { isRow, notARow } from "../runtime/boundary/row-error.js";
import { writeOutput } from "../runtime/boundary/write.js";
import { cellText } from "../runtime/cell-text.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import { translateHostLimit, withinHostLimits } from "../runtime/host-limits.js";
import type { RunState } from "../runtime/run-state.js";
import type { Value } from "../runtime/values.js";
import { VARIANT_PATH } from "../syntax/grammar.js";
import { printSql } from "../syntax/printer.js";
import type { Syntax } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import type { Expr } from "../tree/expr.js";
import { columnsRead } from "../tree/walk.js";
import { BOOLEAN, type DataType } from "../types/data-type.js";
import { quoteString } from "../types/quote-string.js";
import { andedClauses, decidingClause, type Outcome } from "./deciding-clause.js";

/** Why a condition came out as it did for one row. */
export interface Explanation {
  /** The smallest part of the condition that decided it, as SQL. */
  readonly clause: string;
  /** What the clause gave. Under a NOT, "true" can be what fails a row. "unknown" is for a check's volatile rule. */
  readonly outcome: Outcome | "unknown";
  /** The columns and fields in the clause, but for those that do not fit the schema. */
  readonly values: Record<string, unknown>;
  /** Such as `qty > 0 is NULL: qty = NULL`. */
  readonly message: string;
  readonly error?: SqlError;
}

/** One row, however it is held. */
export interface RowView {
  /** An object row; or, with `read`, what its evaluators take. */
  readonly handle: unknown;
  readonly read?: ColumnReader;
}

/** An error that a row is to blame for. Any other, as from a getter of the caller's, is thrown again. */
export function rowFailure(thrown: unknown): SqlError {
  const error = translateHostLimit(thrown);
  if (error instanceof SqlError) return error;
  throw error;
}

interface Condition {
  readonly syntax: Syntax;
  readonly scope: Scope;
  readonly config: Config;
}

type Result = Value | SqlError;

/** A part of the condition that can be evaluated by itself. */
interface Piece {
  readonly program: Program;
  readonly onObjects: () => Evaluator;
}

/** A clause as it is shown. */
interface Clause {
  readonly sql: string;
  readonly columns: readonly { readonly name: string; readonly type: DataType; readonly piece: Piece }[];
}

const VERDICTS = { true: "is true", false: "is false", null: "is NULL", unknown: "did not hold" };

/** Explains rows by interpreting the pieces of a condition one by one, so that its kernel need keep no trace. */
export class Explainer {
  private readonly syntax: Syntax;
  private readonly config: Config;
  private readonly analyzer: Analyzer;
  private readonly scope: Scope;
  private readonly programOf: (tree: Expr) => Program;
  private readonly tests = new Map<Syntax, Piece>();
  private readonly clauses = new Map<Syntax, Clause>();
  private readonly isVolatile: boolean;
  /** A top-level AND as WHERE tests it. Undefined if NULL passes, since a NULL operand then settles nothing. */
  private readonly filter: Piece | undefined;

  constructor({ syntax, scope, config }: Condition, programOf: (tree: Expr) => Program, allowNull = false) {
    this.syntax = syntax;
    this.config = config;
    this.analyzer = new Analyzer(config);
    this.scope = scope;
    this.programOf = programOf;
    const tree = this.resolved(syntax);
    this.isVolatile = tree.volatile;
    this.filter = allowNull || tree.kind !== "and" ? undefined : this.piece(asFilter(tree));
  }

  explain(row: RowView, state: RunState): Explanation {
    if (isNoRow(row)) return this.describe(this.syntax, notARow(row.handle), row, state);
    const results = new Map<Syntax, Result>();
    const result = (node: Syntax): Result => {
      if (!results.has(node)) results.set(node, evaluate(this.test(node), row, state));
      return results.get(node) as Result;
    };
    const outcome = (node: Syntax): Outcome => outcomeOf(result(node));
    // The pieces of a volatile condition need not agree with the whole, which is therefore evaluated just once.
    const clause = this.isVolatile ? this.syntax : this.deciding(row, state, outcome);
    return withinHostLimits(() => this.describe(clause, result(clause), row, state));
  }

  /** For a row that has been seen to fail. A volatile condition is not evaluated again, which could change later rows. */
  explainFailure(row: RowView, state: RunState): Explanation {
    return this.isVolatile && !isNoRow(row)
      ? this.describe(this.syntax, undefined, row, state)
      : this.explain(row, state);
  }

  /** The whole condition, if taking it apart would go past a limit. */
  private deciding(row: RowView, state: RunState, outcome: (node: Syntax) => Outcome): Syntax {
    try {
      return decidingClause(this.stoppingPoint(row, state, outcome), outcome, this.isBuiltIn);
    } catch (error) {
      rowFailure(error);
      return this.syntax;
    }
  }

  /** As in WHERE, the first operand of a top-level AND that is not true ends the row. */
  private stoppingPoint(row: RowView, state: RunState, outcome: (node: Syntax) => Outcome): Syntax {
    const whole = this.filter && outcomeOf(evaluate(this.filter, row, state));
    if (whole === undefined || whole === "true") return this.syntax;
    const stops = (node: Syntax): boolean =>
      outcome(node) !== "true" && (outcome(node) === "error") === (whole === "error");
    return andedClauses(this.syntax).find(stops) ?? this.syntax;
  }

  private readonly isBuiltIn = (name: string): boolean => !this.config.functions?.has(name);

  private resolved(node: Syntax): Expr {
    return this.analyzer.analyzed.get(node)?.expr ?? this.analyzer.resolve(node, this.scope);
  }

  private piece(tree: Expr): Piece {
    const program = this.programOf(tree);
    return { program, onObjects: once(() => interpret(program.tree, program.input.read)) };
  }

  // An operand of AND or OR may be a string, which they cast.
  private test(node: Syntax): Piece {
    const piece = this.tests.get(node) ?? this.piece(castTo(this.resolved(node), BOOLEAN, this.config.settings));
    this.tests.set(node, piece);
    return piece;
  }

  private clause(node: Syntax): Clause {
    const clause = this.clauses.get(node) ?? {
      sql: printSql(node),
      columns: Array.from(this.namesIn(node), ([name, tree]) => ({ name, type: tree.type, piece: this.piece(tree) })),
    };
    this.clauses.set(node, clause);
    return clause;
  }

  /** The columns that a clause reads, or those fields of them that it names. */
  private namesIn(clause: Syntax): Map<string, Expr> {
    const read = columnsIn(this.resolved(clause));
    const unnamed = new Map(read);
    const names = new Map<string, Expr>();
    const search = (node: Syntax): void => {
      const inVariant = node.kind === "call" && node.name === VARIANT_PATH && node.args[0].kind === "name";
      if (!inVariant) childrenOf(node).forEach(search);
      const { expr, path } = this.analyzer.analyzed.get(node) ?? {};
      // A lambda's parameter holds no column.
      const [column] = expr && (path || inVariant) ? columnsIn(expr).keys() : [];
      if (!expr || !read.has(column)) return;
      names.set(path ? [column, ...path.slice(1).map(({ name }) => name)].join(".") : printSql(node), expr);
      unnamed.delete(column);
    };
    search(clause);
    return new Map([...names, ...unnamed]);
  }

  private describe(node: Syntax, result: Result | undefined, row: RowView, state: RunState): Explanation {
    const { sql: clause, columns } = this.clause(node);
    const seen = (isNoRow(row) ? [] : columns).flatMap(({ name, type, piece }) => {
      const value = evaluate(piece, row, state);
      return value instanceof SqlError ? [] : [{ name, type, value }];
    });
    const values = Object.fromEntries(seen.map(({ name, type, value }) => [name, this.output(value, type)]));
    const listed = seen.map(({ name, type, value }) => `${name} = ${this.text(value, type)}`).join(", ");
    const say = (verdict: string): string => `${abbreviate(clause, 200)} ${verdict}${listed && ": "}${listed}`;
    const outcome = result === undefined ? "unknown" : outcomeOf(result);
    if (outcome !== "error") return { clause, outcome, values, message: say(VERDICTS[outcome]) };
    const error = result as SqlError;
    return { clause, outcome, values, message: `${say(`raised ${error.condition}`)}. ${error.reason}`, error };
  }

  /** A value that the output options cannot hold is given as text, since a report must not fail. */
  private output(value: Value, type: DataType): unknown {
    try {
      return writeOutput(value, type, this.config.output);
    } catch (error) {
      rowFailure(error);
      return cellText(value, type, zoneOf(this.config.settings.timeZone));
    }
  }

  private text(value: Value, type: DataType): string {
    if (typeof value === "string") return quoteString(abbreviate(value));
    if (isBytes(value)) return abbreviate(printSql({ kind: "binary", value: value.subarray(0, 50) }));
    return abbreviate(cellText(value, type, zoneOf(this.config.settings.timeZone)));
  }
}

function columnsIn(tree: Expr): Map<string, Expr> {
  return new Map(columnsRead([tree]).map((column) => [column.field.name, column]));
}

function isNoRow({ handle, read }: RowView): boolean {
  return !read && !isRow(handle);
}

// An evaluator over columns is not kept, or a cached kernel would keep the caller's data alive.
function evaluate({ program, onObjects }: Piece, { read, handle }: RowView, state: RunState): Result {
  try {
    state.nextRow(program.stepsPerRow);
    return (read ? interpret(program.tree, read) : onObjects())(new Frame(state, handle)) as Value;
  } catch (error) {
    return rowFailure(error);
  }
}

function outcomeOf(result: Result): Outcome {
  if (result instanceof SqlError) return "error";
  return result === null ? "null" : result ? "true" : "false";
}
