import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import type { BadRecordPolicy, DatetimeFormats } from "../runtime/formats/record-fields.js";
import { requireCharset } from "../runtime/strings/charsets.js";
import type { MapValue } from "../runtime/values.js";
import { parseDataType, parseSchema } from "../syntax/schema.js";
import type { Expr } from "../tree/expr.js";
import {
  ArrayType,
  CharType,
  type DataType,
  MapType,
  STRING,
  StructField,
  StructType,
  VarcharType,
} from "../types/data-type.js";
import { exactly } from "../types/type-class.js";
import { requireSupported } from "../types/type-names.js";
import type { CallContext } from "./declare.js";

/** Spark casts nothing but NULL to a document's text. */
export const DOCUMENT = exactly(STRING);

/** A generated name leaves out the schema and the options. */
export function firstArgumentOnly(args: readonly string[], name: string): string {
  return `${name}(${args[0]})`;
}

export function mismatch(subclass: string, reason: string): SqlError {
  return new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass });
}

const JAVA_DOUBLE = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?)$/;

/** The `map(...)` of options. Names ignore case, and those that Spark does not know are ignored, as there. */
export class Options {
  private readonly values = new Map<string, string>();
  private readonly context: CallContext;

  constructor(args: readonly Expr[], index: number, context: CallContext) {
    this.context = context;
    const map = args[index];
    if (map === undefined) return;
    const invalid = (subclass: string) =>
      new SqlError(Conditions.INVALID_OPTIONS, "Write the options as constant strings in map('name', 'value', ...).", {
        subclass,
      });
    if (map.type.kind !== "map" || !context.argumentText(index).startsWith("map(")) throw invalid("NON_MAP_FUNCTION");
    if (map.type.keyType.kind !== "string" || map.type.valueType.kind !== "string") throw invalid("NON_STRING_TYPE");
    if (!map.constant) throw invalid("NON_MAP_FUNCTION");
    const { keys, values } = context.evaluate(map) as MapValue;
    for (const [i, key] of keys.entries()) {
      if (values[i] === null) throw badOption(key as string, "a string, not NULL");
      this.values.set((key as string).toLowerCase(), values[i] as string);
    }
    this.supportOnly("locale", "en-US", "en");
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  flag(name: string, otherwise = false): boolean {
    const text = this.text(name)?.toLowerCase() ?? String(otherwise);
    if (text !== "true" && text !== "false") throw badOption(name, "'true' or 'false'");
    return text === "true";
  }

  /** Spark reads these whether or not they matter to the function, and so refuses a bad value. */
  checkUnused(
    flags: readonly string[],
    integers: readonly string[] = [],
    codec = this.text("compression") ?? "none",
  ): void {
    // Scala reads these flags, and takes a long s for an s.
    for (const name of [...flags, "multiLine", "ignoreCorruptFiles", "ignoreMissingFiles"]) {
      if (!/^(?:true|false)$/iu.test(this.text(name) ?? "true")) throw badOption(name, "'true' or 'false'");
    }
    for (const name of integers) {
      const text = this.text(name) ?? "0";
      if (!/^[+-]?\d+$/.test(text) || (Number(text) | 0) !== Number(text)) throw badOption(name, "a whole number");
    }
    if (!JAVA_DOUBLE.test(this.text("samplingRatio")?.trim() ?? "1")) throw badOption("samplingRatio", "a number");
    requireCharset(this.text("encoding") ?? this.text("charset") ?? "UTF-8");
    if (/^(?:none|uncompressed|bzip2|deflate|gzip|lz4|snappy|org\.apache\..*)$/i.test(codec)) return;
    const reason = `There is no compression named ${abbreviate(codec)}. It has no effect here, so leave the option out.`;
    throw new SqlError(Conditions.CODEC_NOT_AVAILABLE, reason, { subclass: "WITH_AVAILABLE_CODECS_SUGGESTION" });
  }

  /** Refuses an option of Spark's unless it is absent or has one of these values. */
  supportOnly(name: string, ...supported: readonly string[]): void {
    const text = this.text(name);
    if (text === undefined || supported.some((value) => value.toLowerCase() === text.toLowerCase())) return;
    const reason = `The value ${abbreviate(text)} of the option ${name} is not supported here. Leave the option out.`;
    throw new SqlError(Conditions.UNSUPPORTED_FEATURE, reason);
  }

  formats(): DatetimeFormats {
    const timeZone = this.text("timeZone") ?? this.context.settings.timeZone;
    zoneOf(timeZone);
    return {
      timeZone,
      date: this.text("dateFormat") ?? null,
      timestamp: this.text("timestampFormat") ?? null,
      timestampNtz: this.text("timestampNTZFormat") ?? null,
      fallback: this.flag("enableDateTimeParsingFallback"),
    };
  }

  /** As in Spark, an unknown mode is PERMISSIVE. */
  badRecordPolicy(type: DataType): BadRecordPolicy {
    const mode = this.text("mode")?.toUpperCase();
    if (mode === "DROPMALFORMED") {
      const reason = `\`${this.context.name}\` cannot drop a row. Use the mode PERMISSIVE or FAILFAST.`;
      throw new SqlError(Conditions.PARSE_MODE_UNSUPPORTED, reason);
    }
    const name = this.text("columnNameOfCorruptRecord") ?? "_corrupt_record";
    const fields = type.kind === "struct" ? type.fields : [];
    const corruptField = fields.findIndex((field) => field.name === name);
    if (corruptField >= 0 && fields[corruptField].dataType.kind !== "string") {
      const reason = `The field \`${name}\` gets the text of bad records. Declare it as STRING.`;
      throw new SqlError(Conditions.INVALID_CORRUPT_RECORD_TYPE, reason);
    }
    return { failFast: mode === "FAILFAST", corruptField };
  }
}

export function badOption(name: string, expected: string): SqlError {
  return new SqlError(Conditions.INVALID_OPERATION, `The option ${name} must be ${expected}.`);
}

/** The type that a schema argument spells, with every part nullable. */
export function schemaArgument(schema: Expr, context: CallContext): DataType {
  const text = schema.constant && schema.type.kind === "string" ? context.evaluate(schema) : null;
  if (typeof text !== "string") {
    const reason = "The schema must be a constant string, such as 'id INT, name STRING'.";
    throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "NON_STRING_LITERAL" });
  }
  return allNullable(parseTypeOrColumns(text, context));
}

