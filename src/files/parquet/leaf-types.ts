import type { SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { MICROS_PER_DAY, plusUnits } from "../../runtime/datetime/micros.js";
import { decimalToText } from "../../runtime/numbers/decimal.js";
import { checkLong, longFloorDiv, longMultiply } from "../../runtime/numbers/long.js";
import { decodeUtf8 } from "../../runtime/strings/utf8.js";
import { type Long, toLong, type Value } from "../../runtime/values.js";
import * as types from "../../types/data-type.js";
import { timeOfDayText } from "../time-of-day.js";

/** A column's SQL type, and the way from a stored value to the one that kernels hold. */
export interface LeafType {
  readonly type: types.DataType;
  readonly convert: (stored: never) => Value;
}

const PLACES = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588;
const SIGNED = [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT];

const same = (stored: Value): Value => stored;

/** As Spark reads them. hyparquet's own conversions pass through doubles and Dates, which lose digits. */
export function leafTypeOf(element: SchemaElement): LeafType {
  const { logical_type: logical, converted_type: converted = "" } = element;
  const annotation = logical?.type ?? converted.replace(/_(?:MILLIS|MICROS)$/, "");
  const unit = logical && "unit" in logical ? logical.unit : converted.endsWith("MILLIS") ? "MILLIS" : "MICROS";
  switch (annotation) {
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: types.STRING, convert: (bytes: Uint8Array) => decodeUtf8(bytes) };
    case "UUID":
      return { type: types.STRING, convert: DEFAULT_PARSERS.uuidFromBytes };
    case "NULL":
      return { type: types.VOID, convert: () => null };
    case "FLOAT16":
      return { type: types.FLOAT, convert: (bytes: Uint8Array) => parseFloat16(bytes) ?? null };
    case "DATE":
      return { type: types.DATE, convert: same };
    case "TIME":
      return { type: types.STRING, convert: (count: bigint) => timeOfDayText(count, PLACES[unit]) };
    case "TIMESTAMP": {
      const type = logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
      if (unit === "MILLIS") return { type, convert: (count: bigint) => checkLong(longMultiply(toLong(count), 1000)) };
      return { type, convert: unit === "MICROS" ? toLong : (count: bigint) => longFloorDiv(toLong(count), 1000) };
    }
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      if (precision <= types.MAX_PRECISION) return { type: new types.DecimalType(precision, scale), convert: unscaled };
      return { type: types.STRING, convert: (bytes: Uint8Array) => decimalToText(unscaled(bytes), scale) };
    }
    default:
      return physicalTypeOf(element);
  }
}

function physicalTypeOf(element: SchemaElement): LeafType {
  const { type, logical_type: logical, converted_type: converted = "" } = element;
  const integer = logical?.type === "INTEGER" ? logical : undefined;
  const isUnsigned = integer ? !integer.isSigned : converted.startsWith("UINT");
  switch (type) {
    case "BOOLEAN":
      return { type: types.BOOLEAN, convert: same };
    case "FLOAT":
      return { type: types.FLOAT, convert: same };
    case "DOUBLE":
      return { type: types.DOUBLE, convert: same };
    case "INT32": {
      const bits = integer?.bitWidth ?? Number(/INT_(\d+)/.exec(converted)?.[1] ?? 32);
      const rank = Math.log2(bits / 8);
      return isUnsigned
        ? { type: SIGNED[rank + 1], convert: (n: number) => n >>> 0 }
        : { type: SIGNED[rank], convert: same };
    }
    case "INT64":
      if (!isUnsigned) return { type: types.BIGINT, convert: toLong };
      return { type: new types.DecimalType(20, 0), convert: (n: bigint) => toLong(BigInt.asUintN(64, n)) };
    case "INT96":
      return { type: types.TIMESTAMP, convert: int96Micros };
    default:
      // A copy, so that the value does not keep its page alive.
      return { type: types.BINARY, convert: (bytes: Uint8Array) => new Uint8Array(bytes) };
  }
}

/** A Julian day above the nanoseconds of that day. */
function int96Micros(stored: bigint): Long {
  const micros = longFloorDiv(toLong(BigInt.asIntN(64, stored)), 1000);
  return plusUnits(micros, Number(stored >> 64n) - JULIAN_DAY_OF_1970, MICROS_PER_DAY);
}

/** Bytes are big-endian, in two's complement. */
function unscaled(stored: number | bigint | Uint8Array): Long {
  if (typeof stored !== "object") return typeof stored === "bigint" ? toLong(stored) : stored;
  let value = 0n;
  for (const byte of stored) value = (value << 8n) | BigInt(byte);
  return toLong(BigInt.asIntN(8 * stored.length, value));
}
