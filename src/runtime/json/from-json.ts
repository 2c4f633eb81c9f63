import { fitsBits, integralBits } from "../casts/integral.js";
import { type BadRecordPolicy, type DatetimeFormats, fieldParser, malformedRecord } from "../formats/record-fields.js";
import { nearestFloat } from "../numbers/double-text.js";
import type { RunState } from "../run-state.js";
import { decodeBase64 } from "../strings/base64.js";
import { fromJavaString } from "../strings/utf8.js";
import type { StructShape, TypeShape } from "../type-shape.js";
import { type Long, toLong, type Value } from "../values.js";
import { readVariantJson } from "../variant/parse.js";
import { type JsonDialect, JsonReader, MALFORMED, rethrowUnlessMalformed, Token } from "./reader.js";
import { copyJson, readDouble } from "./text.js";

export interface JsonReadOptions extends BadRecordPolicy {
  readonly dialect: JsonDialect;
  readonly formats: DatetimeFormats;
}

export interface JsonParser {
  readonly type: TypeShape;
  readonly options: JsonReadOptions;
  readonly convert: Converter;
}

interface Reading {
  readonly reader: JsonReader;
  readonly state: RunState;
  /** The subclass of the first failure, if a part of the document could not be read. */
  failure: string | undefined;
}

/** Reads the current value, or throws MALFORMED. */
type Converter = (reader: JsonReader, reading: Reading) => Value;

const UNEXPLAINED = "WITHOUT_SUGGESTION";
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const GREGORIAN_START = -141427;

export function createJsonParser(type: TypeShape, options: JsonReadOptions): JsonParser {
  if (type.kind === "struct") return { type, options, convert: structConverter(type, options, options.corruptField) };
  const convert = valueConverter(type, options);
  if (type.kind !== "array" || type.elementType.kind !== "struct") return { type, options, convert };
  // A lone object stands for an array of one.
  const element = valueConverter(type.elementType, options);
  return {
    type,
    options,
    convert: (reader, reading) =>
      reader.token === Token.startObject ? [element(reader, reading)] : convert(reader, reading),
  };
}

export function fromJson(json: string, { type, options, convert }: JsonParser, state: RunState): Value {
  const reader = new JsonReader(json, options.dialect, state.limits);
  const reading: Reading = { reader, state, failure: undefined };
  let value: Value = null;
  try {
    const first = reader.next();
    if (first === Token.end) return null;
    if (first === Token.startArray && type.kind === "struct") reading.failure = "CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS";
    else value = convert(reader, reading);
  } catch (error) {
    rethrowUnlessMalformed(error);
    reading.failure = UNEXPLAINED;
  }
  if (reading.failure === undefined) return value;
  if (options.failFast) throw malformedRecord(json, reading.failure);
  if (type.kind !== "struct") return value;
  const row = (value as Value[] | null) ?? new Array<Value>(type.fields.length).fill(null);
  if (options.corruptField >= 0) row[options.corruptField] = json;
  return row;
}

function nullableConverter(type: TypeShape, options: JsonReadOptions): Converter {
  if (type.kind === "void") return () => null;
  const convert = valueConverter(type, options);
  return (reader, reading) => {
    if (reader.token === Token.name) reader.next();
    return reader.token === Token.null && type.kind !== "variant" ? null : convert(reader, reading);
  };
}

function valueConverter(type: TypeShape, options: JsonReadOptions): Converter {
  switch (type.kind) {
    case "struct":
      return structConverter(type, options, -1);
    case "array":
      return arrayConverter(nullableConverter(type.elementType, options));
    case "map":
      return mapConverter(nullableConverter(type.valueType, options));
    case "variant":
      return (reader) => readVariantJson(reader) as Value;
    case "boolean":
      return ({ token }) => token === Token.true || (token === Token.false ? false : fail());
    case "tinyint":
      // Jackson takes unsigned bytes too.
      return (reader) => {
        const value = readInteger(reader, 16) as number;
        return value >= -128 && value <= 255 ? (value << 24) >> 24 : fail();
      };
    case "smallint":
    case "int":
    case "bigint": {
      const bits = integralBits(type);
      return (reader) => readInteger(reader, bits);
    }
    case "float":
    case "double":
      return (_reader, reading) => readFloating(reading, type.kind === "float", options.dialect);
    case "string":
      return (reader) => (reader.token === Token.string ? fromJavaString(reader.string()) : copyJson(reader, "bytes"));
    case "binary":
      return (reader) => {
        const text = reader.token === Token.string ? reader.string().replace(/[^!-\uffff]/g, "") : fail();
        return text.length % 4 === 0 && BASE64.test(text) ? decodeBase64(text) : fail();
      };
    default:
      return textConverter(type, options.formats);
  }
}

