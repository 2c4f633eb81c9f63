/**
 * How SQL values look inside a kernel. Values are immutable: a function never changes an argument.
 *
 * | SQL type                      | value                                                          |
 * | ----------------------------- | -------------------------------------------------------------- |
 * | BOOLEAN                       | boolean                                                        |
 * | TINYINT, SMALLINT, INT        | a whole number, never -0                                       |
 * | BIGINT                        | Long                                                           |
 * | FLOAT, DOUBLE                 | number (a FLOAT has been through Math.fround)                  |
 * | DECIMAL                       | Long: the unscaled value, up to 38 digits; the type has the scale |
 * | STRING                        | string; an invalid UTF-8 byte b is the lone surrogate 0xDC00 + b |
 * | BINARY                        | Uint8Array                                                     |
 * | DATE                          | days since 1970-01-01                                          |
 * | TIMESTAMP, TIMESTAMP_NTZ      | Long: microseconds since 1970-01-01                            |
 * | INTERVAL YEAR TO MONTH        | months                                                         |
 * | INTERVAL DAY TO SECOND        | Long: microseconds                                             |
 * | INTERVAL                      | CalendarInterval                                               |
 * | ARRAY, STRUCT                 | an array of values; a struct's fields stand in order           |
 * | MAP                           | MapValue                                                       |
 * | VARIANT                       | a JSON value, which variant/value.ts describes                 |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | CalendarInterval | ArrayValue | MapValue;

export type ArrayValue = readonly Value[];

export interface MapValue {
  readonly keys: ArrayValue;
  readonly values: ArrayValue;
}

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly microseconds: Long;
}

/**
 * An exact integer with one spelling: a number (never -0) if it is a safe integer, and a bigint only if it is not.
 * So small values allocate nothing, and `===` and `<` are right for any two.
 */
export type Long = number | bigint;

export const LONG_MIN = -9223372036854775808n;
export const LONG_MAX = 9223372036854775807n;

const WORDS = /* @__PURE__ */ new Int32Array([1, 0]);
const JOINED = /* @__PURE__ */ new BigInt64Array(WORDS.buffer);
const LOW = JOINED[0] === 1n ? 0 : 1;

/** `BigInt(value)`, which for a number is a slow call in V8. */
export function toBigint(value: Long): bigint {
  if (typeof value !== "number") return value;
  WORDS[LOW] = value;
  WORDS[1 - LOW] = Math.floor(value / 4294967296);
  return JOINED[0];
}

/** Gives a bigint its one spelling. */
export function toLong(value: bigint): Long {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}
