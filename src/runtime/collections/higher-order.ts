// Each call of a lambda is charged to the work limit by the lambda itself.
// These fold constants and serve stored modules. On rows, src/optimizer/in-place/ makes loops of nearly all.
import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import type { Ordering } from "../ordering.js";
import type { RunState } from "../run-state.js";
import type { ArrayValue, MapValue, Value } from "../values.js";
import { createMap } from "./construct.js";
import { createValueIndex } from "./value-index.js";

type Lambda = (...values: Value[]) => Value;

export function transformArray(array: ArrayValue, change: Lambda): ArrayValue {
  const result: Value[] = [];
  for (let i = 0; i < array.length; i++) result.push(change(array[i], i));
  return result;
}

export function filterArray(array: ArrayValue, test: Lambda): ArrayValue {
  const result: Value[] = [];
  for (let i = 0; i < array.length; i++) if (test(array[i], i) === true) result.push(array[i]);
  return result;
}

/** The three-valued OR of the tests if `decisive` is true, and their AND if it is false. */
export function quantifyArray(array: ArrayValue, test: Lambda, decisive: boolean): boolean | null {
  let sawNull = false;
  for (let i = 0; i < array.length; i++) {
    const outcome = test(array[i]);
    if (outcome === decisive) return decisive;
    if (outcome === null) sawNull = true;
  }
  return sawNull ? null : !decisive;
}

export function aggregateArray(array: ArrayValue | null, start: Value, merge: Lambda, finish?: Lambda): Value {
  if (array === null) return null;
  let result = start;
  for (let i = 0; i < array.length; i++) result = merge(result, array[i]);
  return finish ? finish(result) : result;
}

export function zipArraysWith(a: ArrayValue, b: ArrayValue, merge: Lambda): ArrayValue {
  const result: Value[] = [];
  for (let i = 0; i < a.length || i < b.length; i++) result.push(merge(a[i] ?? null, b[i] ?? null));
  return result;
}

export function sortArrayWith(array: ArrayValue, compare: Lambda): ArrayValue {
  return array.slice().sort((a, b) => {
    const order = compare(a, b);
    if (order !== null) return order as number;
    const reason = "The comparator gave NULL. Make it give a negative number, 0 or a positive number for every pair.";
    throw new SqlError(Conditions.COMPARATOR_RETURNS_NULL, reason);
  });
}

export function filterMap(map: MapValue, test: Lambda): MapValue {
  const keys: Value[] = [];
  const values: Value[] = [];
  for (let i = 0; i < map.keys.length; i++) {
    if (test(map.keys[i], map.values[i]) !== true) continue;
    keys.push(map.keys[i]);
    values.push(map.values[i]);
  }
  return { keys, values };
}

export function transformMapKeys(
  { keys, values }: MapValue,
  change: Lambda,
  ordering: Ordering,
  state: RunState,
): MapValue {
  return createMap(zipArraysWith(keys, values, change), values, ordering, state);
}

export function transformMapValues({ keys, values }: MapValue, change: Lambda): MapValue {
  return { keys, values: zipArraysWith(keys, values, change) };
}

export function zipMapsWith(a: MapValue, b: MapValue, merge: Lambda, ordering: Ordering, state: RunState): MapValue {
  const index = createValueIndex([], ordering, state);
  // A cast of the keys can make two of them equal; the first counts.
  const align = ({ keys, values }: MapValue): ReadonlyMap<number, Value> => {
    const byPosition = new Map<number, Value>();
    for (let i = 0; i < keys.length; i++) {
      const position = index.add(keys[i], state);
      if (!byPosition.has(position)) byPosition.set(position, values[i]);
    }
    return byPosition;
  };
  const left = align(a);
  const right = align(b);
  const keys = index.values;
  return { keys, values: keys.map((key, i) => merge(key, left.get(i) ?? null, right.get(i) ?? null)) };
}
