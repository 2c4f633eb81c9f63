import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import type { TypeShape } from "../type-shape.js";
import { containerName, isDate } from "./kinds.js";

/** A place where a caller's value enters: a column, or an element or field of one. */
export interface InputSlot {
  /** Such as `address.zip` or `tags[]`. */
  readonly name: string;
  readonly type: TypeShape;
  readonly typeName: string;
  readonly nullable: boolean;
  /** For timestamp text without an offset, and for casts. */
  readonly timeZone?: string;
  /** The zone in which a Date is read as a DATE or a TIMESTAMP_NTZ, if that is not UTC. */
  readonly localZone?: string;
  /** Gives what stands for a value that misfits, or raises the error. It may give null if the slot is nullable. */
  readonly convert?: (value: unknown, slot: InputSlot, reread?: Reread) => unknown;
  /** Whether the options `input` and `localDates` apply here, so that a message may name them. */
  readonly hasOptions?: boolean;
  /** An array's element, a map's key and value, or a struct's fields. */
  readonly inner?: readonly InputSlot[];
}

/** Reads a container again, once it has been converted. */
export type Reread = (value: unknown, slot: InputSlot) => unknown;

/** The end of every reader's slow path, so that a value that fits pays nothing for the option `input`. */
export function misfit<Result>(value: unknown, slot: InputSlot, advice = CORRECT_IT, reread?: Reread): Result {
  if (slot.convert && value !== null && value !== undefined) return slot.convert(value, slot, reread) as Result;
  return refuseInput(value, slot, slot.hasOptions ? `${advice} To convert such values, set input: "cast".` : advice);
}

const CORRECT_IT = "Correct the value or the schema.";

/** Raises the error for a value that does not fit its slot. */
export function refuseInput(value: unknown, slot: InputSlot, advice = CORRECT_IT): never {
  if (value === null || value === undefined) {
    throw new SqlError(
      Conditions.NOT_NULL_ASSERT_VIOLATION,
      `\`${slot.name}\` is declared NOT NULL, but its value is ${value}. Correct the value or the schema.`,
    );
  }
  throw new SqlError(
    Conditions.INVALID_INPUT_VALUE,
    `\`${slot.name}\` is declared ${slot.typeName}, but its value is ${describeValue(value)}. ${advice}`,
  );
}

/** A JavaScript value for a message. It never turns an object into text. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(abbreviate(value))}`;
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object") return `the ${typeof value} ${abbreviate(String(value))}`;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : `the Date ${value.toISOString()}`;
  return containerName(value) ?? "an object";
}

/** For names such as `constructor`, which every object inherits. */
export function ownProperty(row: object, name: string): unknown {
  return Object.hasOwn(row, name) ? (row as Record<string, unknown>)[name] : null;
}
