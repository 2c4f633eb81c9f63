// Reads a caller's structs, arrays and maps where they lie, and touches nothing but what is asked for.
import { isMap, tagOf } from "./kinds.js";
import { isList, isRecord, keyOf } from "./read-value.js";
import { type InputSlot, misfit, refuseInput } from "./slot.js";

type Entries = Record<string, unknown>;

/**
 * A plain object, which inherits from Object.prototype alone, is its own handle. A Map or any other object is put in an
 * array, which generated code can tell from the first kind without looking anything up.
 */
type MapHandle = Entries | [Entries | ReadonlyMap<unknown, unknown>];

/** Checks that the value is the kind of container that the slot declares, and nothing of its content. Gives its handle. */
export function openInput(value: unknown, slot: InputSlot): unknown {
  return handleOf(value, slot) ?? misfit(value, slot, undefined, openInput);
}

function handleOf(value: unknown, { type: { kind } }: InputSlot): unknown {
  if (kind === "array") return isList(value) ? value : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  // The tests of the constructor are those of generated code.
  if (kind === "struct") return isRecord(value) || value.constructor === Object ? value : undefined;
  if (value.constructor === Object && Object.getPrototypeOf(value) === Object.prototype) return value;
  return isTrueMap(value) || isRecord(value) ? [value] : undefined;
}

export function mapBehind(handle: MapHandle): Entries | ReadonlyMap<unknown, unknown> {
  return Array.isArray(handle) ? handle[0] : handle;
}

export function inputHasKey(handle: MapHandle, key: unknown, slot: InputSlot): boolean {
  const map = mapBehind(handle);
  return map !== handle && isTrueMap(map) ? map.has(spelling(map, key, slot)) : Object.hasOwn(map, key as string);
}

/** The key's value, not yet checked; or null. */
export function inputEntry(handle: MapHandle, key: unknown, slot: InputSlot): unknown {
  const map = mapBehind(handle);
  let value: unknown;
  if (map !== handle && isTrueMap(map)) value = map.get(spelling(map, key, slot));
  else if (Object.hasOwn(map, key as string)) value = (map as Entries)[key as string];
  if (value !== null && value !== undefined) return value;
  const valueSlot = innerSlot(slot, 1);
  return valueSlot.nullable || !inputHasKey(handle, key, slot) ? null : refuseInput(value, valueSlot);
}

/** The keys, not yet checked. */
export function inputKeys(handle: MapHandle, slot: InputSlot): unknown[] {
  const map = mapBehind(handle);
  if (map !== handle && isTrueMap(map)) return [...map.keys()];
  const keySlot = innerSlot(slot, 0);
  return keySlot.type.kind === "string" ? Object.keys(map) : Object.keys(map).map((key) => keyOf(key, keySlot));
}

export function inputMapSize(handle: MapHandle): number {
  const map = mapBehind(handle);
  return map !== handle && isTrueMap(map) ? map.size : Object.keys(map).length;
}

export function innerSlot({ inner = [] }: InputSlot, index: number): InputSlot {
  return inner[index];
}

// A Map may hold a small BIGINT key as a number or as a bigint.
function spelling(map: ReadonlyMap<unknown, unknown>, key: unknown, slot: InputSlot): unknown {
  const isSmallBigint = Number.isInteger(key) && innerSlot(slot, 0).type.kind === "bigint";
  return isSmallBigint && !map.has(key) ? BigInt(key as number) : key;
}

// Every Map has a tag. Asking for that first leaves an object's own key "has" unread.
function isTrueMap(value: object): value is ReadonlyMap<unknown, unknown> {
  return tagOf(value) !== undefined && isMap(value);
}
