import { LONG_MAX, LONG_MIN, type Long, toLong } from "../values.js";
import { isBytes } from "./kinds.js";
import { type InputSlot, misfit, refuseInput } from "./slot.js";

export function readVoid(value: unknown, slot: InputSlot): never {
  return refuseInput(value, slot);
}

/** A stand-in for a field of an unsupported type, which no expression can reach. */
export function readUnsupported(): boolean {
  return true;
}

export function readBoolean(value: unknown, slot: InputSlot): boolean {
  return typeof value === "boolean" ? value : misfit(value, slot);
}

export function readTinyint(value: unknown, slot: InputSlot): number {
  return typeof value === "number" && (value << 24) >> 24 === value ? value | 0 : misfit(value, slot);
}

export function readSmallint(value: unknown, slot: InputSlot): number {
  return typeof value === "number" && (value << 16) >> 16 === value ? value | 0 : misfit(value, slot);
}

export function readInt(value: unknown, slot: InputSlot): number {
  return typeof value === "number" && (value | 0) === value ? value | 0 : misfit(value, slot);
}

export function readBigint(value: unknown, slot: InputSlot): Long {
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  if (typeof value === "bigint" && value >= LONG_MIN && value <= LONG_MAX) return toLong(value);
  return misfit(value, slot, "Pass a 64-bit bigint, or a whole number below 2^53.");
}

export function readFloat(value: unknown, slot: InputSlot): number {
  const fits = typeof value === "number" && Number.isFinite(value) === Number.isFinite(Math.fround(value));
  return fits ? Math.fround(value) : misfit(value, slot);
}

export function readDouble(value: unknown, slot: InputSlot): number {
  return typeof value === "number" ? value : misfit(value, slot);
}

export function readString(value: unknown, slot: InputSlot): string {
  return typeof value === "string" ? value : misfit(value, slot);
}

/** CHAR and VARCHAR. As in a Spark table, spaces past the length are dropped, and CHAR is padded to it. */
export function readSizedString(value: unknown, slot: InputSlot): string {
  const { length, keyword } = slot.type as { length?: number; keyword?: string };
  if (typeof value !== "string") return misfit(value, slot);
  const characters = Array.from(value);
  if (characters.slice(length).some((character) => character !== " ")) return misfit(value, slot);
  const padding = keyword === "CHAR" ? Math.max(0, (length ?? 0) - characters.length) : 0;
  return characters.slice(0, length).join("") + " ".repeat(padding);
}

export function readBinary(value: unknown, slot: InputSlot): Uint8Array {
  if (!isBytes(value)) return misfit(value, slot, "Pass a Uint8Array.");
  // A Buffer's slice() shares memory, which no function here expects. Another realm's bytes become ours too.
  return value.constructor === Uint8Array ? value : new Uint8Array(value.buffer, value.byteOffset, value.length);
}
