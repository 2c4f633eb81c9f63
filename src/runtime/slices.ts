import type { Pass, RunState } from "./run-state.js";

/** LIMIT: true for the first `count` rows that reach this step. */
export function takeRow({ pass }: RunState, step: number, count: number): boolean {
  const reached = reach(pass, step);
  if (reached >= count) pass.wantsRows = false;
  return reached <= count;
}

/** OFFSET: false for the first `count` rows that reach this step. */
export function skipRow({ pass }: RunState, step: number, count: number): boolean {
  return reach(pass, step) > count;
}

function reach(pass: Pass, step: number): number {
  pass.reached ??= [];
  pass.reached[step] = (pass.reached[step] ?? 0) + 1;
  return pass.reached[step];
}

export function wantsRows({ pass }: RunState): boolean {
  return pass.wantsRows;
}
