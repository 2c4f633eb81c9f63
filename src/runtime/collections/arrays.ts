import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { extremeOrdered, type Ordering } from "../ordering.js";
import type { RunState } from "../run-state.js";
import { rejoinedAround } from "../strings/utf8.js";
import type { ArrayValue, Value } from "../values.js";
import { zeroPosition } from "./access.js";
import { positionOfValue } from "./value-index.js";

// The length of the largest array that a JVM makes.
const SPARK_MAX_LENGTH = 2_147_483_632;

/** Call before building an array of a length that an argument chose. */
export function reserveArray(length: number, state: RunState, subclass = "PARAMETER"): void {
  if (length > SPARK_MAX_LENGTH) {
    const reason = `An array cannot have ${length} elements. Ask for fewer.`;
    throw new SqlError(Conditions.COLLECTION_SIZE_LIMIT_EXCEEDED, reason, { subclass });
  }
  state.allowArray(length);
  state.spend(length);
}

export function arrayLength(array: ArrayValue): number {
  return array.length;
}

/** NULL if the value is not found but a NULL is. */
export function arrayContains(array: ArrayValue, value: Value, ordering: Ordering, state: RunState): boolean | null {
  if (positionOfValue(array, value, ordering, state) >= 0) return true;
  return array.includes(null) ? null : false;
}

export function arrayPosition(array: ArrayValue, value: Value, ordering: Ordering, state: RunState): number {
  return positionOfValue(array, value, ordering, state) + 1;
}

export function arrayRemove(array: ArrayValue, value: Value, ordering: Ordering, state: RunState): ArrayValue {
  state.spend(array.length);
  return array.filter((element) => !ordering.equals(element, value, state));
}

export function arrayCompact(array: ArrayValue, state: RunState): ArrayValue {
  state.spend(array.length);
  return array.filter((element) => element !== null);
}

/** Afterwards the value is at `position`, counted from 1 or from -1. A gap is filled with NULL. */
export function arrayInsert(array: ArrayValue | null, position: number | null, value: Value, state: RunState) {
  if (array === null || position === null) return null;
  if (position === 0) throw zeroPosition();
  const length = Math.max(array.length + 1, Math.abs(position));
  reserveArray(length, state, "FUNCTION");
  const at = position > 0 ? position - 1 : length + position;
  const offset = position > 0 ? 0 : length - array.length - 1;
  const result = new Array<Value>(length).fill(null);
  for (let i = 0; i < array.length; i++) result[offset + i < at ? offset + i : offset + i + 1] = array[i];
  result[at] = value;
  return result as ArrayValue;
}

export function arrayRepeat(value: Value, count: number | null, state: RunState): ArrayValue | null {
  if (count === null) return null;
  const length = Math.max(count, 0);
  reserveArray(length, state);
  return new Array<Value>(length).fill(value);
}

export function arraySlice(array: ArrayValue, start: number, length: number, state: RunState): ArrayValue {
  if (start === 0) {
    const reason = "A slice cannot start at 0. Count from 1 at the start of the array, or from -1 at its end.";
    throw new SqlError(Conditions.INVALID_PARAMETER_VALUE, reason, { subclass: "START" });
  }
  if (length < 0) {
    const reason = `A slice cannot have the length ${length}. Give 0 or more.`;
    throw new SqlError(Conditions.INVALID_PARAMETER_VALUE, reason, { subclass: "LENGTH" });
  }
  const from = start > 0 ? start - 1 : array.length + start;
  const slice = from < 0 ? [] : array.slice(from, from + length);
  state.spend(slice.length);
  return slice;
}

export function arrayJoin(
  array: readonly (string | null)[],
  separator: string,
  state: RunState,
  filler?: string,
): string {
  state.spend(array.length);
  const parts: string[] = [];
  let length = -separator.length;
  for (const element of array) {
    const part = element ?? filler;
    if (part === undefined) continue;
    parts.push(part);
    length += part.length + separator.length;
  }
  state.allowString(length);
  return rejoinedAround(separator, parts.join(separator));
}

export function arrayExtreme(array: ArrayValue, sign: number, ordering: Ordering, state: RunState): Value {
  state.spend(array.length);
  let best: Value = null;
  for (const value of array) best = extremeOrdered(best, value, sign, ordering, state);
  return best;
}

export function arraysZip(arrays: readonly (ArrayValue | null)[], state: RunState): ArrayValue | null {
  if (!arrays.every((array) => array !== null)) return null;
  const length = arrays.reduce((longest, array) => Math.max(longest, array.length), 0);
  state.spend(length * arrays.length);
  return Array.from({ length }, (_, i) => arrays.map((array) => array[i] ?? null));
}

/** A stable sort. NULL is the least value. */
export function sortArray(array: ArrayValue, ascending: boolean, ordering: Ordering, state: RunState): ArrayValue {
  const sign = ascending ? 1 : -1;
  // Four comparisons count as a step, so that the default limits let the longest array be sorted.
  state.spend(Math.ceil((array.length * Math.log2(array.length + 1)) / 4));
  return array.slice().sort((a, b) => sign * ordering.compare(a, b, state));
}

export function sortArrayNullsLast(array: ArrayValue, ordering: Ordering, state: RunState): ArrayValue {
  const present = sortArray(arrayCompact(array, state), true, ordering, state);
  return present.concat(new Array<Value>(array.length - present.length).fill(null));
}
