/**
 * A data type as plain data. The classes in types/ have these shapes, and runtime functions use nothing more of them,
 * so that an ahead-of-time module can carry a type as an object literal.
 */
export type TypeShape =
  | { readonly kind: AtomicKind }
  | { readonly kind: "decimal"; readonly precision: number; readonly scale: number }
  | { readonly kind: "string"; readonly collation: string }
  | { readonly kind: "yearMonthInterval"; readonly start: YearMonthUnit; readonly end: YearMonthUnit }
  | { readonly kind: "dayTimeInterval"; readonly start: DayTimeUnit; readonly end: DayTimeUnit }
  | ArrayShape
  | MapShape
  | StructShape;

type AtomicKind =
  | "void"
  | "boolean"
  | "tinyint"
  | "smallint"
  | "int"
  | "bigint"
  | "float"
  | "double"
  | "binary"
  | "date"
  | "timestamp"
  | "timestamp_ntz"
  | "interval"
  | "variant"
  | "opaque";

export type YearMonthUnit = "year" | "month";
export type DayTimeUnit = "day" | "hour" | "minute" | "second";

export interface ArrayShape {
  readonly kind: "array";
  readonly elementType: TypeShape;
  readonly containsNull: boolean;
}

export interface MapShape {
  readonly kind: "map";
  readonly keyType: TypeShape;
  readonly valueType: TypeShape;
  readonly valueContainsNull: boolean;
}

export interface FieldShape {
  readonly name: string;
  readonly dataType: TypeShape;
  readonly nullable: boolean;
}

export interface StructShape {
  readonly kind: "struct";
  readonly fields: readonly FieldShape[];
}

export const DEFAULT_COLLATION = "UTF8_BINARY";

/** Back-quotes a name unless it is a plain word. */
export function quoteName(name: string): string {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

/** The type's name in messages, such as `DECIMAL(8,2)`. */
export function typeName(type: TypeShape): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "string":
      return type.collation === DEFAULT_COLLATION ? "STRING" : `STRING COLLATE ${type.collation}`;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return `INTERVAL ${type.start === type.end ? type.start : `${type.start} TO ${type.end}`}`.toUpperCase();
    case "array":
      return `ARRAY<${typeName(type.elementType)}>`;
    case "map":
      return `MAP<${typeName(type.keyType)}, ${typeName(type.valueType)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${typeName(field.dataType)}`).join(", ")}>`;
    default:
      return "name" in type ? String(type.name) : type.kind.toUpperCase();
  }
}
