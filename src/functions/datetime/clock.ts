import { convertTimezone } from "../../runtime/datetime/construct.js";
import { ntzToTimestamp, timestampToDate, timestampToNtz, zoneOf } from "../../runtime/datetime/zone.js";
import { ifElse, invoke, isNull, literal, logical, prepare, shareAll } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types/data-type.js";
import { built, declare } from "../declare.js";
import { untilNull } from "../until-null.js";
import { currentTimestamp, TOTAL, zoneFor } from "./common.js";

const ANY_INSTANT = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/;

/** A zone is looked up, and so can fail, only if no argument is NULL. */
function converted(args: readonly Expr[]): Expr {
  const [source, target, time] = args;
  const result = invoke(convertTimezone, [prepare(zoneOf, source), prepare(zoneOf, target), time], TIMESTAMP_NTZ);
  const missing = args.filter((arg) => arg.nullable).map(isNull);
  return missing.length > 0 ? ifElse(logical("or", missing), literal(null, TIMESTAMP_NTZ), result) : result;
}

export const clockFunctions = [
  declare({
    names: ["current_timestamp", "now"],
    description: "The present instant, the same for all rows of one call.",
    example: ["now()", ANY_INSTANT],
    signatures: [built([], currentTimestamp)],
  }),
  declare({
    names: ["current_date", "curdate"],
    description: "Today's date in the session's time zone, the same for all rows of one call.",
    example: ["current_date()", /^\d{4}-\d\d-\d\d$/],
    display: () => "current_date()",
    signatures: [
      built([], (_, { settings }) => invoke(timestampToDate, [currentTimestamp(), zoneFor(settings)], DATE, TOTAL)),
    ],
  }),
  declare({
    names: ["localtimestamp"],
    description: "The present wall clock time in the session's time zone, the same for all rows of one call.",
    example: ["localtimestamp()", ANY_INSTANT],
    signatures: [
      built([], (_, { settings }) => invoke(timestampToNtz, [currentTimestamp(), zoneFor(settings)], TIMESTAMP_NTZ)),
    ],
  }),
  declare({
    names: ["current_timezone"],
    description: "The session's time zone: the option `timeZone`.",
    example: ["current_timezone()", "UTC"],
    signatures: [built([], (_, { settings }) => literal(settings.timeZone, STRING))],
  }),
  declare({
    names: ["from_utc_timestamp"],
    description: "Moves a timestamp forward by the offset that a zone has at that instant.",
    example: ["from_utc_timestamp('2024-07-01 12:00:00', 'Europe/Oslo')", "2024-07-01 14:00:00"],
    signatures: [
      built([TIMESTAMP, STRING], ([time, zone]) => invoke(timestampToNtz, [time, prepare(zoneOf, zone)], TIMESTAMP)),
    ],
  }),
  declare({
    names: ["to_utc_timestamp"],
    description: "Moves a timestamp back by the offset of a zone: the inverse of `from_utc_timestamp`.",
    example: ["to_utc_timestamp('2024-07-01 12:00:00', 'Europe/Oslo')", "2024-07-01 10:00:00"],
    signatures: [
      built([TIMESTAMP, STRING], ([time, zone]) => invoke(ntzToTimestamp, [time, prepare(zoneOf, zone)], TIMESTAMP)),
    ],
  }),
  declare({
    names: ["convert_timezone"],
    description: "Turns a wall clock time in one zone, by default the session's, into that in another.",
    example: ["convert_timezone('Asia/Tokyo', 'Europe/Oslo', '2024-01-10 09:00:00')", "2024-01-10 01:00:00"],
    display: (args, name) => `${name}(${args.length === 2 ? "current_timezone(), " : ""}${args.join(", ")})`,
    signatures: [
      built([STRING, TIMESTAMP_NTZ], (args, context) =>
        context.call("convert_timezone", context.call("current_timezone"), ...args),
      ),
      built([STRING, STRING, TIMESTAMP_NTZ], (args) => untilNull(args, [], (known) => shareAll(known, converted))),
    ],
  }),
] as const;
