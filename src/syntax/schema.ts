import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../runtime/limits.js";
import { type DataType, isDataType, StructType } from "../types/data-type.js";
import { typeFromJson } from "../types/from-json.js";
import { isJsonSchema, schemaOfJsonSchema } from "../types/json-schema.js";
import { withSizedStrings } from "../types/sized-strings.js";
import { isStandardSchema, schemaOfStandard } from "../types/standard-schema.js";
import { requireSupported } from "../types/type-names.js";
import { Cursor, withinStack } from "./cursor.js";
import { readFields, readType } from "./type-parser.js";

/**
 * Reads a schema from a column list (`name STRING, age INT NOT NULL`), from `STRUCT<...>`, from Spark's schema JSON or a
 * JSON Schema as text or already parsed, or from a Standard JSON Schema.
 * It may hold unsupported types, such as TIME: only an expression that uses one is refused.
 */
export function parseSchema(input: string | StructType | object, limits?: Limits): StructType {
  const type = withinStack(() => readSchema(input, limits ?? DEFAULT_LIMITS));
  if (type.kind === "struct") return withSizedStrings(type);
  const reason = `A schema is a list of columns, not the type ${type.sql()}. Name each column, as in "id INT".`;
  throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "NON_STRUCT_TYPE" });
}

/** Reads one type from DDL (`ARRAY<INT>`) or from the text of its JSON form. */
export function parseDataType(text: string, given?: Limits): DataType {
  const limits = given ?? DEFAULT_LIMITS;
  return withinStack(() =>
    isJson(text) ? requireSupported(readJson(text, limits)) : readWholeType(new Cursor(text, limits)),
  );
}

function readSchema(input: string | object, limits: Limits): DataType {
  if (isDataType(input)) return input;
  if (isStandardSchema(input)) return schemaOfStandard(input, limits);
  if (typeof input === "object" && input !== null) return fromEitherJson(input, limits);
  if (typeof input !== "string") {
    const reason = `A schema is DDL text such as "id INT", Spark's schema JSON, a JSON Schema or a StructType, not ${String(input)}.`;
    throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
  }
  if (isJson(input)) return readJson(input, limits);
  const cursor = new Cursor(input, limits);
  if (cursor.token.kind === "end") return new StructType();
  if (cursor.peek().key === "<" || cursor.peek().key === "<>") return readWholeType(cursor, true);
  const fields = readFields(cursor, true);
  cursor.expectEnd("',' or the end of the schema");
  return new StructType(fields);
}

function readWholeType(cursor: Cursor, inSchema = false): DataType {
  const type = readType(cursor, inSchema);
  cursor.expectEnd("the end of the type");
  return type;
}

function isJson(text: string): boolean {
  return typeof text === "string" && /^\s*(\{|"[^"]*"\s*$)/.test(text);
}

function readJson(text: string, limits: Limits): DataType {
  if (text.length > limits.textLength) throw limitExceeded("textLength", limits);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    const reason = `The schema looks like JSON, but is not valid JSON: ${(cause as Error).message}.`;
    throw new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "PARSE_ERROR", cause });
  }
  return fromEitherJson(json, limits);
}

function fromEitherJson(json: unknown, limits: Limits): DataType {
  return isJsonSchema(json) ? schemaOfJsonSchema(json, limits) : typeFromJson(json, limits);
}
