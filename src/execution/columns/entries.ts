import { SqlError } from "../../errors/sql-error.js";
import { type Evaluator, interpret } from "../../interpreter/interpret.js";
import type { RunState } from "../../runtime/run-state.js";
import type { Expr } from "../../tree/expr.js";
import { absent, dictionaryReader } from "../../vectors/read-vector.js";
import type { Batch } from "../../vectors/table.js";
import type { Dictionary, VectorOf } from "../../vectors/vector.js";
import { type BatchColumn, vectorIn } from "./layout.js";

/** An expression's results for a dictionary: at 0 for a NULL row, and at `key + 1` for each entry. */
export interface EntryResults {
  /** Undefined until a row asks, so that an entry which no row uses raises no error. */
  readonly known: unknown[];
  readonly evaluate: Evaluator;
}

export function entryResult(results: EntryResults, entry: number): unknown {
  const result = results.evaluate(entry);
  results.known[entry] = result;
  return result;
}

function oncePerDictionary<Made>(column: BatchColumn, make: (dictionary: Dictionary) => Made): (batch: Batch) => Made {
  const made = new WeakMap<Dictionary, Made>();
  return (batch) => {
    const { dictionary } = vectorIn<VectorOf<"dictionary">>(batch, column);
    if (!made.has(dictionary)) made.set(dictionary, make(dictionary));
    return made.get(dictionary) as Made;
  };
}

function entryEvaluator(expr: Expr, { slot }: BatchColumn, dictionary: Dictionary, state: RunState): Evaluator {
  const entry = dictionaryReader(dictionary, slot);
  return interpret(expr, { state, read: () => (place) => (place === 0 ? absent(slot) : entry((place as number) - 1)) });
}

export function lazyResults(expr: Expr, column: BatchColumn, state: RunState): (batch: Batch) => EntryResults {
  return oncePerDictionary(column, (dictionary) => ({
    known: new Array(dictionary.size + 1).fill(undefined),
    evaluate: entryEvaluator(expr, column, dictionary, state),
  }));
}

/** A 1 in each place where the test is true; or undefined if some entry raises an error, which only a row may do. */
export function truthTable(test: Expr, column: BatchColumn, state: RunState): (batch: Batch) => Uint8Array | undefined {
  return oncePerDictionary(column, (dictionary) => {
    const evaluate = entryEvaluator(test, column, dictionary, state);
    try {
      return new Uint8Array(dictionary.size + 1).map((_, place) => {
        state.work = 0;
        return (place > 0 || column.hasValidity) && evaluate(place) === true ? 1 : 0;
      });
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  });
}
