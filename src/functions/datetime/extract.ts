import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import {
  dayOfMonth,
  dayOfYear,
  isoWeek,
  isoWeekYear,
  monthOfDate,
  quarterOfDate,
  yearOfDate,
} from "../../runtime/datetime/calendar.js";
import {
  calendarIntervalDays,
  calendarIntervalMicros,
  calendarIntervalMonths,
  dayOfWeek,
  hourOfTimestamp,
  intervalField,
  isoDayOfWeek,
  microsOfMinute,
  minuteOfTimestamp,
} from "../../runtime/datetime/fields.js";
import { dayTimeUnitsOf } from "../../runtime/datetime/interval-text.js";
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from "../../runtime/datetime/micros.js";
import type { Zone } from "../../runtime/datetime/zone.js";
import type { Long } from "../../runtime/values.js";
import { data, invoke, literal } from "../../tree/build.js";
import type { LaneForm } from "../../tree/column-forms.js";
import type { Expr } from "../../tree/expr.js";
import { BIGINT, DATE, type DataType, DecimalType, DOUBLE, INT, TIMESTAMP, TINYINT } from "../../types/data-type.js";
import { implicitCastTarget } from "../../types/implicit-cast.js";
import { castTo } from "../cast.js";
import type { CallContext } from "../declare.js";
import { TOTAL, total, unexpectedType, zoneFor } from "./common.js";

type TimeBody = (micros: Long, zone: Zone) => number;

interface ExtractField {
  /** The first is also the name of the interval unit, if there is one. */
  readonly names: readonly string[];
  readonly ofDate?: (days: number) => number;
  readonly ofTime?: TimeBody;
  readonly lanes?: LaneForm;
  /** In months or microseconds: the size of the unit, and of the next larger one, or 0 if there is none. */
  readonly ofInterval?: readonly [size: number, period: number, type: DataType];
}

const SECONDS = new DecimalType(8, 6);

const FIELDS: readonly ExtractField[] = [
  { names: ["year", "y", "years", "yr", "yrs"], ofDate: yearOfDate, lanes: "year", ofInterval: [12, 0, INT] },
  { names: ["yearofweek"], ofDate: isoWeekYear },
  { names: ["quarter", "qtr"], ofDate: quarterOfDate, lanes: "quarter" },
  { names: ["month", "mon", "mons", "months"], ofDate: monthOfDate, lanes: "month", ofInterval: [1, 12, TINYINT] },
  { names: ["week", "w", "weeks"], ofDate: isoWeek, lanes: "week" },
  { names: ["day", "d", "days"], ofDate: dayOfMonth, lanes: "day", ofInterval: [MICROS_PER_DAY, 0, INT] },
  { names: ["dayofweek", "dow"], ofDate: dayOfWeek, lanes: "dayOfWeek" },
  { names: ["dayofweek_iso", "dow_iso"], ofDate: isoDayOfWeek },
  { names: ["doy"], ofDate: dayOfYear, lanes: "dayOfYear" },
  {
    names: ["hour", "h", "hours", "hr", "hrs"],
    ofTime: hourOfTimestamp,
    lanes: "hour",
    ofInterval: [MICROS_PER_HOUR, MICROS_PER_DAY, TINYINT],
  },
  {
    names: ["minute", "m", "min", "mins", "minutes"],
    ofTime: minuteOfTimestamp,
    lanes: "minute",
    ofInterval: [MICROS_PER_MINUTE, MICROS_PER_HOUR, TINYINT],
  },
  {
    names: ["second", "s", "sec", "seconds", "secs"],
    ofTime: microsOfMinute,
    ofInterval: [1, MICROS_PER_MINUTE, SECONDS],
  },
];

export function extract(fieldName: Expr, source: Expr, context: CallContext): Expr {
  if (!fieldName.constant || (fieldName.type.kind !== "string" && fieldName.type.kind !== "void")) {
    const reason = `The field of \`${context.name}\` must be a constant string, such as 'YEAR'.`;
    throw new SqlError(Conditions.NON_FOLDABLE_ARGUMENT, reason);
  }
  const name = context.evaluate(fieldName);
  if (typeof name !== "string") return literal(null, DOUBLE);
  const field = FIELDS.find(({ names }) => names.includes(name.toLowerCase()));
  const result =
    field && (/interval$/i.test(source.type.kind) ? fromInterval(field, source) : fromDatetime(field, source, context));
  if (result) return result;
  throw new SqlError(
    Conditions.INVALID_EXTRACT_FIELD,
    `${source.type.sql()} has no field '${abbreviate(name)}'. Name one that it has, such as YEAR, DAY or SECOND.`,
  );
}

export function timeField(
  body: TimeBody,
  time: Expr,
  type: DataType,
  { settings }: CallContext,
  lanes?: LaneForm,
): Expr {
  return invoke(body, [time, zoneFor(settings, time.type)], type, total(lanes));
}

function fromDatetime({ ofDate, ofTime, lanes }: ExtractField, source: Expr, context: CallContext): Expr | undefined {
  const { settings } = context;
  if (!implicitCastTarget(source.type, DATE, settings.ansi)) {
    throw unexpectedType(context.name, "a date, a timestamp or an interval", source);
  }
  if (ofDate) return invoke(ofDate, [castTo(source, DATE, settings)], INT, total(lanes));
  const time = source.type.kind === "timestamp_ntz" ? source : castTo(source, TIMESTAMP, settings);
  return ofTime && timeField(ofTime, time, ofTime === microsOfMinute ? SECONDS : INT, context, lanes);
}

function fromInterval({ names: [unit], ofInterval }: ExtractField, source: Expr): Expr | undefined {
  if (!ofInterval) return undefined;
  const [size, period, resultType] = ofInterval;
  const fieldOf = (count: Expr): Expr => invoke(intervalField, [count, data(size), data(period)], resultType, TOTAL);
  const { type } = source;
  if (type.kind === "yearMonthInterval") return unit === type.start || unit === type.end ? fieldOf(source) : undefined;
  if (type.kind === "dayTimeInterval")
    return dayTimeUnitsOf(type).some((own) => own === unit) ? fieldOf(source) : undefined;
  if (unit === "day") return invoke(calendarIntervalDays, [source], INT, TOTAL);
  const body = unit === "year" || unit === "month" ? calendarIntervalMonths : calendarIntervalMicros;
  return fieldOf(invoke(body, [source], BIGINT, TOTAL));
}
