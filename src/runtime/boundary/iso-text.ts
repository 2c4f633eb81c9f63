// The spellings that JSON has for dates and instants, read without allocating. Any other is left to the general parsers.
import { daysFromCivil, isValidDate } from "../datetime/calendar.js";
import { MICROS_PER_SECOND, plusUnits, SECONDS_PER_DAY } from "../datetime/micros.js";
import { localToInstant, zoneOf } from "../datetime/zone.js";
import type { Long } from "../values.js";

const [SPACE, PLUS, HYPHEN, POINT, ZERO, COLON, T, Z] = [32, 43, 45, 46, 48, 58, 84, 90];
/** Stands for what is not two digits. It is too large for any field, and keeps the arithmetic in integers. */
const NO_DIGITS = 10_000;
const MAX_OFFSET_MINUTES = 18 * 60;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : NO_DIGITS;
}

/** The day of a leading `yyyy-MM-dd`. The text has at least ten characters. */
export function isoDay(text: string): number | null {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const isDate = year < NO_DIGITS && text.charCodeAt(4) === HYPHEN && text.charCodeAt(7) === HYPHEN;
  return isDate && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : null;
}

/**
 * `yyyy-MM-ddTHH:mm:ss`, then maybe a fraction, then maybe `Z` or `+HH:mm`. Without either it is in `timeZone`.
 * With no `timeZone` it is a clock reading, which takes no offset.
 */
export function isoMicros(text: string, timeZone: string | undefined): Long | null {
  const { length } = text;
  if (length < 19 || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return null;
  const days = isoDay(text);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const separator = text.charCodeAt(10);
  if (days === null || hour > 23 || minute > 59 || second > 59 || (separator !== T && separator !== SPACE)) return null;
  let at = 19;
  let fraction = 0;
  if (at < length && text.charCodeAt(at) === POINT) {
    for (let unit = 100_000; ++at < length; unit = (unit / 10) | 0) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit >>> 0 > 9) break;
      fraction += digit * unit;
    }
  }
  const local = plusUnits(fraction, days * SECONDS_PER_DAY + (hour * 60 + minute) * 60 + second, MICROS_PER_SECOND);
  if (at === length - 1 && text.charCodeAt(at) === Z) return local;
  if (timeZone === undefined) return at === length ? local : null;
  return at === length ? localToInstant(local, zoneOf(timeZone)) : lessOffset(local, text, at);
}

function lessOffset(local: Long, text: string, at: number): Long | null {
  if (text.length !== at + 6 || text.charCodeAt(at + 3) !== COLON) return null;
  const sign = text.charCodeAt(at);
  const minute = twoDigits(text, at + 4);
  const minutes = twoDigits(text, at + 1) * 60 + minute;
  if ((sign !== PLUS && sign !== HYPHEN) || minute > 59 || minutes > MAX_OFFSET_MINUTES) return null;
  return plusUnits(local, sign === PLUS ? -minutes : minutes, 60 * MICROS_PER_SECOND);
}
