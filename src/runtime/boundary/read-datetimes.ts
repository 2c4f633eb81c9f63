import { SqlError } from "../../errors/sql-error.js";
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from "../datetime/interval-parse.js";
import { plusUnits } from "../datetime/micros.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../datetime/text.js";
import { zoneOf } from "../datetime/zone.js";
import type { Long, Value } from "../values.js";
import { isoDay, isoMicros } from "./iso-text.js";
import { isDate } from "./kinds.js";
import { type InputSlot, refuseInput } from "./slot.js";

const MILLIS_PER_DAY = 86_400_000;
// Spark's casts also take "2024" and a bare time, which are more likely mistakes than dates.
const ISO_DATE = /^[+-]?\d{4,7}-\d\d-\d\d(?:[T ]00:00(?::00(?:\.0+)?)?Z?)?$/;
const ISO_TIMESTAMP = /^[+-]?\d{4,6}-\d\d-\d\d(?:$|[T ]\d\d:\d\d)/;

export function readDateInput(value: unknown, slot: InputSlot): number {
  return (typeof value === "string" && value.length === 10 ? isoDay(value) : null) ?? readAnyDate(value, slot);
}

function readAnyDate(value: unknown, slot: InputSlot): number {
  if (isDate(value)) {
    const days = value.getTime() / MILLIS_PER_DAY;
    // Cutting off the time would give another day in some zones, with nothing to show for it.
    if ((days | 0) === days) return days | 0;
  }
  const days = typeof value === "string" && ISO_DATE.test(value) ? parseDate(value) : null;
  return (
    days ??
    refuseInput(value, slot, 'Pass text such as "2024-01-31", or a Date at midnight UTC; or declare a TIMESTAMP.')
  );
}

/** A Date given for TIMESTAMP_NTZ stands for its UTC clock reading. */
export function readTimestampInput(value: unknown, slot: InputSlot): Long {
  const timeZone = slot.type.kind === "timestamp" ? (slot.timeZone ?? "UTC") : undefined;
  return (typeof value === "string" ? isoMicros(value, timeZone) : null) ?? readAnyTimestamp(value, slot);
}

function readAnyTimestamp(value: unknown, slot: InputSlot): Long {
  if (isDate(value) && !Number.isNaN(value.getTime())) return plusUnits(0, value.getTime(), 1000);
  let micros: Long | null = null;
  if (typeof value === "string" && ISO_TIMESTAMP.test(value)) {
    micros =
      slot.type.kind === "timestamp"
        ? parseTimestamp(value, zoneOf(slot.timeZone ?? "UTC"))
        : parseTimestampNtz(value.replace(/Z$/, ""), false);
  }
  return micros ?? refuseInput(value, slot, 'Pass a Date, or text such as "2024-01-31T09:30:00".');
}

/** Intervals cross the boundary as the text that CAST gives and takes. */
export function readIntervalInput(value: unknown, slot: InputSlot): NonNullable<Value> {
  const { type } = slot;
  const refuse = (): never => refuseInput(value, slot, "Pass text that CAST would take for this type.");
  if (typeof value !== "string") return refuse();
  try {
    if (type.kind === "yearMonthInterval") return parseYearMonthInterval(value, type);
    if (type.kind === "dayTimeInterval") return parseDayTimeInterval(value, type);
  } catch (error) {
    if (error instanceof SqlError) return refuse();
    throw error;
  }
  return parseCalendarInterval(value) ?? refuse();
}
