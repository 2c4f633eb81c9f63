import type { Long } from "../values.js";
import { dayOfMonth, daysFromCivil, isValidDate, monthOfDate, yearOfDate } from "./calendar.js";
import {
  floorUnits,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  microsFit,
  microsOfTime,
  microsPast,
  plusUnits,
} from "./micros.js";
import { findZone, instantToLocal, localToInstant, timestampToDate, type Zone } from "./zone.js";

// Whatever follows a space or a T after a whole date is ignored.
const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]|$)|$)|$)/;
// A zone may follow the seconds only.
const TIMESTAMP_TEXT =
  /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?)?)?)?$/s;
const TIME_TEXT = /^(?:T|(?=\d+:))(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

/** Drops the spaces and ASCII control characters around a text, as Spark's casts do. */
export function trimDatetimeText(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isBlank(code: number): boolean {
  return code <= 0x20 || code === 0x7f;
}

export function parseDate(text: string): number | null {
  if (text.length === 10) {
    const days = plainDate(text);
    if (days !== null) return days;
  }
  const match = DATE_TEXT.exec(trimDatetimeText(text));
  const days = match && matchedDate(match);
  return days !== null && (days | 0) === days ? days : null;
}

/** A time without a date is on the day of `now`, or else of the machine's clock. No other text asks a clock. */
export function parseTimestamp(text: string, zone: Zone, now?: Long | { now(): Long }): Long | null {
  const plain = plainDateTime(text);
  if (plain !== null) return localToInstant(plain, zone);
  const dated = TIMESTAMP_TEXT.exec(trimDatetimeText(text));
  const match = dated ?? matchTimeOnly(text);
  if (!match) return null;
  const first = dated ? 4 : 1;
  const ownZone = matchedZone(match[first + 4], zone);
  const time = matchedTime(match, first);
  if (ownZone === null || time === null) return null;
  const days = dated
    ? matchedDate(dated)
    : timestampToDate(typeof now === "object" ? now.now() : (now ?? Date.now() * 1000), ownZone);
  if (days === null) return null;
  const micros = localToInstant(plusUnits(time, days, MICROS_PER_DAY), ownZone);
  return microsFit(micros) ? micros : null;
}

/** A zone in the text must be valid, and is then ignored; or refused, if `allowZone` is false. */
export function parseTimestampNtz(text: string, allowZone = true): Long | null {
  const plain = plainDateTime(text);
  if (plain !== null) return plain;
  const match = TIMESTAMP_TEXT.exec(trimDatetimeText(text));
  if (!match || (match[8] !== undefined && !(allowZone && findZone(match[8].trim())))) return null;
  const days = matchedDate(match);
  const time = matchedTime(match, 4);
  if (days === null || time === null) return null;
  const micros = plusUnits(time, days, MICROS_PER_DAY);
  return microsFit(micros) ? micros : null;
}

/** Whether the text is a time without a date, so that the timestamp depends on the clock. */
export function isTimeOnlyText(text: string): boolean {
  return matchTimeOnly(text) !== null;
}

function matchTimeOnly(text: string): RegExpExecArray | null {
  const trimmed = trimDatetimeText(text);
  // Spark looks for the T before it trims.
  return trimmed[0] === "T" && text[0] !== "T" ? null : TIME_TEXT.exec(trimmed);
}

function matchedDate(match: RegExpExecArray): number | null {
  return validDate(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
}

function matchedTime(match: RegExpExecArray, first: number): number | null {
  const fraction = Number((match[first + 3] ?? "").slice(0, 6).padEnd(6, "0"));
  return validTime(Number(match[first] ?? 0), Number(match[first + 1] ?? 0), Number(match[first + 2] ?? 0), fraction);
}

function matchedZone(name: string | undefined, fallback: Zone): Zone | null {
  return name === undefined ? fallback : findZone(trimDatetimeText(name));
}

function validDate(year: number, month: number, day: number): number | null {
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : null;
}

function validTime(hour: number, minute: number, second: number, fraction: number): number | null {
  return hour < 24 && minute < 60 && second < 60 ? microsOfTime(hour, minute, second, fraction) : null;
}

/** Reads a leading `yyyy-MM-dd` without allocating. */
function plainDate(text: string): number | null {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  if (Number.isNaN(year) || text[4] !== "-" || text[7] !== "-") return null;
  return validDate(year, twoDigits(text, 5), twoDigits(text, 8));
}

/** Reads `yyyy-MM-dd HH:mm:ss` without allocating. */
function plainDateTime(text: string): Long | null {
  if (text.length !== 19 || (text[10] !== " " && text[10] !== "T") || text[13] !== ":" || text[16] !== ":") return null;
  const days = plainDate(text);
  const time = validTime(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17), 0);
  return days === null || time === null ? null : plusUnits(time, days, MICROS_PER_DAY);
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : Number.NaN;
}

export function dateToText(days: number): string {
  const year = yearOfDate(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${String(Math.abs(year)).padStart(4, "0")}-${padTwo(monthOfDate(days))}-${padTwo(dayOfMonth(days))}`;
}

export function timestampToText(micros: Long, zone: Zone): string {
  return timestampNtzToText(instantToLocal(micros, zone));
}

export function timestampNtzToText(micros: Long): string {
  const time = microsPast(micros, MICROS_PER_DAY);
  const second = Math.floor(time / MICROS_PER_SECOND);
  const clock = `${padTwo((second / 3600) | 0)}:${padTwo(((second / 60) | 0) % 60)}:${padTwo(second % 60)}`;
  return `${dateToText(floorUnits(micros, MICROS_PER_DAY))} ${clock}${secondFractionText(time % MICROS_PER_SECOND)}`;
}

/** The point and the digits up to the last that is not 0; nothing for a whole second. */
export function secondFractionText(micros: number): string {
  return micros === 0 ? "" : `.${String(micros).padStart(6, "0").replace(/0+$/, "")}`;
}

export function padTwo(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}
