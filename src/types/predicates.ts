import type { DataType } from "./data-type.js";

export function isIntegral({ kind }: DataType): boolean {
  return kind === "int" || kind === "bigint" || kind === "smallint" || kind === "tinyint";
}

export function isFloating({ kind }: DataType): boolean {
  return kind === "double" || kind === "float";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}

/** The types directly inside a nested type. */
export function innerTypes(type: DataType): DataType[] {
  if (type.kind === "array") return [type.elementType];
  if (type.kind === "map") return [type.keyType, type.valueType];
  return type.kind === "struct" ? type.fields.map((field) => field.dataType) : [];
}

/** Whether the type, or any type inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || innerTypes(type).some((inner) => containsType(inner, test));
}

/** Whether two types are equal, nullability aside. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "decimal":
      return b.kind === a.kind && a.precision === b.precision && a.scale === b.scale;
    case "string":
      return b.kind === a.kind && a.collation === b.collation;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return b.kind === a.kind && a.start === b.start && a.end === b.end;
    case "array":
      return b.kind === a.kind && sameType(a.elementType, b.elementType);
    case "map":
      return b.kind === a.kind && sameType(a.keyType, b.keyType) && sameType(a.valueType, b.valueType);
    case "struct":
      return (
        b.kind === a.kind &&
        a.fields.length === b.fields.length &&
        a.fields.every(({ name, dataType }, i) => name === b.fields[i].name && sameType(dataType, b.fields[i].dataType))
      );
    case "opaque":
      return a.sql() === b.sql();
    default:
      return a.kind === b.kind;
  }
}

export function hasVariant(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === "variant");
}
