import {
  type CodeFilter,
  type CodeTest,
  MAX_CODE_TESTS,
  MAX_RANGES,
  type Range,
} from "../../../../codegen/simd/codes.js";
import { BLOCK_ROWS } from "../../../../codegen/simd/host.js";
import { Frame } from "../../../interpreter/calls.js";
import { interpret } from "../../../interpreter/interpret.js";
import { logical } from "../../../tree/build.js";
import type { Expr } from "../../../tree/expr.js";
import { codesOf } from "../../../vectors/cache/store.js";
import type { Summary } from "../../../vectors/vector.js";
import { once } from "../../once.js";
import { unwrapTruth } from "../branch-free.js";
import { type BatchColumn, type BatchLayout, type BatchRun, vectorIn } from "../layout.js";
import type { Stage } from "../stages.js";
import { type Cut, cutsOf, rangesOf, valueRangeOf } from "./code-ranges.js";

/** A test on one column that has codes. */
interface Leaf {
  readonly test: Expr;
  readonly column: BatchColumn;
  readonly cuts: readonly Cut[] | undefined;
}

/** What a block's least and greatest say of its rows. */
const NONE_PASS = 0;
const SOME_PASS = 1;
const ALL_PASS = 2;
type Verdict = (block: number) => number;

/** Past this, the searches for the cuts take longer than testing the rows would. */
const MAX_CUTS = 256;

/** Undefined unless it is made by AND and OR from tests that each read one column with codes. */
function onCodes(wrapped: Expr, layout: BatchLayout): CodeFilter<Leaf> | undefined {
  const test = unwrapTruth(wrapped);
  const column = layout.soleColumn(test);
  if (column?.cached?.codes && column.isSafe) {
    const cuts = cutsOf(test);
    const isQuick = cuts && cuts.length <= (column.arrayClass === "Int32Array" ? MAX_RANGES / 2 - 1 : MAX_CUTS);
    if (isQuick || column.cached.codes === "few") return { test, column, cuts: isQuick ? cuts : undefined };
  }
  if (test.kind !== "and" && test.kind !== "or") return undefined;
  const parts = test.args.map((arg) => onCodes(arg, layout));
  return parts.every((part) => part !== undefined) ? { form: test.kind, parts } : undefined;
}

const countLeaves = (filter: CodeFilter<Leaf>): number =>
  "form" in filter
    ? filter.parts.reduce((sum, part) => sum + countLeaves(part), 0)
    : filter.column.cached?.codes === "rough"
      ? 2
      : 1;

function verdictOf({ least, greatest, size, sketch }: Summary, ranges: readonly Range[], hasNulls: boolean): Verdict {
  if (ranges.length === 0) return () => NONE_PASS;
  const [first, last] = [ranges[0][0], ranges[ranges.length - 1][1]];
  const takesNull = hasNulls && last === size;
  const isWhole = ranges.length === 1 && size !== undefined && !sketch && (takesNull || !hasNulls);
  return (block) => {
    if (!takesNull && (greatest[block] < first || least[block] > last)) return NONE_PASS;
    return isWhole && least[block] >= first && greatest[block] <= last ? ALL_PASS : SOME_PASS;
  };
}

function joined(form: "and" | "or", verdicts: readonly Verdict[]): Verdict {
  const pick = form === "and" ? Math.min : Math.max;
  return verdicts.reduce((a, b) => (block) => pick(a(block), b(block)));
}

/** It adds the codes that are in doubt to `doubts`. */
function bindFilter(filter: CodeFilter<Leaf>, run: BatchRun, doubts: CodeTest[]): [CodeFilter, Verdict] | undefined {
  if ("form" in filter) {
    const parts = filter.parts.map((part) => bindFilter(part, run, doubts));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const verdicts = parts.map(([, verdict]) => verdict);
    return [{ form: filter.form, parts: parts.map(([part]) => part) }, joined(filter.form, verdicts)];
  }
  const { test, column, cuts } = filter;
  const vector = vectorIn(run.batch, column);
  const outcome = rangesOf(test, cuts, column, run);
  const codes = codesOf(vector) as CodeTest["codes"];
  if (!outcome) return undefined;
  const { ranges } = outcome;
  if (outcome.doubts.length > 0) doubts.push({ codes, ranges: outcome.doubts });
  return [{ codes, ranges }, verdictOf(vector.summary as Summary, ranges, column.hasValidity)];
}

function rowTest(test: Expr, { read, state }: BatchRun): (row: number) => boolean {
  const evaluator = once(() => interpret(test, read));
  const frame = new Frame(state);
  return (row) => {
    state.nextRow(0);
    frame.row = row;
    return evaluator()(frame) === true;
  };
}

/**
 * Skips the blocks of a cached frame in which no row can pass, and runs what it can of the tests on the codes.
 * The tests must be free to move. The stage's own are those that it settles.
 */
export function cachedStage(tests: readonly Expr[], layout: BatchLayout): Stage | undefined {
  // The two ends of a range become one test.
  const groups = new Map<unknown, Expr[]>();
  for (const test of tests) {
    const key = (cutsOf(test) && layout.soleColumn(test)) ?? test;
    groups.set(key, [...(groups.get(key) ?? []), test]);
  }
  const filter = { form: "and", parts: [] as CodeFilter<Leaf>[] } as const;
  const taken: Expr[] = [];
  for (const group of groups.values()) {
    const part = onCodes(logical("and", group), layout);
    if (!part || countLeaves(filter) + countLeaves(part) > MAX_CODE_TESTS) continue;
    filter.parts.push(part);
    taken.push(...group);
  }
  const wide = tests.flatMap((test) => {
    const column = layout.soleColumn(test);
    const range = column?.cached && !column.cached.codes && valueRangeOf(unwrapTruth(test));
    return range ? [{ column, range }] : [];
  });
  if (taken.length + wide.length === 0) return undefined;
  const inMemory = taken.length > 0 && layout.columns.some(({ cached }) => cached?.isInMemory);

  const bind: Stage["bind"] = (run) => {
    const doubts: CodeTest[] = [];
    const [bound, onRanges] = (taken.length > 0 && bindFilter(filter, run, doubts)) || [];
    const memory = run.batch.vectors.find(({ summary }) => summary?.memory)?.summary?.memory;
    const runFilter = bound && memory?.filter(bound, doubts, rowTest(logical("and", taken), run));
    if (inMemory && !runFilter) return undefined;
    const verdict = onRanges ?? (() => SOME_PASS);
    const others = wide.map(({ column, range }) =>
      verdictOf(vectorIn(run.batch, column).summary as Summary, [range], false),
    );
    const overall = joined("and", [verdict, ...others]);
    return (start, rows, mask, count) => {
      const block = Math.floor(start / BLOCK_ROWS);
      if (overall(block) === NONE_PASS) return 0;
      return !runFilter || verdict(block) === ALL_PASS ? count : runFilter(start, rows, mask);
    };
  };
  return inMemory
    ? { method: "WebAssembly SIMD on cached codes", tests: taken, bind }
    : { method: "the bounds of cached blocks", tests: [], bind };
}
