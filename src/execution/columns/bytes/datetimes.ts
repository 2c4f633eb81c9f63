// Casts and patterns between text and dates or timestamps.
import { daysFromCivil, isValidDate } from "../../../runtime/datetime/calendar.js";
import { type DatetimePattern, type Element, Field } from "../../../runtime/datetime/pattern/element.js";
import { instantToLocal, localToInstant, UTC_ZONE, type Zone } from "../../../runtime/datetime/zone.js";
import { encodeUtf8 } from "../../../runtime/strings/utf8.js";
import type { Long } from "../../../runtime/values.js";
import type { Call } from "../../../tree/expr.js";
import { writeEight, writeFour } from "./numbers.js";
import { type Form, isAsciiText, type Span } from "./spans.js";

/** A field, in digits or as a word, and then up to four bytes of fixed text. */
interface Step {
  readonly field: number;
  /** The least number. With words, or with no field, it is 0. */
  readonly digits: number;
  /** By the field's value. */
  readonly words: readonly Uint8Array[] | undefined;
  text: number;
  textSize: number;
}

interface Layout {
  readonly steps: readonly Step[];
  /** The bytes of all the steps, but for their words. */
  readonly size: number;
  readonly zone: Zone;
  readonly isDate: boolean;
  /** A cast has a fraction only where there is one, and reads a T for the space and a Z at the end. */
  readonly isCast: boolean;
  /** Whether a field is wanted that no cast has. */
  readonly isRich: boolean;
}

// V8 folds a module's own constants into its code, but loads those that it imports.
const { year: YEAR, month: MONTH, day: DAY, hour: HOUR, minute: MINUTE, second: SECOND, nano: FRACTION } = Field;
const MICROS_PER_SECOND = 1e6;
const SECONDS_PER_DAY = 86400;
const NO_FIELD = 31;
const BYTES_PER_STEP = 24;

const READ: readonly number[] = [YEAR, MONTH, DAY, HOUR, MINUTE, SECOND];
const WRITTEN = [...READ, Field.weekday, Field.quarter, Field.halfDay, Field.clockHourOfHalfDay];

const step = (field: number, digits: number, words?: Step["words"]): Step => ({
  field,
  digits,
  words,
  text: 0,
  textSize: 0,
});

/** Fixed text stands for itself. */
function partOf(element: Element, isParsing: boolean): Step | string | undefined {
  // A digit after a number would be read as a part of it.
  if (element.kind === "literal")
    return isAsciiText(element.text) && !(isParsing && /^\d/.test(element.text)) ? element.text : undefined;
  if (element.kind === "fraction") return isParsing || element.digits > 6 ? undefined : step(FRACTION, element.digits);
  if (!("field" in element) || !(isParsing ? READ : WRITTEN).includes(element.field)) return undefined;
  if (element.kind === "word")
    return isParsing
      ? undefined
      : step(element.field, 0, [...Array(element.first).fill(""), ...element.words].map(encodeUtf8));
  const isFixed = element.min === (element.field === YEAR ? 4 : 2);
  return element.reduced || element.min > 4 || (isParsing && !isFixed) ? undefined : step(element.field, element.min);
}

function layoutOf({ args }: Call, isDate: boolean, isParsing: boolean): Layout | undefined {
  const constants = args.slice(1).map((arg) => (arg.kind === "literal" ? Object(arg.value) : {}));
  const pattern: DatetimePattern | undefined = constants.find((constant) => "elements" in constant);
  const zone: Zone = constants.find((constant) => "rules" in constant) ?? UTC_ZONE;
  const iso = READ.slice(0, isDate ? 3 : 6).flatMap((field, i) =>
    i === 0 ? [step(field, 4)] : ["-- ::"[i - 1], step(field, 2)],
  );
  const steps: Step[] = [];
  for (const part of pattern?.elements.map((element) => partOf(element, isParsing)) ?? iso) {
    if (part === undefined) return undefined;
    if (typeof part !== "string") steps.push(part);
    for (const byte of typeof part === "string" ? encodeUtf8(part) : []) {
      if ((steps.at(-1)?.textSize ?? 4) === 4) steps.push(step(NO_FIELD, 0));
      const last = steps[steps.length - 1];
      last.text |= byte << (8 * last.textSize++);
    }
  }
  const fields = steps.map(({ field }) => field).filter((field) => field !== NO_FIELD);
  if (isParsing && new Set(fields).size < fields.length) return undefined;
  const size = steps.reduce((sum, { digits, textSize }) => sum + digits + textSize, 0);
  return { steps, size, zone, isDate, isCast: !pattern, isRich: fields.some((field) => !READ.includes(field)) };
}

/** By `Field`. It holds nothing from one value to the next. */
const values = /* @__PURE__ */ new Int32Array(NO_FIELD + 1);

/** From 0000-03-01 to 1970-01-01, and from there to the year 10000. */
const EPOCH_SHIFT = 719468;
const END_DAY = 2932897;

/** All fields in one go, by years that start in March. No number here is negative. */
function setFields(days: number, second: number): void {
  const century = ((4 * (days + EPOCH_SHIFT) + 3) / 146097) | 0;
  const julian = 4 * (days + EPOCH_SHIFT + century - (century >> 2)) + 3;
  const year = (julian / 1461) | 0;
  const dayOfYear = (julian - year * 1461) >> 2;
  const month = ((5 * dayOfYear + 461) / 153) | 0;
  const isNextYear = (month / 13) | 0;
  const minutes = (second / 60) | 0;
  const hour = (minutes / 60) | 0;
  values[YEAR] = year + isNextYear;
  values[MONTH] = month - 12 * isNextYear;
  values[DAY] = dayOfYear + 1 - (((153 * month - 457) / 5) | 0);
  values[HOUR] = hour;
  values[MINUTE] = minutes - 60 * hour;
  values[SECOND] = second - 60 * minutes;
}

