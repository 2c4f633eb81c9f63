// Reads a caller's structs, arrays and maps where they lie, and touches nothing but what is asked for.
import { isMap, tagOf } from "./kinds.js";
import { isList, isRecord, keyOf } from "./read-value.js";
import { type InputSlot, refuseInput } from "./slot.js";

type MapInput = ReadonlyMap<unknown, unknown> | Record<string, unknown>;

/** Checks that the value is the kind of container that the slot declares, and nothing of its content. */
export function openInput(value: unknown, slot: InputSlot): unknown {
  const { kind } = slot.type;
  const fits = kind === "array" ? isList(value) : isRecord(value) || (kind === "map" && isTrueMap(value));
  return fits ? value : refuseInput(value, slot);
}

export function inputHasKey(map: MapInput, key: unknown, slot: InputSlot): boolean {
  return isTrueMap(map) ? map.has(spelling(map, key, slot)) : Object.hasOwn(map, key as string);
}

/** The key's value, not yet checked; or null. */
export function inputEntry(map: MapInput, key: unknown, slot: InputSlot): unknown {
  let value: unknown;
  if (isTrueMap(map)) value = map.get(spelling(map, key, slot));
  else if (Object.hasOwn(map, key as string)) value = (map as Record<string, unknown>)[key as string];
  if (value !== null && value !== undefined) return value;
  const valueSlot = innerSlot(slot, 1);
  return valueSlot.nullable || !inputHasKey(map, key, slot) ? null : refuseInput(value, valueSlot);
}

/** The keys, not yet checked. */
export function inputKeys(map: MapInput, slot: InputSlot): unknown[] {
  if (isTrueMap(map)) return [...map.keys()];
  const keySlot = innerSlot(slot, 0);
  return keySlot.type.kind === "string" ? Object.keys(map) : Object.keys(map).map((key) => keyOf(key, keySlot));
}

export function inputMapSize(map: MapInput): number {
  return isTrueMap(map) ? map.size : Object.keys(map).length;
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
function isTrueMap(value: unknown): value is Map<unknown, unknown> {
  return typeof value === "object" && value !== null && tagOf(value) !== undefined && isMap(value);
}
