import { SqlError } from "../../errors/sql-error.js";
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from "../datetime/interval-parse.js";
import { plusUnits } from "../datetime/micros.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../datetime/text.js";
import { dateToTimestamp, instantToLocal, timestampToDate, zoneOf } from "../datetime/zone.js";
import type { Long, Value } from "../values.js";
import { isoDay, isoMicros } from "./iso-text.js";
import { isDate } from "./kinds.js";
import { type InputSlot, misfit } from "./slot.js";

const MILLIS_PER_DAY = 86_400_000;
// Spark's casts also take "2024" and a bare time, which are more likely mistakes than dates.
const ISO_DATE = /^[+-]?\d{4,7}-\d\d-\d\d(?:[T ]00:00(?::00(?:\.0+)?)?Z?)?$/;
const ISO_TIMESTAMP = /^[+-]?\d{4,6}-\d\d-\d\d(?:$|[T ]\d\d:\d\d)/;

export function readDateInput(value: unknown, slot: InputSlot): number {
  return (typeof value === "string" && value.length === 10 ? isoDay(value) : null) ?? readAnyDate(value, slot);
}

function readAnyDate(value: unknown, slot: InputSlot): number {
  const days = isDate(value)
    ? dayOf(value, slot)
    : typeof value === "string" && ISO_DATE.test(value)
      ? parseDate(value)
      : null;
  if (days !== null) return days;
  const local =
    slot.hasOptions && !slot.localZone && isDate(value)
      ? " For a Date at local midnight, set localDates: true and timeZone."
      : "";
  const where = slot.localZone ? `in ${slot.localZone}` : "UTC";
  return misfit(
    value,
    slot,
    `Pass text such as "2024-01-31", or a Date at midnight ${where}; or declare a TIMESTAMP.${local}`,
  );
}

// Cutting off the time would give another day in some zones, with nothing to show for it.
function dayOf(date: Date, { localZone }: InputSlot): number | null {
  const millis = date.getTime();
  const days = millis / MILLIS_PER_DAY;
  // Some drivers give a TIMESTAMP_NTZ at local time and yet a DATE in UTC.
  if ((days | 0) === days) return days | 0;
  if (localZone === undefined || Number.isNaN(millis)) return null;
  const [micros, zone] = [plusUnits(0, millis, 1000), zoneOf(localZone)];
  const day = timestampToDate(micros, zone);
  return dateToTimestamp(day, zone) === micros ? day : null;
}

/** A Date given for TIMESTAMP_NTZ stands for its clock reading, in UTC unless the slot has a local zone. */
export function readTimestampInput(value: unknown, slot: InputSlot): Long {
  const timeZone = slot.type.kind === "timestamp" ? (slot.timeZone ?? "UTC") : undefined;
  return (typeof value === "string" ? isoMicros(value, timeZone) : null) ?? readAnyTimestamp(value, slot);
}

function readAnyTimestamp(value: unknown, slot: InputSlot): Long {
  if (isDate(value) && !Number.isNaN(value.getTime())) {
    const instant = plusUnits(0, value.getTime(), 1000);
    return slot.localZone ? instantToLocal(instant, zoneOf(slot.localZone)) : instant;
  }
  let micros: Long | null = null;
  if (typeof value === "string" && ISO_TIMESTAMP.test(value)) {
    micros =
      slot.type.kind === "timestamp"
        ? parseTimestamp(value, zoneOf(slot.timeZone ?? "UTC"))
        : parseTimestampNtz(value.replace(/Z$/, ""), false);
  }
  return micros ?? misfit(value, slot, 'Pass a Date, or text such as "2024-01-31T09:30:00".');
}

/** Intervals cross the boundary as the text that CAST gives and takes. */
export function readIntervalInput(value: unknown, slot: InputSlot): NonNullable<Value> {
  const { type } = slot;
  const refuse = (): NonNullable<Value> => misfit(value, slot, "Pass text that CAST would take for this type.");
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
