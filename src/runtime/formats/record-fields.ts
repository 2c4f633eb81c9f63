// How JSON and CSV spell dates, times, intervals and decimals, and what both do with a bad record.

import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from "../datetime/interval-parse.js";
import { compileDatetimePattern } from "../datetime/pattern/compile.js";
import { formatDate, formatTimestamp, formatTimestampNtz } from "../datetime/pattern/format.js";
import { parseDateByPattern, parseTimestampByPattern, parseTimestampNtzByPattern } from "../datetime/pattern/parse.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../datetime/text.js";
import { zoneOf } from "../datetime/zone.js";
import { fitDecimal, parseDecimal, type ScaledDecimal } from "../numbers/decimal.js";
import type { RunState } from "../run-state.js";
import type { TypeShape } from "../type-shape.js";
import type { Long, Value } from "../values.js";

export interface DatetimeFormats {
  readonly timeZone: string;
  readonly date: string | null;
  readonly timestamp: string | null;
  readonly timestampNtz: string | null;
  /** Text that does not fit a pattern is then read as a cast would read it. */
  readonly fallback: boolean;
}

export interface BadRecordPolicy {
  readonly failFast: boolean;
  /** The position of the field that gets the text of a bad record, or -1. */
  readonly corruptField: number;
}

/** Gives null for text that it cannot read. */
export type FieldParser = (text: string, state: RunState) => Value;

/** Undefined for a type that JSON and CSV read differently. */
export function fieldParser(type: TypeShape, formats: DatetimeFormats): FieldParser | undefined {
  const parse = throwingParser(type, formats);
  if (parse === undefined) return undefined;
  return (text, state) => {
    try {
      return parse(text, state);
    } catch (error) {
      if (error instanceof SqlError) return null;
      throw error;
    }
  };
}

function throwingParser(type: TypeShape, formats: DatetimeFormats): FieldParser | undefined {
  switch (type.kind) {
    case "date": {
      const loosely: FieldParser = (text) => parseDate(text) ?? parseDate(withoutGmt(text));
      if (formats.date === null) return loosely;
      const pattern = compileDatetimePattern(formats.date, "parse");
      return (text, state) =>
        parseDateByPattern(text, pattern, false) ?? (formats.fallback ? loosely(text, state) : null);
    }
    case "timestamp": {
      const zone = zoneOf(formats.timeZone);
      const loosely: FieldParser = (text, state) =>
        parseTimestamp(text, zone, state) ?? parseTimestamp(withoutGmt(text), zone, state);
      if (formats.timestamp === null) return loosely;
      const pattern = compileDatetimePattern(formats.timestamp, "parse");
      return (text, state) =>
        parseTimestampByPattern(text, pattern, zone, false) ?? (formats.fallback ? loosely(text, state) : null);
    }
    case "timestamp_ntz": {
      if (formats.timestampNtz === null) return (text) => parseTimestampNtz(text, false);
      const pattern = compileDatetimePattern(formats.timestampNtz, "parseNtz");
      return (text) => parseTimestampNtzByPattern(text, pattern, false, false);
    }
    case "yearMonthInterval":
      return (text) => parseYearMonthInterval(text, type);
    case "dayTimeInterval":
      return (text) => parseDayTimeInterval(text, type);
    case "interval":
      return parseCalendarInterval;
    case "decimal":
      return (text) => {
        const parsed = parseGroupedDecimal(text);
        return parsed && fitDecimal(parsed.unscaled, parsed.scale, type.precision, type.scale);
      };
    default:
      return undefined;
  }
}

export function parseGroupedDecimal(text: string): ScaledDecimal | null {
  return parseDecimal(text.replaceAll(",", ""));
}

// Old versions of Spark wrote offsets as GMT+01:00.
function withoutGmt(text: string): string {
  return text.replace("GMT", "");
}

/** Undefined for a type that is neither a date nor a timestamp. */
export function datetimeWriter(type: TypeShape, formats: DatetimeFormats): ((value: Value) => string) | undefined {
  if (type.kind === "date") {
    const pattern = compileDatetimePattern(formats.date ?? "yyyy-MM-dd", "format");
    return (days) => formatDate(days as number, pattern);
  }
  if (type.kind === "timestamp") {
    const pattern = compileDatetimePattern(formats.timestamp ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "format");
    const zone = zoneOf(formats.timeZone);
    return (micros) => formatTimestamp(micros as Long, pattern, zone);
  }
  if (type.kind !== "timestamp_ntz") return undefined;
  const pattern = compileDatetimePattern(formats.timestampNtz ?? "yyyy-MM-dd'T'HH:mm:ss.SSS", "formatNtz");
  return (micros) => formatTimestampNtz(micros as Long, pattern);
}

export function malformedRecord(text: string, subclass = "WITHOUT_SUGGESTION"): SqlError {
  return new SqlError(
    Conditions.MALFORMED_RECORD_IN_PARSING,
    `The record ${abbreviate(text)} is malformed or does not fit the schema. Set the option mode to PERMISSIVE to get NULLs for it.`,
    { subclass },
  );
}
