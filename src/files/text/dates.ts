import { isValidDate } from "../../runtime/datetime/calendar.js";
import { MONTH_NAMES } from "../../runtime/datetime/names.js";
import { padTwo, parseDate, parseTimestampNtz } from "../../runtime/datetime/text.js";
import type { DateOrder } from "../flags.js";

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d{1,6})?(?:Z|[+-]\d\d:\d\d)?)?$/;
// Digits past the microsecond must be zeros, since a TIMESTAMP would drop them.
const TIME =
  /(?:T|,? )\s*(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,6})0*)?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4})(?:([-/])(\d\d?)\2(\d\d?)|\.(\d\d)\.(\d\d))$/;
const NUMERIC = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_MONTH = /^(\d\d?)(?:st|nd|rd|th|\.)?[ /-]?([a-z]{3,9})\.?,?[ /-]?(\d{4}|\d\d)$/i;
const MONTH_DAY = /^([a-z]{3,9})\.?[ /-] ?(\d\d?)(?:st|nd|rd|th)?(?:, ?|[ /-])(\d{4}|\d\d)$/i;
const LONGEST = 64;

/** As in POSIX, a year of two digits lies from this one on. */
export const FIRST_SHORT_YEAR = 1969;

export function isIsoDate(text: string): boolean {
  return ISO.test(text) && (text.length === 10 ? parseDate(text) : parseTimestampNtz(text)) !== null;
}

/** Respells a trimmed date or timestamp as Spark's casts take it; undefined if it is none. A date has ten characters. */
export function isoDate(text: string, order: DateOrder): string | undefined {
  if (text.length > LONGEST) return undefined;
  const time = TIME.exec(text);
  const parts = partsOf(text.slice(0, time?.index).trim().replace(WEEKDAY, ""), order);
  if (!parts) return undefined;
  const [spelledYear, month, day] = parts.map(Number);
  const year = parts[0].length === 2 ? FIRST_SHORT_YEAR + ((spelledYear + 2000 - FIRST_SHORT_YEAR) % 100) : spelledYear;
  if (!isValidDate(year, month, day)) return undefined;
  const date = `${String(year).padStart(4, "0")}-${padTwo(month)}-${padTwo(day)}`;
  if (!time) return date;
  const [, hours, minutes, seconds = "00", fraction = "0", half, zone = ""] = time;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const timestamp = `${date} ${padTwo(hour)}:${minutes}:${seconds}.${fraction}${zone.toUpperCase()}`;
  return parseTimestampNtz(timestamp) === null ? undefined : timestamp;
}

/** The year, month and day. */
function partsOf(date: string, order: DateOrder): string[] | undefined {
  let match = YEAR_FIRST.exec(date);
  if (match) return [match[1], match[3] ?? match[5], match[4] ?? match[6]];
  match = NUMERIC.exec(date);
  if (match) {
    const [, first, , second, last] = match;
    if (order === "ymd") return first.length === 2 && last.length === 2 ? [first, second, last] : undefined;
    return order === "dmy" ? [last, second, first] : [last, first, second];
  }
  match = DAY_MONTH.exec(date);
  if (match) return [match[3], monthNumber(match[2]), match[1]];
  match = MONTH_DAY.exec(date);
  return match ? [match[3], monthNumber(match[1]), match[2]] : undefined;
}

function monthNumber(name: string): string {
  return String(MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1);
}

/** The orders in which people write a date of this look. With dots, the day comes first. */
export function likelyOrders(text: string): readonly DateOrder[] {
  return /^\d\d?\./.test(text) ? ["dmy"] : ["dmy", "mdy"];
}

export function hasShortYear(text: string): boolean {
  return !/(?<![\d+]|:\d\d[.,]|:\d\d ?-)\d{4}/.test(text);
}

/** 10.11.12 and 10-11-12 are as likely to be versions or codes. */
export function mayBeCode(text: string): boolean {
  return /^\d\d?([.-])\d\d?\1\d\d$/.test(text);
}
