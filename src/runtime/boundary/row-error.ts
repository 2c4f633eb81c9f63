import * as Conditions from "../../errors/conditions.js";
import { atRow, SqlError } from "../../errors/sql-error.js";
import { translateHostLimit } from "../host-limits.js";
import { containerName } from "./kinds.js";
import { describeValue } from "./slot.js";

/** The error to throw for one that a row has raised. In a loop, `index` is the row's number. */
export function rowError(thrown: unknown, row: unknown, index?: number): unknown {
  const error =
    (typeof row === "object" && row !== null) || thrown instanceof SqlError ? translateHostLimit(thrown) : notARow(row);
  return index === undefined ? error : atRow(error, index);
}

/** Whether the value holds its content in properties, as plain objects and instances of classes do. */
export function isRow(value: unknown): boolean {
  return typeof value === "object" && value !== null && (value.constructor === Object || !containerName(value));
}

/** Every column of anything else would read as NULL. */
export function requireRow(value: unknown): void {
  if (!isRow(value)) throw notARow(value);
}

const ADVICE: Readonly<Record<string, string>> = {
  "a Promise": " Await it first.",
  "a Map": " Convert it with Object.fromEntries().",
  "an array": " For many rows, use map, filter or count; for rows that are arrays, a DataFrame of nothing but arrays.",
};

export function notARow(value: unknown): SqlError {
  const found = describeValue(value);
  const why = typeof value === "object" && value !== null ? ", whose content is not in its properties" : "";
  const reason = `A row must be an object, but this is ${found}${why}.${ADVICE[found] ?? ""}`;
  return new SqlError(Conditions.INVALID_INPUT_VALUE, reason);
}
