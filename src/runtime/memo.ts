import { isBytes } from "./boundary/kinds.js";
import { RunState } from "./run-state.js";

/** The last arguments of a costly function, and its result for them. */
export interface Memo {
  readonly make: (...args: unknown[]) => unknown;
  args: readonly unknown[] | undefined;
  result: unknown;
}

// A memo lives as long as its kernel, and the cache cannot know what it holds.
const LONGEST_KEPT = 2000;
// Each call has another state, which only pays for the result.
const ANY_STATE = {};

export function createMemo(make: Memo["make"]): Memo {
  return { make, args: undefined, result: undefined };
}

export function recall(memo: Memo, ...args: unknown[]): unknown {
  if (!memo.args?.every((arg, i) => arg === ANY_STATE || Object.is(arg, args[i]))) {
    if (!args.every(canBeKept)) return memo.make(...args);
    memo.result = memo.make(...args);
    memo.args = args.map((arg) => (arg instanceof RunState ? ANY_STATE : arg));
  }
  return memo.result;
}

// Bytes may be the caller's own, and be filled again.
function canBeKept(arg: unknown): boolean {
  return typeof arg === "string" ? arg.length <= LONGEST_KEPT : !isBytes(arg);
}
