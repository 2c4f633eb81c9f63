import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { calendarIntervalToText, dayTimeIntervalToText, yearMonthIntervalToText } from "../datetime/interval-text.js";
import { floorUnits, MICROS_PER_SECOND, microsPast } from "../datetime/micros.js";
import { dateToText, timestampNtzToText } from "../datetime/text.js";
import { decimalToDouble, decimalToText, parseDecimal } from "../numbers/decimal.js";
import { Decimal } from "../numbers/decimal-value.js";
import type { TypeShape } from "../type-shape.js";
import { type ArrayValue, type CalendarInterval, type Long, type MapValue, toBigint, type Value } from "../values.js";
import { rebuilt, type Variant } from "../variant/value.js";

/** Other forms for the types that JavaScript has no plain value for. */
export interface OutputOptions {
  readonly bigint?: "bigint" | "number";
  readonly decimal?: "decimal" | "number" | "string";
  readonly timestamp?: "date" | "string";
}

/** Gives a value that is not NULL the form in which the caller gets it. */
export type OutputWriter = (value: never, type: never, options: OutputOptions) => unknown;

/** Undefined for the types that leave a kernel as they are. */
export function outputWriterFor(type: TypeShape, options: OutputOptions): OutputWriter | undefined {
  switch (type.kind) {
    case "bigint":
      return options.bigint === "number" ? writeSafeNumber : writeBigint;
    case "decimal":
      return writeDecimal;
    case "binary":
      return writeBinary;
    case "date":
      return writeDate;
    case "timestamp":
    case "timestamp_ntz":
      return options.timestamp === "string" ? writeTimestampText : writeTimestamp;
    case "yearMonthInterval":
      return yearMonthIntervalToText;
    case "dayTimeInterval":
      return dayTimeIntervalToText;
    case "interval":
      return writeCalendarInterval;
    case "array":
    case "map":
    case "struct":
      return writeNested;
    case "variant":
      return writeVariant;
    default:
      return undefined;
  }
}

export function writeOutput(value: Value, type: TypeShape, options: OutputOptions): unknown {
  const writer = value === null ? undefined : outputWriterFor(type, options);
  return writer ? writer(value as never, type as never, options) : value;
}

export function writeBigint(value: Long): bigint {
  return toBigint(value);
}

export function writeSafeNumber(value: Long): number {
  if (typeof value === "number") return value;
  const reason = `A number cannot hold ${value} exactly. Leave out output.bigint to get a bigint.`;
  throw new SqlError(Conditions.UNSAFE_OUTPUT_CONVERSION, reason);
}

export function writeDecimal(unscaled: Long, { scale }: { scale: number }, options: OutputOptions): unknown {
  if (options.decimal === "number") return decimalToDouble(unscaled, scale);
  return options.decimal === "string" ? decimalToText(unscaled, scale) : new Decimal(unscaled, scale);
}

// A copy, since the bytes may be a constant of a cached kernel.
export function writeBinary(bytes: Uint8Array): Uint8Array {
  return bytes.slice();
}

export function writeDate(days: number): Date {
  const date = new Date(days * 86_400_000);
  return Number.isNaN(date.getTime()) ? beyondDate(dateToText(days)) : date;
}

export function writeTimestamp(micros: Long): Date {
  const date = new Date(floorUnits(micros, 1000));
  return Number.isNaN(date.getTime()) ? beyondDate(timestampNtzToText(micros)) : date;
}

function beyondDate(text: string): never {
  throw new SqlError(Conditions.UNSAFE_OUTPUT_CONVERSION, `A Date cannot hold ${text}. Cast the result to STRING.`);
}

/** ISO 8601 with six digits of fraction; a TIMESTAMP is in UTC, and a TIMESTAMP_NTZ has no zone. */
export function writeTimestampText(micros: Long, type: TypeShape): string {
  const [seconds] = timestampNtzToText(micros).replace(" ", "T").split(".");
  const fraction = String(microsPast(micros, MICROS_PER_SECOND)).padStart(6, "0");
  return `${seconds}.${fraction}${type.kind === "timestamp" ? "Z" : ""}`;
}

export function writeCalendarInterval(interval: CalendarInterval): string {
  return calendarIntervalToText(interval);
}

export function writeNested(value: ArrayValue | MapValue, type: TypeShape, options: OutputOptions): unknown {
  if (type.kind === "array") return (value as ArrayValue).map((item) => writeOutput(item, type.elementType, options));
  if (type.kind === "map") {
    const { keys, values } = value as MapValue;
    return new Map(
      keys.map((key, i) => [writeOutput(key, type.keyType, options), writeOutput(values[i], type.valueType, options)]),
    );
  }
  const fields = type.kind === "struct" ? type.fields : [];
  const names = fields.map((field) => field.name);
  requireDistinctNames(names);
  return makeRecord(names, ...fields.map((field, i) => writeOutput((value as ArrayValue)[i], field.dataType, options)));
}

/** Plain JSON. A number that a double would change is a bigint or a Decimal, and JSON's null is null. */
export function writeVariant(variant: Variant): unknown {
  return rebuilt(variant, ({ type, value }) => {
    if (type.kind === "bigint") return value;
    const text = type.kind === "decimal" ? decimalToText(value as Long, type.scale) : undefined;
    if (text === undefined) return writeOutput(value, type, {});
    return decimalOfNumber(Number(text)) === text ? Number(text) : writeOutput(value, type, {});
  });
}

function decimalOfNumber(number: number): string | undefined {
  const exact = parseDecimal(String(number));
  return exact ? decimalToText(exact.unscaled, exact.scale) : undefined;
}

export function requireDistinctNames(names: readonly string[]): void {
  if (new Set(names).size === names.length) return;
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  const reason = `An object cannot hold two values named \`${repeated}\`. Give one of them another name.`;
  throw new SqlError(Conditions.COLUMN_ALREADY_EXISTS, reason);
}

export function makeRecord(names: readonly string[], ...values: unknown[]): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  for (let i = 0; i < names.length; i++) {
    // Assigning to `__proto__` would change the prototype instead.
    if (names[i] !== "__proto__") record[names[i]] = values[i];
    else
      Object.defineProperty(record, names[i], {
        value: values[i],
        enumerable: true,
        writable: true,
        configurable: true,
      });
  }
  return record;
}

export function makeTuple(...values: unknown[]): unknown[] {
  return values;
}
