import { branch, literal, not, or } from "../../codegen/estree.js";
import { FunctionWriter, type Generated } from "../../codegen/function.js";
import { statementTemplate } from "../../codegen/template.js";
import { Lowering } from "../execution/lower.js";
import type { Program } from "../execution/program.js";
import { rowFailure } from "../explain/explain-row.js";
import { sameCall } from "../optimizer/prepare-constants.js";
import { createMemo } from "../runtime/memo.js";
import type { RunState } from "../runtime/run-state.js";
import type { Call, Literal } from "../tree/expr.js";
import type { Marks } from "./marks.js";

/**
 * Marks the rules that the rows from `start` up to `stop` break, in a block that begins at row `shift`.
 * It returns `stop`, or else the row that raised an error or is no object.
 */
export type MarkLoop = (rows: readonly unknown[], start: number, stop: number, shift: number, marks: Marks) => number;

/** A rule's program, and its position among all the rules. */
export interface Member {
  readonly program: Program;
  readonly index: number;
}

const LOOP = `function loop(rows, start, stop, shift, result) {
  let i = start;
  try {
    for (; i < stop; i++) {
      const row = rows[i];
      if (typeof row !== "object" || row === null) break;
      $body;
    }
  } catch (error) {
    $screen(error);
  }
  return i;
}`;

const MARK = "result[((i - shift) >>> 5) * $rules + $rule] |= 1 << (i - shift);";

/** One loop that tests all the members, which share their reads and subexpressions. */
export function generateMarkLoop(members: readonly Member[], ruleCount: number, state: RunState): Generated {
  const { input } = members[0].program;
  const prepared: Literal[] = [];
  const { lower } = new Lowering(state, (expr, planner) => {
    if (expr.kind === "column") return input.plan(expr, planner);
    const isShared = expr.kind === "literal" && members.length > 1;
    return isShared && expr.origin ? planner.constant(firstEqual(expr, prepared).value) : undefined;
  });
  const plans = members.map(({ program }) => lower(program.tree));
  const writer = new FunctionWriter();
  const spender = members.find(({ program }) => program.needs.work);
  const scope = writer.effects(spender?.program.rowControls(lower, false).beforeEachRow ?? []);
  for (const [i, plan] of plans.entries()) {
    const failed = statementTemplate(MARK).fill({ rules: literal(ruleCount), rule: literal(members[i].index) });
    const { isNull, value } = writer.emitter.slot(plan, scope);
    scope.add(branch(or(isNull, not(value)), failed));
  }
  return writer.finish("loop", LOOP, { body: scope.statements, screen: writer.unit.callee(rowFailure) });
}

/** Each rule has prepared its own patterns and formats, and calls are shared only if they have the same one. */
function firstEqual(constant: Literal, known: Literal[]): Literal {
  const origin = constant.origin as Call;
  // A memo holds one result, which two callers would take from each other.
  if (origin.body === createMemo) return constant;
  const found = known.find((other) => sameCall(other.origin as Call, origin));
  if (!found) known.push(constant);
  return found ?? constant;
}
