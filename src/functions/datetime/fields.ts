import {
  dayOfMonth,
  dayOfYear,
  isoWeek,
  monthOfDate,
  quarterOfDate,
  weekdayOfDate,
  yearOfDate,
} from "../../runtime/datetime/calendar.js";
import {
  dayOfWeek,
  hourOfTimestamp,
  minuteOfTimestamp,
  monthAbbreviation,
  secondOfTimestamp,
  weekdayAbbreviation,
} from "../../runtime/datetime/fields.js";
import { DATE, INT, STRING } from "../../types/data-type.js";
import { ANY, ANY_TIMESTAMP } from "../../types/type-class.js";
import { built, declare, direct } from "../declare.js";
import { total } from "./common.js";
import { extract, timeField } from "./extract.js";

export const fieldFunctions = [
  declare({
    names: ["year"],
    description: "The year of a date.",
    example: ["year('2024-02-29')", "2024"],
    signatures: [direct([DATE], INT, yearOfDate, total("year"))],
  }),
  declare({
    names: ["quarter"],
    description: "The quarter of the year, from 1 to 4.",
    example: ["quarter('2024-08-15')", "3"],
    signatures: [direct([DATE], INT, quarterOfDate, total("quarter"))],
  }),
  declare({
    names: ["month"],
    description: "The month of a date, from 1 to 12.",
    example: ["month('2024-02-29')", "2"],
    signatures: [direct([DATE], INT, monthOfDate, total("month"))],
  }),
  declare({
    names: ["monthname"],
    description: "The first three letters of the month's English name.",
    example: ["monthname('2024-02-29')", "Feb"],
    signatures: [direct([DATE], STRING, monthAbbreviation, { throws: false, bounded: true })],
  }),
  declare({
    names: ["weekofyear"],
    description: "The ISO week number. Weeks start on Monday, and week 1 holds the year's first Thursday.",
    example: ["weekofyear('2021-01-03')", "53"],
    signatures: [direct([DATE], INT, isoWeek, total("week"))],
  }),
  declare({
    names: ["day", "dayofmonth"],
    description: "The day of the month.",
    example: ["day('2024-02-29')", "29"],
    signatures: [direct([DATE], INT, dayOfMonth, total("day"))],
  }),
  declare({
    names: ["dayofyear"],
    description: "The day of the year, from 1.",
    example: ["dayofyear('2024-12-31')", "366"],
    signatures: [direct([DATE], INT, dayOfYear, total("dayOfYear"))],
  }),
  declare({
    names: ["dayofweek"],
    description: "The day of the week, from 1 for Sunday to 7 for Saturday.",
    example: ["dayofweek('2024-02-29')", "5"],
    signatures: [direct([DATE], INT, dayOfWeek, total("dayOfWeek"))],
  }),
  declare({
    names: ["weekday"],
    description: "The day of the week, from 0 for Monday to 6 for Sunday.",
    example: ["weekday('2024-02-29')", "3"],
    signatures: [direct([DATE], INT, weekdayOfDate, total("weekday"))],
  }),
  declare({
    names: ["dayname"],
    description: "The first three letters of the weekday's English name.",
    example: ["dayname('2024-02-29')", "Thu"],
    signatures: [direct([DATE], STRING, weekdayAbbreviation, { throws: false, bounded: true })],
  }),
  declare({
    names: ["hour"],
    description: "The hour of a timestamp, from 0 to 23.",
    example: ["hour('2024-02-29 18:45:30')", "18"],
    signatures: [built([ANY_TIMESTAMP], ([time], context) => timeField(hourOfTimestamp, time, INT, context, "hour"))],
  }),
  declare({
    names: ["minute"],
    description: "The minute of a timestamp.",
    example: ["minute('2024-02-29 18:45:30')", "45"],
    signatures: [
      built([ANY_TIMESTAMP], ([time], context) => timeField(minuteOfTimestamp, time, INT, context, "minute")),
    ],
  }),
  declare({
    names: ["second"],
    description: "The whole seconds of a timestamp.",
    example: ["second('2024-02-29 18:45:30.9')", "30"],
    signatures: [
      built([ANY_TIMESTAMP], ([time], context) => timeField(secondOfTimestamp, time, INT, context, "second")),
    ],
  }),
  declare({
    names: ["extract", "date_part", "datepart"],
    description:
      "A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.",
    example: ["extract(SECOND FROM TIMESTAMP '2024-02-29 18:45:30.9')", "30.900000"],
    display: (args, name) => `${name}(${args.join(name === "date_part" ? ", " : " FROM ")})`,
    signatures: [built([ANY, ANY], ([field, source], context) => extract(field, source, context))],
  }),
] as const;
