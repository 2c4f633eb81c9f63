import { generateCollect, generateRefine, type MaskLoop } from "../../../codegen/column-loops.js";
import { BLOCK_ROWS } from "../../../codegen/simd/host.js";
import { GAVE_UP } from "../../../codegen/simd/kernel.js";
import { logical, TRUE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { printTree } from "../../tree/print.js";
import { intersect } from "../../vectors/bits.js";
import type { Batch } from "../../vectors/table.js";
import { BatchLoop, type LoopContext, once } from "./loops.js";
import { type Stage, stageFilter } from "./stages.js";

/** With fewer than one row in this many left, testing those one by one beats reading another whole column. */
const SPARSE = 64;

/** Works on a block whose mask starts with all its rows set, and returns how many are still set. */
export type BlockFilter = (start: number, rows: number, mask: Int32Array, results?: unknown[]) => number;

export function fullMask(rows: number, space: Int32Array): Int32Array {
  const mask = (rows === BLOCK_ROWS ? space : space.subarray(0, (rows + 31) >>> 5)).fill(-1);
  if (rows & 31) mask[mask.length - 1] = ~(-1 << rows);
  return mask;
}

/** How to find a batch's rows for which a tree is true ("test"), or its results that are not NULL ("collect"). */
export class FilterPlan {
  private readonly stages: readonly Stage[];
  /** For the rows that have passed every stage; undefined if they need nothing more. */
  private readonly rest: BatchLoop<MaskLoop> | undefined;
  /** For rows that have not. */
  private readonly whole: BatchLoop<MaskLoop>;
  private readonly timeZone: string;

  constructor(shape: "test" | "collect", context: LoopContext) {
    const { tree, config } = context.program;
    const { stages, rest } = stageFilter(shape === "test" ? tree : leadingFilter(tree), context);
    const loop = (expr: Expr): BatchLoop<MaskLoop> =>
      new BatchLoop(context, (input) => input.lower(expr), shape === "test" ? generateRefine : generateCollect);
    this.stages = stages;
    this.whole = loop(tree);
    this.timeZone = config.settings.timeZone;
    if (shape === "collect" || stages.length === 0) this.rest = this.whole;
    else if (rest.length > 0) this.rest = loop(logical("and", rest));
  }

  bind(batch: Batch): BlockFilter {
    const { stages } = this;
    const runners = stages.map((stage) => stage.bind(batch));
    const rest = this.rest && once(() => (this.rest ?? this.whole).bind(batch));
    const whole = once(() => this.whole.bind(batch));
    return (start, rows, mask, results) => {
      let count = rows;
      let passed = 0;
      for (; passed < stages.length && count * SPARSE >= rows; passed++) {
        const left = runners[passed]?.(start, rows, mask) ?? GAVE_UP;
        if (left === GAVE_UP) break;
        count = left;
      }
      const scalar = passed === stages.length ? rest : whole;
      if (count === 0 || !scalar) return count;
      const { run, buffers } = scalar();
      run(buffers, start, mask, results);
      return intersect(mask, mask);
    };
  }

  describe(): string {
    const stages = this.stages.map(
      ({ method, tests }) => `In ${method}:\n${printTree(logical("and", tests), this.timeZone)}`,
    );
    const rest = this.rest && `Row by row${stages.length > 0 ? ", on the rows that remain" : ""}:\n${this.rest.source}`;
    return [...stages, ...(rest ? [rest] : [])].join("\n");
  }
}

/** The condition without which a DataFrame's tree is NULL at once. */
function leadingFilter(tree: Expr): Expr {
  const isFilter =
    tree.kind === "case" &&
    tree.branches.length === 1 &&
    tree.otherwise.kind === "literal" &&
    tree.otherwise.value === null;
  return isFilter
    ? logical(
        "and",
        [tree.branches[0].when, leadingFilter(tree.branches[0].result)].filter((test) => test !== TRUE),
      )
    : TRUE;
}
