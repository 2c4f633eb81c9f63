import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { canonicalCollation } from "../runtime/collation/names.js";
import { type DayTimeUnit, DEFAULT_COLLATION, quoteName, typeName, type YearMonthUnit } from "../runtime/type-shape.js";
import { checkedFlag, checkUnits, wrongArgument } from "./argument-checks.js";
import { quoteString } from "./quote-string.js";
import { fieldToJson, typeToJson } from "./to-json.js";
import { schemaTree } from "./tree-string.js";

export type DataType =
  | NullType
  | BooleanType
  | ByteType
  | ShortType
  | IntegerType
  | LongType
  | FloatType
  | DoubleType
  | DecimalType
  | StringType
  | BinaryType
  | DateType
  | TimestampType
  | TimestampNTZType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | CalendarIntervalType
  | ArrayType
  | MapType
  | StructType
  | VariantType
  | OpaqueType;

abstract class BaseType {
  /** The type as Spark's `simpleString` prints it, such as `array<decimal(8,2)>`. */
  simpleString(this: DataType): string {
    return typeName(this).toLowerCase();
  }

  /** The type in DDL, such as `ARRAY<DECIMAL(8,2)>`. */
  sql(this: DataType): string {
    return typeName(this);
  }

  /** The type in Spark's schema JSON. */
  json(this: DataType): string {
    return JSON.stringify(typeToJson(this));
  }

  toJSON(this: DataType): unknown {
    return typeToJson(this);
  }

  toString(this: DataType): string {
    return this.sql();
  }
}

export function isDataType(value: unknown): value is DataType {
  return value instanceof BaseType;
}

function checkedType(what: string, value: unknown): DataType {
  if (isDataType(value)) return value;
  throw wrongArgument(what, 'a data type, such as new IntegerType() or parseDataType("INT")', value);
}

export class NullType extends BaseType {
  readonly kind = "void";
}
export class BooleanType extends BaseType {
  readonly kind = "boolean";
}
export class ByteType extends BaseType {
  readonly kind = "tinyint";
}
export class ShortType extends BaseType {
  readonly kind = "smallint";
}
export class IntegerType extends BaseType {
  readonly kind = "int";
}
export class LongType extends BaseType {
  readonly kind = "bigint";
}
export class FloatType extends BaseType {
  readonly kind = "float";
}
export class DoubleType extends BaseType {
  readonly kind = "double";
}
export class BinaryType extends BaseType {
  readonly kind = "binary";
}
export class DateType extends BaseType {
  readonly kind = "date";
}
export class TimestampType extends BaseType {
  readonly kind = "timestamp";
}
export class TimestampNTZType extends BaseType {
  readonly kind = "timestamp_ntz";
}
export class CalendarIntervalType extends BaseType {
  readonly kind = "interval";
}
/** Any JSON value. */
export class VariantType extends BaseType {
  readonly kind = "variant";
}
/** The type of what is no SQL value: a compiled pattern, a time zone, a lambda. It never reaches a caller. */
export class OpaqueType extends BaseType {
  readonly kind = "opaque";
}

/** A type that Spark or Arrow has and this library lacks. A schema may hold it, but nothing may use its values. */
export class UnsupportedType extends OpaqueType {
  /** As in DDL, such as `TIME(6)`. */
  readonly name: string;
  /** As in schema JSON. */
  readonly written: unknown;

  constructor(name: string, written: unknown = name.toLowerCase()) {
    super();
    this.name = name;
    this.written = written;
  }
}

export const MAX_PRECISION = 38;

export class DecimalType extends BaseType {
  readonly kind = "decimal";
  readonly precision: number;
  readonly scale: number;

  constructor(precision = 10, scale = 0) {
    super();
    for (const digits of [precision, scale])
      if (typeof digits !== "number") throw wrongArgument("A DECIMAL's precision and scale", "numbers", digits);
    if (precision > MAX_PRECISION) {
      throw new SqlError(
        Conditions.DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION,
        `A DECIMAL holds at most ${MAX_PRECISION} digits, not ${precision}. Use DOUBLE for larger numbers.`,
      );
    }
    if (!Number.isInteger(precision) || !Number.isInteger(scale) || scale < 0 || scale > precision) {
      throw new SqlError(
        Conditions.INVALID_OPERATION,
        `DECIMAL(${precision},${scale}) is not a type. Give a whole scale from 0 to the precision.`,
      );
    }
    this.precision = precision;
    this.scale = scale;
  }
}

export class StringType extends BaseType {
  readonly kind = "string";
  readonly collation: string;

  constructor(collation = DEFAULT_COLLATION) {
    super();
    if (typeof collation !== "string") throw wrongArgument("A collation", "a name such as UTF8_LCASE", collation);
    this.collation = collation === DEFAULT_COLLATION ? collation : canonicalCollation(collation);
  }

  override simpleString(): string {
    return this.collation === DEFAULT_COLLATION ? "string" : `string collate ${this.collation}`;
  }
}

/** CHAR and VARCHAR exist in schemas only: an expression sees a STRING. */
export abstract class SizedStringType extends StringType {
  abstract readonly keyword: "CHAR" | "VARCHAR";
  readonly length: number;

  constructor(length: number) {
    super();
    if (!Number.isInteger(length) || length < 0 || length >= 2 ** 31) {
      throw wrongArgument("The length of a CHAR or VARCHAR", "a whole number from 0 to 2147483647", length);
    }
    this.length = length;
  }

  override simpleString(): string {
    return this.sql().toLowerCase();
  }

  override sql(): string {
    return `${this.keyword}(${this.length})`;
  }
}

