import { floatingToTimestampSaturating } from "../../runtime/casts/datetime.js";
import { decimalSecondsToTimestamp, unitsToTimestamp } from "../../runtime/datetime/construct.js";
import { floorUnits, MICROS_PER_SECOND } from "../../runtime/datetime/micros.js";
import { longFloorDiv } from "../../runtime/numbers/long.js";
import { data, invoke } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { BIGINT, DATE, DOUBLE, INT, TIMESTAMP } from "../../types/data-type.js";
import { isFloating, isNumeric } from "../../types/predicates.js";
import { INTEGRAL, typeClass } from "../../types/type-class.js";
import { built, declare } from "../declare.js";
import { exactly, relabel, total } from "./common.js";

function fromSeconds([seconds]: readonly Expr[]): Expr {
  const { type } = seconds;
  if (isFloating(type))
    return invoke(floatingToTimestampSaturating, [seconds], TIMESTAMP, { throws: false, returnsNull: true });
  return type.kind === "decimal"
    ? invoke(decimalSecondsToTimestamp, [seconds, data(type.scale)], TIMESTAMP)
    : invoke(unitsToTimestamp, [seconds, data(MICROS_PER_SECOND)], TIMESTAMP);
}

export const epochFunctions = [
  declare({
    names: ["timestamp_seconds"],
    description: "The timestamp a number of seconds after the start of 1970 in UTC.",
    example: ["timestamp_seconds(86400.25)", "1970-01-02 00:00:00.25"],
    signatures: [built([typeClass("NUMERIC", isNumeric, DOUBLE)], fromSeconds)],
  }),
  declare({
    names: ["timestamp_millis"],
    description: "The timestamp a number of milliseconds after the start of 1970 in UTC.",
    example: ["timestamp_millis(-1)", "1969-12-31 23:59:59.999"],
    signatures: [built([INTEGRAL], ([millis]) => invoke(unitsToTimestamp, [millis, data(1000)], TIMESTAMP))],
  }),
  declare({
    names: ["timestamp_micros"],
    description: "The timestamp a number of microseconds after the start of 1970 in UTC.",
    example: ["timestamp_micros(1000001)", "1970-01-01 00:00:01.000001"],
    signatures: [built([INTEGRAL], ([micros]) => relabel(micros, TIMESTAMP))],
  }),
  declare({
    names: ["unix_seconds"],
    description: "The seconds since the start of 1970 in UTC, rounded down.",
    example: ["unix_seconds(TIMESTAMP '1970-01-01 00:01:00.9')", "60"],
    signatures: [
      built([exactly(TIMESTAMP)], ([time]) =>
        invoke(floorUnits, [time, data(MICROS_PER_SECOND)], BIGINT, total("floorDivide")),
      ),
    ],
  }),
  declare({
    names: ["unix_millis"],
    description: "The milliseconds since the start of 1970 in UTC, rounded down.",
    example: ["unix_millis(TIMESTAMP '1970-01-01 00:01:00.9')", "60900"],
    signatures: [
      built([exactly(TIMESTAMP)], ([time]) => invoke(longFloorDiv, [time, data(1000)], BIGINT, total("floorDivide"))),
    ],
  }),
  declare({
    names: ["unix_micros"],
    description: "The microseconds since the start of 1970 in UTC.",
    example: ["unix_micros(TIMESTAMP '1970-01-01 00:01:00.9')", "60900000"],
    signatures: [built([exactly(TIMESTAMP)], ([time]) => relabel(time, BIGINT))],
  }),
  declare({
    names: ["unix_date"],
    description: "The days since 1970-01-01.",
    example: ["unix_date(DATE '1971-01-01')", "365"],
    signatures: [built([exactly(DATE)], ([date]) => relabel(date, INT))],
  }),
  declare({
    names: ["date_from_unix_date"],
    description: "The date a number of days after 1970-01-01.",
    example: ["date_from_unix_date(-1)", "1969-12-31"],
    signatures: [built([INT], ([days]) => relabel(days, DATE))],
  }),
] as const;
