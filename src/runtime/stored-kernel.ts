import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { describeValue } from "./boundary/slot.js";

type Loop = (rows: readonly unknown[], state: unknown) => unknown;

/**
 * Puts together a kernel of an ahead-of-time module. The name carries the module format's version:
 * a later format gets a function of its own, and this one stays.
 */
export function storedKernelV1(
  kernel: (row: never) => unknown,
  facts: object,
  loops: Readonly<Record<string, Loop>>,
  begin?: () => unknown,
): unknown {
  const methods = Object.entries(loops).map(([name, loop]) => [
    name,
    (rows: Iterable<unknown>) => loop(arrayOfRows(rows), begin?.()),
  ]);
  return Object.freeze(Object.assign(kernel, facts, Object.fromEntries(methods)));
}

function arrayOfRows(rows: Iterable<unknown>): readonly unknown[] {
  if (Array.isArray(rows)) return rows;
  if (typeof rows === "object" && rows !== null && Symbol.iterator in rows) return Array.from(rows);
  const reason = `A module's kernel takes an array or an iterable of rows, but this is ${describeValue(rows)}.`;
  throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
}
