import { Analyzer } from "../analyzer/analyzer.js";
import type { Program } from "../execution/program.js";
import { type OpenKernel, openKernel } from "../execution/rows/open-kernel.js";
import { RowDriver } from "../execution/rows/row-driver.js";
import { type Evaluator, Frame } from "../interpreter/calls.js";
import { constantEvaluator } from "../interpreter/interpret.js";
import { isLargeLiteral } from "../limits/scans.js";
import { RunState } from "../runtime/run-state.js";
import type { Value } from "../runtime/values.js";
import { printSql } from "../syntax/printer.js";
import type { Syntax } from "../syntax/tree.js";
import { mapChildren as mapSyntax } from "../syntax/walk.js";
import { literal } from "../tree/build.js";
import type { Expr, Literal, Question } from "../tree/expr.js";
import { holdsParameter, parameter } from "../tree/parameters.js";
import { mapChildren } from "../tree/walk.js";
import { isNested } from "../types/predicates.js";
import { analyze, programFor, type Request } from "./build.js";
import { factsOfTree, type KernelFacts } from "./kernel-object.js";
import { type Marker, type Scalars, unlessRefused } from "./scalars.js";

const VALUE_MEMBERS = /* @__PURE__ */ new Set<string | symbol>(["value", "digits", "text"]);

/** A constant that is worked out from the scalars, once for each set of values. */
interface Derived {
  readonly expr: Expr;
  readonly evaluate: Evaluator;
}

/**
 * An expression compiled for all the values of its parameters that its analysis cannot tell apart. The analyzer gets
 * literals, as ever, but watched ones: what it does not ask about them cannot have shaped the tree.
 */
export class Template {
  readonly program: Program;
  readonly onRows: RowDriver;
  readonly facts: KernelFacts;
  readonly run: OpenKernel;
  /** The `answers` of the values that it was made from. */
  readonly assumes: string;
  /** For each scalar that was looked at: the questions, where undefined asks for the value itself. */
  private readonly asked = new Map<number, Set<Question | undefined>>();
  private readonly derived: Derived[] = [];

  constructor(request: Request, scalars: Scalars) {
    const { shape, config } = request;
    const analyzer = new Analyzer(config);
    const given = new Map<Syntax, Expr>();
    analyzer.given = given;
    const blanks = scalars.blankValues();
    const indexes = new Map<Expr, number>();
    const bind = (syntax: Syntax): Syntax => {
      const value = syntax.kind === "parameter" && blanks.get(syntax.name);
      if (!value) return mapSyntax(syntax, bind);
      const watchScalars = (part: Syntax): Syntax => {
        const { position: index } = part as Marker;
        if (index === undefined) return mapSyntax(part, watchScalars);
        const [written, watched] = this.watch(index, scalars.written[index], {
          ...scalars.literals[index],
          span: syntax.span,
        });
        given.set(written, watched);
        indexes.set(watched, index);
        return written;
      };
      return watchScalars(value);
    };
    const { analyzed } = analyze(request, analyzer, bind);
    this.program = programFor(this.opened(analyzed, indexes, scalars.literals.length), request);
    const { run, source } = openKernel(this.program, this.program.tree, shape, this.program.needs.row);
    this.run = run;
    this.onRows = new RowDriver(this.program);
    this.facts = factsOfTree(analyzed, () => source);
    this.assumes = this.answers(scalars);
  }

  answers({ written, literals }: Scalars): string {
    let text = "";
    for (const [index, questions] of this.asked) {
      for (const question of questions) {
        const answer = question ? String(question(literals[index].value as never)) : printSql(written[index]);
        text += `${answer.length} ${answer}`;
      }
    }
    return text;
  }

  /** The model of a call's state, with the values in it; or undefined if they need a kernel of their own. */
  modelFor({ literals }: Scalars): RunState | undefined {
    const { needs, model } = this.program;
    // A kernel made from a template answers an error by running the row again.
    if (needs.singleEvaluation || needs.privacy) return undefined;
    const params = literals.map(({ value }) => value);
    const state = new RunState(model.limits, model.fixedClock, params);
    let nodes = 0;
    for (const { expr, evaluate } of this.derived) {
      const value = unlessRefused(() => state.timeless(() => evaluate(new Frame(state))));
      if (value === undefined || value === null) return undefined;
      if (!isNested(expr.type) && isLargeLiteral(literal(value as Value, expr.type))) return undefined;
      if (expr.kind === "call") nodes += expr.traits.nodes?.(value as never) ?? 0;
      params.push(value);
    }
    return nodes > model.limits.nodes ? undefined : state;
  }

  private watch(index: number, written: Syntax, scalar: Literal): [Syntax, Literal] {
    const onQuestion = (question?: Question): void => {
      this.asked.set(index, (this.asked.get(index) ?? new Set()).add(question));
    };
    const traps = {
      get(target: object, member: string | symbol): unknown {
        if (VALUE_MEMBERS.has(member)) onQuestion();
        return Reflect.get(target, member);
      },
    };
    const watched = { ...scalar, onQuestion, unwatched: scalar.value };
    return [new Proxy<Syntax>(written, traps), new Proxy<Literal>(watched, traps)];
  }

  /** Puts parameters in the place of the scalars, and of the constants that are made from them. */
  private opened(root: Expr, indexes: ReadonlyMap<Expr, number>, firstDerived: number): Expr {
    const scalarsOpened = (expr: Expr): Expr => {
      const index = indexes.get(expr);
      return index === undefined ? mapChildren(expr, scalarsOpened) : parameter(index, expr.type);
    };
    const open = (expr: Expr, preparesInPlace: boolean): Expr => {
      if (expr.kind === "literal") return scalarsOpened(expr);
      const { prepared, volatile } = expr.kind === "call" ? expr.traits : { prepared: false, volatile: false };
      if (!expr.constant || (expr.type.kind === "opaque" && !prepared))
        return mapChildren(expr, (child) =>
          open(child, preparesInPlace || volatile === true || expr.kind === "lambda"),
        );
      // A lambda's steps are charged by the length of its patterns, and a generator keeps its state in what it prepares.
      if (!holdsParameter(expr) || (prepared && preparesInPlace)) return expr;
      this.derived.push({ expr, evaluate: constantEvaluator(scalarsOpened(expr)) });
      return parameter(firstDerived + this.derived.length - 1, expr.type);
    };
    return open(root, false);
  }
}
