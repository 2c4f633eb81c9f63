import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import type { Ordering } from "../ordering.js";
import type { RunState } from "../run-state.js";
import type { ArrayValue, MapValue, Value } from "../values.js";
import { positionOfValue } from "./value-index.js";

export function structField(struct: ArrayValue, ordinal: number): Value {
  return struct[ordinal];
}

export function fieldOfEach(structs: readonly (ArrayValue | null)[], ordinal: number, state: RunState): ArrayValue {
  state.spend(structs.length);
  return structs.map((struct) => (struct === null ? null : struct[ordinal]));
}

const itemAt = (array: ArrayValue, index: number | null): Value => (index === null ? null : array[index]);

export function arrayItemOrNull(array: ArrayValue, index: number): Value {
  return itemAt(array, checkIndex(array.length, index, false));
}

export function arrayItem(array: ArrayValue, index: number): Value {
  return itemAt(array, checkIndex(array.length, index, true));
}

/** The index, if an array of that length has it. */
export function checkIndex(length: number, index: number, fails: boolean): number | null {
  if (index >= 0 && index < length) return index;
  if (!fails) return null;
  throw new SqlError(
    Conditions.INVALID_ARRAY_INDEX,
    `There is no index ${index} in an array of length ${length}; the first is 0. Use get() to have NULL instead.`,
  );
}

export function elementAtOrNull(array: ArrayValue, position: number): Value {
  return itemAt(array, indexOfPosition(array.length, position, false));
}

export function elementAt(array: ArrayValue, position: number): Value {
  return itemAt(array, indexOfPosition(array.length, position, true));
}

/** The index of a position that counts from 1, or from -1 at the end. */
export function indexOfPosition(length: number, position: number, fails: boolean): number | null {
  if (position === 0) throw zeroPosition();
  if (Math.abs(position) <= length) return position > 0 ? position - 1 : length + position;
  if (!fails) return null;
  throw new SqlError(
    Conditions.INVALID_ARRAY_INDEX_IN_ELEMENT_AT,
    `There is no position ${position} in an array of length ${length}. Use try_element_at to have NULL instead.`,
  );
}

export function zeroPosition(): SqlError {
  return new SqlError(
    Conditions.INVALID_INDEX_OF_ZERO,
    "There is no position 0. Count from 1 at the start of the array, or from -1 at its end.",
  );
}

export function mapLookup(map: MapValue, key: Value, ordering: Ordering, state: RunState): Value {
  const position = positionOfValue(map.keys, key, ordering, state);
  return position < 0 ? null : map.values[position];
}
