import * as Conditions from "../errors/conditions.js";
import { abbreviate, locate, SqlError } from "../errors/sql-error.js";
import { canonicalCollation } from "../runtime/collation/names.js";
import {
  ArrayType,
  CALENDAR_INTERVAL,
  CharType,
  type DataType,
  DecimalType,
  MapType,
  STRING,
  StringType,
  StructField,
  StructType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  UnsupportedType,
  VarcharType,
} from "../types/data-type.js";
import { intervalType, isIntervalUnit, isOmittedType, PLAIN_TYPES, unsupportedType } from "../types/type-names.js";
import { type Cursor, isName } from "./cursor.js";

/** Reads a type in DDL. Only `inSchema` may it be an unsupported one. */
export function readType(cursor: Cursor, inSchema = false): DataType {
  const { start, key } = cursor.token;
  const name = cursor.name("a type, such as INT or STRING");
  cursor.enter();
  try {
    const type = readTypeAfter(cursor, key, name, inSchema);
    if (!cursor.at("(") || cursor.peek().kind !== "number") return type;
    throw new SqlError(Conditions.UNSUPPORTED_DATATYPE, `${key} takes no size. Leave out the brackets.`);
  } catch (error) {
    throw locate(error, cursor.spanFrom(start));
  } finally {
    cursor.leave();
  }
}

function readTypeAfter(cursor: Cursor, key: string, name: string, inSchema: boolean): DataType {
  switch (key) {
    case "STRING":
      return atCollation(cursor) ? new StringType(canonicalCollation(readCollation(cursor))) : STRING;
    case "CHAR":
    case "CHARACTER":
      return new CharType(readLength(cursor, key));
    case "VARCHAR":
      return new VarcharType(readLength(cursor, key));
    case "DECIMAL":
    case "DEC":
    case "NUMERIC":
      return readDecimal(cursor);
    case "TIMESTAMP":
      if (!cursor.at("WITHOUT") || cursor.peek().key !== "TIME") return TIMESTAMP;
      cursor.skip(2);
      cursor.expect("ZONE");
      return TIMESTAMP_NTZ;
    case "INTERVAL":
      return readIntervalUnits(cursor);
    case "ARRAY": {
      openAngle(cursor, key, "ARRAY<INT>");
      const elementType = readType(cursor, inSchema);
      cursor.expectClosingAngle("'>'");
      return new ArrayType(elementType);
    }
    case "MAP": {
      openAngle(cursor, key, "MAP<STRING, INT>");
      const keyType = readType(cursor, inSchema);
      cursor.expect(",");
      const valueType = readType(cursor, inSchema);
      cursor.expectClosingAngle("'>'");
      return new MapType(keyType, valueType);
    }
    case "STRUCT": {
      if (cursor.accept("<>")) return new StructType();
      openAngle(cursor, key, "STRUCT<name: STRING>");
      const fields = isName(cursor.token) ? readFields(cursor, inSchema) : [];
      cursor.expectClosingAngle(fields.length > 0 ? "',' or '>'" : "a field name");
      return new StructType(fields);
    }
    default: {
      const type = PLAIN_TYPES.get(key);
      if (type) return type;
      if (!inSchema || !isOmittedType(key)) throw unsupportedType(name);
      if (!cursor.accept("(")) return new UnsupportedType(key);
      const size = cursor.accept("ANY") ? "ANY" : readWholeNumber(cursor);
      cursor.expect(")");
      return new UnsupportedType(`${key}(${size})`);
    }
  }
}

/** Reads `name [:] type [NOT NULL] [COMMENT 'text'], ...`. */
export function readFields(cursor: Cursor, inSchema = false): StructField[] {
  const fields: StructField[] = [];
  do {
    const name = cursor.newName("a column name");
    cursor.accept(":");
    const dataType = readType(cursor, inSchema);
    const required = cursor.accept("NOT");
    if (required) cursor.expect("NULL");
    const metadata = cursor.accept("COMMENT") ? { comment: cursor.string("the comment in quotes") } : {};
    fields.push(new StructField(name, dataType, !required, metadata));
  } while (cursor.accept(","));
  return fields;
}

export function atCollation(cursor: Cursor): boolean {
  return cursor.at("COLLATE") && isName(cursor.peek());
}

/** Reads `COLLATE name`, and gives the name as typed. */
export function readCollation(cursor: Cursor): string {
  cursor.advance();
  const { start } = cursor.token;
  // Spark reads `COLLATE a - b` as a name with a hyphen.
  const parts = [cursor.newName("a collation name")];
  while (cursor.accept(".")) parts.push(cursor.newName("a collation name"));
  const qualifier = parts.slice(0, -1).join(".");
  if (parts.length === 1 || qualifier.toUpperCase() === "SYSTEM.BUILTIN") return parts[parts.length - 1];
  const reason = `There are no collations in ${abbreviate(qualifier)}. Write the collation's name alone.`;
  throw cursor.error(Conditions.COLLATION_INVALID_NAME, reason, start);
}

function openAngle(cursor: Cursor, keyword: string, example: string): void {
  if (cursor.accept("<")) return;
  const reason = `${keyword} must say what it holds, as in ${example}.`;
  throw new SqlError(Conditions.INCOMPLETE_TYPE_DEFINITION, reason, { subclass: keyword });
}

function readLength(cursor: Cursor, keyword: string): number {
  if (!cursor.accept("(")) {
    throw new SqlError(Conditions.DATATYPE_MISSING_SIZE, `${keyword} needs a length. Write ${keyword}(20), or STRING.`);
  }
  const length = readWholeNumber(cursor);
  cursor.expect(")");
  return length;
}

function readDecimal(cursor: Cursor): DecimalType {
  if (!cursor.accept("(")) return new DecimalType();
  const precision = readWholeNumber(cursor);
  const scale = cursor.accept(",") ? readWholeNumber(cursor) : 0;
  if (cursor.at(","))
    throw new SqlError(Conditions.UNSUPPORTED_DATATYPE, "DECIMAL takes a precision and a scale only.");
  cursor.expect(")");
  return new DecimalType(precision, scale);
}

function readWholeNumber(cursor: Cursor): number {
  if (cursor.token.kind !== "number" || /\D/.test(cursor.token.value)) throw cursor.unexpected("a whole number");
  return Number(cursor.advance().value);
}

function readIntervalUnits(cursor: Cursor): DataType {
  const start = cursor.token.key.toLowerCase();
  if (!isIntervalUnit(start)) return CALENDAR_INTERVAL;
  cursor.advance();
  if (!cursor.accept("TO")) return intervalType(start);
  const end = cursor.token.key.toLowerCase();
  // YEAR and DAY never end a range, and the grammar keeps the two families of units apart.
  const ends = start === "year" || start === "month" ? ["month"] : ["hour", "minute", "second"];
  if (!ends.includes(end)) throw cursor.unexpected(ends.join(" or ").toUpperCase());
  cursor.advance();
  return intervalType(start, end);
}