export class CharType extends SizedStringType {
  readonly keyword = "CHAR";
}
export class VarcharType extends SizedStringType {
  readonly keyword = "VARCHAR";
}

export const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ["year", "month"];
export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ["day", "hour", "minute", "second"];

export class YearMonthIntervalType extends BaseType {
  readonly kind = "yearMonthInterval";
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;

  constructor(start?: YearMonthUnit, end?: YearMonthUnit) {
    super();
    this.start = start ?? "year";
    this.end = end ?? start ?? "month";
    checkUnits(YEAR_MONTH_UNITS, this.start, this.end);
  }
}

export class DayTimeIntervalType extends BaseType {
  readonly kind = "dayTimeInterval";
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;

  constructor(start?: DayTimeUnit, end?: DayTimeUnit) {
    super();
    this.start = start ?? "day";
    this.end = end ?? start ?? "second";
    checkUnits(DAY_TIME_UNITS, this.start, this.end);
  }
}

export class ArrayType extends BaseType {
  readonly kind = "array";
  readonly elementType: DataType;
  readonly containsNull: boolean;

  constructor(elementType: DataType, containsNull = true) {
    super();
    this.elementType = checkedType("An array's element type", elementType);
    this.containsNull = checkedFlag("containsNull", containsNull);
  }

  override simpleString(): string {
    return `array<${this.elementType.simpleString()}>`;
  }

  override sql(): string {
    return `ARRAY<${this.elementType.sql()}>`;
  }
}

export class MapType extends BaseType {
  readonly kind = "map";
  readonly keyType: DataType;
  readonly valueType: DataType;
  readonly valueContainsNull: boolean;

  constructor(keyType: DataType, valueType: DataType, valueContainsNull = true) {
    super();
    this.keyType = checkedType("A map's key type", keyType);
    this.valueType = checkedType("A map's value type", valueType);
    this.valueContainsNull = checkedFlag("valueContainsNull", valueContainsNull);
  }

  override simpleString(): string {
    return `map<${this.keyType.simpleString()},${this.valueType.simpleString()}>`;
  }

  override sql(): string {
    return `MAP<${this.keyType.sql()}, ${this.valueType.sql()}>`;
  }
}

export class StructField {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;
  readonly metadata: Readonly<Record<string, unknown>>;

  constructor(name: string, dataType: DataType, nullable = true, metadata: Readonly<Record<string, unknown>> = {}) {
    if (typeof name !== "string") throw wrongArgument("A field's name", "a string", name);
    if (typeof metadata !== "object" || metadata === null) throw wrongArgument("metadata", "an object", metadata);
    this.name = name;
    this.dataType = checkedType("A field's type", dataType);
    this.nullable = checkedFlag("nullable", nullable);
    this.metadata = metadata;
  }

  toJSON(): unknown {
    return fieldToJson(this);
  }
}

export class StructType extends BaseType {
  readonly kind = "struct";
  readonly fields: readonly StructField[];

  constructor(fields: readonly StructField[] = []) {
    super();
    if (!Array.isArray(fields)) throw wrongArgument("A struct's fields", "an array of StructField", fields);
    for (const field of fields) {
      if (!(field instanceof StructField)) throw wrongArgument("Each field of a struct", "a StructField", field);
    }
    this.fields = [...fields];
  }

  /** A new schema with one more field at the end. */
  add(field: StructField): StructType;
  add(name: string, dataType: DataType, nullable?: boolean, metadata?: StructField["metadata"]): StructType;
  add(field: StructField | string, dataType?: DataType, nullable?: boolean, metadata?: StructField["metadata"]) {
    const added =
      typeof field === "string"
        ? new StructField(field, checkedType("A field's type", dataType), nullable, metadata)
        : field;
    return new StructType([...this.fields, added]);
  }

  /** The schema as `printSchema` shows it, down to `maxDepth` levels if that is given. */
  treeString(maxDepth = 0): string {
    if (typeof (maxDepth ?? 0) !== "number") throw wrongArgument("The depth", "a number", maxDepth);
    return schemaTree(this, maxDepth);
  }

  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  override simpleString(): string {
    return `struct<${this.fields.map((field) => `${field.name}:${field.dataType.simpleString()}`).join(",")}>`;
  }

  override sql(): string {
    return `STRUCT<${this.fields.map((field) => fieldDdl(field, ": ")).join(", ")}>`;
  }

  /** The schema as a column list, such as `name STRING, age INT NOT NULL`. */
  toDDL(): string {
    return this.fields.map((field) => fieldDdl(field, " ")).join(", ");
  }
}

function fieldDdl({ name, dataType, nullable, metadata }: StructField, separator: string): string {
  const comment = typeof metadata.comment === "string" ? ` COMMENT ${quoteString(metadata.comment)}` : "";
  return `${quoteName(name)}${separator}${dataType.sql()}${nullable ? "" : " NOT NULL"}${comment}`;
}

export const VOID = new NullType();
export const BOOLEAN = new BooleanType();
export const TINYINT = new ByteType();
export const SMALLINT = new ShortType();
export const INT = new IntegerType();
export const BIGINT = new LongType();
export const FLOAT = new FloatType();
export const DOUBLE = new DoubleType();
export const STRING = new StringType();
export const BINARY = new BinaryType();
export const DATE = new DateType();
export const TIMESTAMP = new TimestampType();
export const TIMESTAMP_NTZ = new TimestampNTZType();
export const YEAR_MONTH_INTERVAL = new YearMonthIntervalType();
export const DAY_TIME_INTERVAL = new DayTimeIntervalType();
export const CALENDAR_INTERVAL = new CalendarIntervalType();
export const VARIANT = new VariantType();
export const OPAQUE = new OpaqueType();
