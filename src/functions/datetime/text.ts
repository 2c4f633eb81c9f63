import { MICROS_PER_SECOND } from "../../runtime/datetime/micros.js";
import { compileDatetimePattern, type PatternUse } from "../../runtime/datetime/pattern/compile.js";
import { formatTimestamp } from "../../runtime/datetime/pattern/format.js";
import { parseTimestampByPattern, parseTimestampNtzByPattern } from "../../runtime/datetime/pattern/parse.js";
import { dateToTimestamp } from "../../runtime/datetime/zone.js";
import { longMultiplyWrapping, longQuotient } from "../../runtime/numbers/long.js";
import { asNullable, data, invoke, literal, prepare } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import type { Settings } from "../../tree/settings.js";
import { BIGINT, DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types/data-type.js";
import { isNumeric } from "../../types/predicates.js";
import { NUMERIC, oneOf } from "../../types/type-class.js";
import { castTo } from "../cast.js";
import { built, type CallContext, declare, optional, type Signature } from "../declare.js";
import { withDefaults } from "../display.js";
import { currentTimestamp, exactly, relabel, TOTAL, total, unexpectedType, zoneFor } from "./common.js";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const TEXT_OR_DATETIME = [STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ] as const;

function compiled(pattern: Expr, use: PatternUse): Expr {
  return prepare(compileDatetimePattern, pattern, data(use));
}

/** A try_ function is its plain form with ANSI off. */
function modeOf({ name, settings }: CallContext): Settings {
  return name.startsWith("try_") ? { ...settings, ansi: false } : settings;
}

/** Only text is parsed. Spark ignores the pattern for anything else, and takes a timestamp of either kind as it stands. */
function readTimestamp(source: Expr, pattern: Expr, type: DataType, settings: Settings): Expr {
  const { ansi } = settings;
  if (source.type.kind === "string") {
    const traits = { returnsNull: !ansi, bytes: "parseDatetime" } as const;
    return type === TIMESTAMP
      ? invoke(
          parseTimestampByPattern,
          [source, compiled(pattern, "parse"), zoneFor(settings), data(ansi)],
          type,
          traits,
        )
      : invoke(parseTimestampNtzByPattern, [source, compiled(pattern, "parseNtz"), data(ansi)], type, traits);
  }
  const time =
    source.type.kind === "date" ? invoke(dateToTimestamp, [source, zoneFor(settings)], type) : relabel(source, type);
  return ansi && !pattern.nullable ? time : asNullable(time);
}

function conversionTo(type: DataType): Signature[] {
  const source = type === TIMESTAMP ? oneOf(...TEXT_OR_DATETIME, NUMERIC) : oneOf(...TEXT_OR_DATETIME);
  return [
    built([source], ([value], context) => castTo(value, type, modeOf(context))),
    built([source, STRING], ([value, pattern], context) => {
      // A number is let in as it is, and so never becomes the text that a pattern needs.
      if (isNumeric(value.type)) throw unexpectedType(context.name, "text, a date or a timestamp", value);
      const settings = modeOf(context);
      return castTo(readTimestamp(value, pattern, type === DATE ? TIMESTAMP : type, settings), type, settings);
    }),
  ];
}

function unixSeconds(
  [source, pattern = literal(DEFAULT_PATTERN, STRING)]: readonly Expr[],
  { settings }: CallContext,
): Expr {
  const time = readTimestamp(source ?? currentTimestamp(), pattern, TIMESTAMP, settings);
  return invoke(longQuotient, [time, data(MICROS_PER_SECOND)], BIGINT, total("quotient"));
}

export const textFunctions = [
  declare({
    names: ["date_format"],
    description: "A timestamp as text, by one of Spark's datetime patterns.",
    example: ["date_format('2024-02-29 18:45:00', 'EEE d MMM y, h:mm a')", "Thu 29 Feb 2024, 6:45 PM"],
    signatures: [
      built([TIMESTAMP, STRING], ([time, pattern], { settings }) =>
        invoke(formatTimestamp, [time, compiled(pattern, "format"), zoneFor(settings)], STRING, {
          bytes: "printDatetime",
        }),
      ),
    ],
  }),
  declare({
    names: ["from_unixtime"],
    description: `A count of seconds since 1970 as text, by a pattern that defaults to \`${DEFAULT_PATTERN}\`.`,
    example: ["from_unixtime(86400, 'dd/MM/yyyy')", "02/01/1970"],
    display: withDefaults(1, DEFAULT_PATTERN),
    signatures: [
      built([BIGINT, optional(STRING)], ([seconds, pattern = literal(DEFAULT_PATTERN, STRING)], context) => {
        const time = invoke(longMultiplyWrapping, [seconds, data(MICROS_PER_SECOND)], TIMESTAMP, TOTAL);
        return asNullable(context.call("date_format", time, pattern));
      }),
    ],
  }),
  declare({
    names: ["to_date"],
    description: "Reads a date by a pattern, or without one as a cast does.",
    example: ["to_date('29.02.2024', 'dd.MM.yyyy')", "2024-02-29"],
    signatures: conversionTo(DATE),
  }),
  declare({
    names: ["try_to_date"],
    description: "`to_date`, with NULL for text that is no date.",
    example: ["try_to_date('29.02.2023', 'dd.MM.yyyy')", "NULL"],
    signatures: conversionTo(DATE),
  }),
  declare({
    names: ["to_timestamp", "to_timestamp_ltz"],
    description: "Reads a timestamp by a pattern, or without one as a cast does.",
    example: ["to_timestamp('20240229 1845+01', 'yyyyMMdd HHmmX')", "2024-02-29 17:45:00"],
    signatures: conversionTo(TIMESTAMP),
  }),
  declare({
    names: ["try_to_timestamp"],
    description: "`to_timestamp`, with NULL for text that is no timestamp.",
    example: ["try_to_timestamp('soon')", "NULL"],
    signatures: conversionTo(TIMESTAMP),
  }),
  declare({
    names: ["to_timestamp_ntz"],
    description: "Reads a wall clock time by a pattern, or without one as a cast does. A zone in the text is ignored.",
    example: ["to_timestamp_ntz('20240229 1845+01', 'yyyyMMdd HHmmX')", "2024-02-29 18:45:00"],
    signatures: conversionTo(TIMESTAMP_NTZ),
  }),
  declare({
    names: ["to_unix_timestamp"],
    description: `The seconds since 1970 of a date, a timestamp, or text in a pattern that defaults to \`${DEFAULT_PATTERN}\`.`,
    example: ["to_unix_timestamp('02/01/1970', 'dd/MM/yyyy')", "86400"],
    display: withDefaults(1, DEFAULT_PATTERN),
    signatures: [built([exactly(...TEXT_OR_DATETIME), optional(exactly(STRING))], unixSeconds)],
  }),
  declare({
    names: ["unix_timestamp"],
    description: "`to_unix_timestamp`; and without arguments, the seconds from 1970 to now.",
    example: ["unix_timestamp('1970-01-01 01:00:00')", "3600"],
    display: withDefaults(0, "current_timestamp()", DEFAULT_PATTERN),
    signatures: [built([optional(exactly(...TEXT_OR_DATETIME)), optional(exactly(STRING))], unixSeconds)],
  }),
] as const;
