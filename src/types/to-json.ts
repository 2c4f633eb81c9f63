import { DEFAULT_COLLATION, type FieldShape, type TypeShape, typeName } from "../runtime/type-shape.js";

/** The entry of a field's metadata that holds collations, so that older readers still see a plain "string". */
export const COLLATIONS_KEY = "__COLLATIONS";

/** The entry that holds the column's real type, where Spark has written "string" for a CHAR or a VARCHAR. */
export const SIZED_STRINGS_KEY = "__CHAR_VARCHAR_TYPE_STRING";

const JSON_NAMES: Partial<Record<TypeShape["kind"], string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

export function collationProvider(collation: string): string {
  return collation.startsWith("UTF8_") ? "spark" : "icu";
}

/** The name that schema JSON and `printSchema` give a type, leaving out what is nested in it. */
export function jsonTypeName(type: TypeShape): string {
  switch (type.kind) {
    case "array":
    case "map":
    case "struct":
      return type.kind;
    case "string":
      if ("keyword" in type && "length" in type) return `${type.keyword}(${type.length})`.toLowerCase();
      return type.collation === DEFAULT_COLLATION ? "string" : `string collate ${type.collation}`;
    default:
      return JSON_NAMES[type.kind] ?? typeName(type).toLowerCase();
  }
}

/** A type in the form of Spark's schema JSON. */
export function typeToJson(type: TypeShape): unknown {
  return convert(type, "");
}

/**
 * Inside a field, collations are moved to `collations`, each under its path from that field.
 * Inside one whose metadata marks CHAR and VARCHAR, they are written as "string".
 */
function convert(type: TypeShape, path: string, collations?: Map<string, string>, isMarked = false): unknown {
  const inner = (child: TypeShape, step: string) =>
    convert(child, path === "" ? step : `${path}.${step}`, collations, isMarked);
  switch (type.kind) {
    case "array":
      return { type: "array", elementType: inner(type.elementType, "element"), containsNull: type.containsNull };
    case "map": {
      const { keyType, valueType, valueContainsNull } = type;
      return { type: "map", keyType: inner(keyType, "key"), valueType: inner(valueType, "value"), valueContainsNull };
    }
    case "struct":
      return { type: "struct", fields: type.fields.map((field) => fieldToJson(field, isMarked)) };
    default:
      if ("written" in type) return type.written;
      if (isMarked && "length" in type) return "string";
      if (type.kind !== "string" || type.collation === DEFAULT_COLLATION || !collations) return jsonTypeName(type);
      collations.set(path, `${collationProvider(type.collation)}.${type.collation}`);
      return "string";
  }
}

export function fieldToJson(field: FieldShape & { readonly metadata?: object }, isMarked = false): unknown {
  const collations = new Map<string, string>();
  const type = convert(field.dataType, field.name, collations, isMarked || SIZED_STRINGS_KEY in (field.metadata ?? {}));
  const metadata = {
    ...field.metadata,
    ...(collations.size > 0 && { [COLLATIONS_KEY]: Object.fromEntries(collations) }),
  };
  return { name: field.name, type, nullable: field.nullable, metadata };
}