export const printDatetime: Form<Layout> = {
  prepare: (call) => layoutOf(call, call.args[0].type.kind === "date", false),
  run(t, out, { steps, zone, isDate, isCast, isRich }, given: Long) {
    const local = isDate ? given : instantToLocal(given, zone);
    if (typeof local !== "number") return undefined;
    const seconds = isDate ? local * SECONDS_PER_DAY : Math.floor(local / MICROS_PER_SECOND);
    const micros = isDate ? 0 : (local - seconds * MICROS_PER_SECOND) | 0;
    const days = Math.floor(seconds / SECONDS_PER_DAY) | 0;
    if (days < -EPOCH_SHIFT || days >= END_DAY) return undefined;
    setFields(days, (seconds - days * SECONDS_PER_DAY) | 0);
    if (isRich) {
      values[Field.quarter] = (values[MONTH] + 2) / 3;
      values[Field.weekday] = (days + EPOCH_SHIFT + 2) % 7;
      values[Field.halfDay] = values[HOUR] / 12;
      values[Field.clockHourOfHalfDay] = ((values[HOUR] + 11) % 12) + 1;
    }
    t.reserve(t.top, BYTES_PER_STEP * (steps.length + 1));
    const { view } = t;
    let at = t.top;
    for (let i = 0; i < steps.length; i++) {
      const { field, digits, words, text, textSize } = steps[i];
      const value = values[field];
      if (digits === 2 && field !== FRACTION) {
        const tens = (value * 103) >> 10;
        view.setInt16(at, 0x3030 + tens + ((value - 10 * tens) << 8), true);
        at += 2;
      } else if (words) at = t.insert(at, words[value]);
      else if (field === FRACTION) at = writeEight(view, at, micros, 6) - 6 + digits;
      else if (digits > 0)
        at = writeFour(view, at, value, Math.max(digits, value > 999 ? 4 : value > 99 ? 3 : value > 9 ? 2 : 1));
      view.setInt32(at, text, true);
      at += textSize;
    }
    if (!isCast || micros === 0) return t.close(out, at);
    t.bytes[at] = 0x2e;
    at = writeEight(view, at + 1, micros, 6);
    while (t.bytes[at - 1] === 0x30) at--;
    return t.close(out, at);
  },
  isWorthDecoding: true,
};

const SPACE = 0x20;
const LETTER_T = 0x54;

/** Fills `values` from text of the layout's size, and tells whether it fits. */
function readSteps(view: DataView, start: number, { steps, isCast }: Layout): boolean {
  let at = start;
  let wrong = 0;
  values[YEAR] = 1970;
  values[MONTH] = values[DAY] = 1;
  values[HOUR] = values[MINUTE] = values[SECOND] = 0;
  for (let i = 0; i < steps.length; i++) {
    const { field, digits, text, textSize } = steps[i];
    if (digits > 0) {
      const word = (view.getInt32(at, true) ^ 0x30303030) << (32 - 8 * digits);
      const pairs = (Math.imul(word, 10) + (word >>> 8)) & 0x00ff00ff;
      wrong |= ((word + 0x76767676) | word) & 0x80808080;
      values[field] = (pairs & 0xff) * 100 + (pairs >>> 16);
    }
    const found = textSize > 0 ? view.getInt32(at + digits, true) & (-1 >>> (32 - 8 * textSize)) : 0;
    if (found !== text && !(isCast && text === SPACE && found === LETTER_T)) return false;
    at += digits + textSize;
  }
  return wrong === 0;
}

/** The microseconds in a point and up to six digits; or -1. */
function readFraction(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== 0x2e || end - start > 7) return -1;
  let micros = 0;
  for (let at = start + 1; at < start + 7; at++) {
    const digit = at < end ? bytes[at] - 0x30 : 0;
    if (digit >>> 0 > 9) return -1;
    micros = micros * 10 + digit;
  }
  return micros;
}

export const parseDatetime: Form<Layout> = {
  prepare: (call) => layoutOf(call, call.type.kind === "date", true),
  run(t, _out, layout, text: Span) {
    const { bytes } = t;
    const at = t.bounds[text] + layout.size;
    let end = t.bounds[text + 1];
    if (at > end || !readSteps(t.view, t.bounds[text], layout)) return undefined;
    if (!isValidDate(values[YEAR], values[MONTH], values[DAY])) return undefined;
    const days = daysFromCivil(values[YEAR], values[MONTH], values[DAY]);
    if (layout.isDate) return at === end || bytes[at] === SPACE || bytes[at] === LETTER_T ? days : undefined;
    if (values[HOUR] > 23 || values[MINUTE] > 59 || values[SECOND] > 59) return undefined;
    const isUtc = layout.isCast && at < end && bytes[end - 1] === 0x5a;
    if (isUtc) end--;
    const micros = at === end ? 0 : layout.isCast ? readFraction(bytes, at, end) : -1;
    const local =
      (days * SECONDS_PER_DAY + values[HOUR] * 3600 + values[MINUTE] * 60 + values[SECOND]) * MICROS_PER_SECOND +
      micros;
    // A safe integer, with room for any zone's offset.
    if (micros < 0 || Math.abs(local) > 9e15) return undefined;
    return isUtc ? local : (localToInstant(local, layout.zone) as number);
  },
};
