import { floorUnits, MICROS_PER_DAY, MICROS_PER_SECOND, plusUnits } from "../datetime/micros.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../datetime/text.js";
import { dateToTimestamp, findZone, timestampToDate, timestampToNtz, type Zone } from "../datetime/zone.js";
import { rescale } from "../numbers/decimal.js";
import { fitsLong, longMultiply, saturateToLong, wrapLong } from "../numbers/long.js";
import type { RunState } from "../run-state.js";
import { LONG_MAX, LONG_MIN, type Long } from "../values.js";
import { type CastSpec, invalidInput, overflow } from "./failure.js";

export function stringToDate(text: string, spec: CastSpec): number | null {
  return parseDate(text) ?? invalidInput(text, spec);
}

export function stringToTimestamp(text: string, zone: Zone, state: RunState, spec: CastSpec): Long | null {
  return parseTimestamp(text, zone, state) ?? invalidInput(text, spec);
}

export function stringToTimestampNtz(text: string, spec: CastSpec): Long | null {
  return parseTimestampNtz(text) ?? invalidInput(text, spec);
}

const SPECIAL_TEXT = /^[\0- ]*(epoch|now|today|tomorrow|yesterday)(?![a-z])(.*)$/is;

/** `epoch`, `now`, `today`, `tomorrow` or `yesterday`. A zone may follow any but `now`, and is ignored. */
export function specialDatetimeWord(text: string): string | undefined {
  const match = SPECIAL_TEXT.exec(text);
  if (match === null) return undefined;
  const word = match[1].toLowerCase();
  const zone = match[2].trim();
  return zone === "" || (word !== "now" && findZone(zone) !== null) ? word : undefined;
}

/** The value of a `specialDatetimeWord` as a DATE, TIMESTAMP or TIMESTAMP_NTZ. */
export function specialDatetime(word: string, kind: string, zone: Zone, state: RunState): Long {
  if (word === "epoch") return 0;
  const now = state.now();
  const days = timestampToDate(now, zone) + (word === "tomorrow" ? 1 : word === "yesterday" ? -1 : 0);
  if (kind === "date") return days;
  if (kind === "timestamp") return word === "now" ? now : dateToTimestamp(days, zone);
  return word === "now" ? timestampToNtz(now, zone) : plusUnits(0, days, MICROS_PER_DAY);
}

/** Stops at the limits, even with ANSI on. */
export function integralToTimestamp(seconds: Long): Long {
  const micros = longMultiply(seconds, MICROS_PER_SECOND);
  return fitsLong(micros) ? micros : seconds < 0 ? LONG_MIN : LONG_MAX;
}

/** Wraps around, even with ANSI on. */
export function decimalToTimestamp(unscaled: Long, scale: number): Long {
  return wrapLong(rescale(unscaled, scale, 6, "DOWN"));
}

export function floatingToTimestamp(seconds: number, spec: CastSpec): Long | null {
  if (!Number.isFinite(seconds)) return invalidInput(seconds, spec);
  const micros = seconds * MICROS_PER_SECOND;
  return Math.abs(micros) <= 2 ** 63 ? saturateToLong(micros) : overflow(seconds, spec);
}

export function floatingToTimestampSaturating(seconds: number): Long | null {
  return Number.isFinite(seconds) ? saturateToLong(seconds * MICROS_PER_SECOND) : null;
}

export function timestampToWholeSeconds(micros: Long): number {
  return floorUnits(micros, MICROS_PER_SECOND);
}

export function timestampToDouble(micros: Long): number {
  return Number(micros) / MICROS_PER_SECOND;
}