function parseTypeOrColumns(text: string, { settings }: CallContext): DataType {
  if (text.trim() === "") throw new SqlError(Conditions.PARSE_EMPTY_STATEMENT, "The schema is empty. Name a column.");
  try {
    return parseDataType(text, settings.limits);
  } catch (typeError) {
    try {
      return requireSupported(parseSchema(text, settings.limits));
    } catch (error) {
      if (error instanceof SqlError && error.condition === Conditions.UNSUPPORTED_TIME_TYPE.name)
        throw new SqlError(Conditions.UNSUPPORTED_DATATYPE, error.reason);
      if (!(error instanceof SqlError) || error.condition === Conditions.LIMIT_EXCEEDED.name) throw error;
      // Spark reports why the text is no type, and for what starts as a column list that is its syntax.
      if (!/^\s*(?!interval\b)\w+(?:\s*:|\s+\w)/i.test(text)) throw typeError;
      const reason = `The schema ${abbreviate(text)} is neither a type nor a list of columns. Write it as in 'id INT, name STRING'.`;
      throw new SqlError(Conditions.PARSE_SYNTAX_ERROR, reason, { cause: error });
    }
  }
}

function allNullable(type: DataType): DataType {
  if (type instanceof CharType || type instanceof VarcharType) {
    throw new SqlError(
      Conditions.UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING,
      "This schema cannot hold CHAR or VARCHAR. Use STRING.",
    );
  }
  if (type.kind === "array") return new ArrayType(allNullable(type.elementType), true);
  if (type.kind === "map") return new MapType(allNullable(type.keyType), allNullable(type.valueType), true);
  if (type.kind !== "struct") return type;
  return new StructType(
    type.fields.map(({ name, dataType, metadata }) => new StructField(name, allNullable(dataType), true, metadata)),
  );
}

/** The constant document whose schema is asked for. */
export function sampleArgument(sample: Expr, context: CallContext): string {
  if (!sample.constant)
    throw mismatch("NON_FOLDABLE_INPUT", `\`${context.name}\` needs a constant sample, not a column.`);
  const text = context.evaluate(sample);
  if (text === null) throw mismatch("UNEXPECTED_NULL", `\`${context.name}\` needs a sample that is not NULL.`);
  if (sample.type.kind !== "string")
    throw mismatch("UNEXPECTED_INPUT_TYPE", `\`${context.name}\` needs a STRING sample.`);
  return text as string;
}
