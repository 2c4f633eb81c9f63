import { abbreviate } from "../errors/sql-error.js";
import type { InputSlot } from "../runtime/boundary/slot.js";
import type { DataType } from "../types/data-type.js";

export function inputSlot(name: string, type: DataType, nullable: boolean, timeZone: string): InputSlot {
  const slot = (suffix: string, inner: DataType, canBeNull: boolean): InputSlot =>
    inputSlot(abbreviate(name, 200) + suffix, inner, canBeNull, timeZone);
  const base = { name, type, nullable };
  switch (type.kind) {
    case "array":
      return { ...base, typeName: "ARRAY", inner: [slot("[]", type.elementType, type.containsNull)] };
    case "map":
      return {
        ...base,
        typeName: "MAP",
        inner: [slot(" key", type.keyType, false), slot("[]", type.valueType, type.valueContainsNull)],
      };
    case "struct":
      return {
        ...base,
        typeName: "STRUCT",
        inner: type.fields.map((field) => slot(`.${field.name}`, field.dataType, field.nullable)),
      };
    case "timestamp":
      return { ...base, typeName: type.sql(), timeZone };
    default:
      return { name, type, nullable, typeName: type.sql() };
  }
}