function textConverter(type: TypeShape, formats: DatetimeFormats): Converter {
  const parse = fieldParser(type, formats) ?? fail;
  const readsDayNumbers = type.kind === "date" && (formats.date === null || formats.fallback);
  return (reader, { state }) => {
    if (reader.token === Token.string) {
      const text = reader.string();
      return parse(text, state) ?? (readsDayNumbers ? dayNumber(text) : fail());
    }
    if (type.kind === "timestamp") return toLong(BigInt.asIntN(64, BigInt(readInteger(reader, 64)) * 1_000_000n));
    const isNumber = reader.token === Token.integer || reader.token === Token.float;
    return (type.kind === "decimal" && isNumber ? parse(reader.number(), state) : null) ?? fail();
  };
}

/** Spark 1.5 wrote a date as the text of its day number. */
function dayNumber(text: string): number {
  const days = /^[+-]?\d+$/.test(text) ? Number(text) + 0 : fail();
  return days >= GREGORIAN_START && fitsBits(days, 32) ? days : fail();
}

function readInteger(reader: JsonReader, bits: number): Long {
  const text = reader.token === Token.integer ? reader.number() : fail();
  const value = text.length < 16 ? Number(text) + 0 : toLong(BigInt(text));
  return fitsBits(value, bits) ? value : fail();
}

function readFloating(reading: Reading, single: boolean, dialect: JsonDialect): number {
  const { reader } = reading;
  if (reader.token === Token.integer || reader.token === Token.float) {
    const value = readDouble(reader);
    if (reader.token === Token.integer && value === 0) return 0;
    return single && Number.isFinite(value) ? nearestFloat(reader.number()) : value;
  }
  const text = reader.token === Token.string ? reader.string() : fail();
  if (dialect.nonNumericNumbers && /^(?:NaN|[+-]?Infinity|[+-]INF)$/.test(text)) {
    return Number(text.replace("INF", "Infinity"));
  }
  if (text !== "") reading.failure ??= "CANNOT_PARSE_STRING_AS_DATATYPE";
  return fail();
}

/** A member that fails is left out, and reading goes on from where it failed, even in the middle of an array. */
function attemptMember(convert: Converter, reading: Reading): Value | undefined {
  try {
    return convert(reading.reader, reading);
  } catch (error) {
    rethrowUnlessMalformed(error);
    reading.failure ??= UNEXPLAINED;
    reading.reader.skipChildren();
    return undefined;
  }
}

function structConverter({ fields }: StructShape, options: JsonReadOptions, corruptField: number): Converter {
  const positions = new Map<string | undefined, number>(fields.map(({ name }, i) => [name, i]));
  if (corruptField >= 0) positions.delete(fields[corruptField].name);
  const converters = fields.map(({ dataType }) => nullableConverter(dataType, options));
  return (reader, reading) => {
    if (reader.token !== Token.startObject) fail();
    reading.state.spend(fields.length);
    const row = new Array<Value>(fields.length).fill(null);
    while (reader.nextBefore(Token.endObject)) {
      const position = positions.get(reader.name());
      if (position === undefined) {
        reader.skipChildren();
        continue;
      }
      const value = attemptMember(converters[position], reading);
      if (value !== undefined) row[position] = value;
    }
    return row;
  };
}

function arrayConverter(element: Converter): Converter {
  return (reader, reading) => {
    if (reader.token !== Token.startArray) fail();
    const values: Value[] = [];
    while (reader.nextBefore(Token.endArray)) values.push(element(reader, reading));
    reading.state.allowArray(values.length);
    return values;
  };
}

/** As in Spark, a key that stands twice is kept twice. */
function mapConverter(convert: Converter): Converter {
  return (reader, reading) => {
    if (reader.token !== Token.startObject) fail();
    const keys: string[] = [];
    const values: Value[] = [];
    while (reader.nextBefore(Token.endObject)) {
      keys.push(fromJavaString(reader.name() ?? ""));
      const value = attemptMember(convert, reading);
      if (value !== undefined) values.push(value);
    }
    reading.state.allowArray(keys.length);
    return keys.length === values.length ? { keys, values } : fail();
  };
}

function fail(): never {
  throw MALFORMED;
}
