import { abbreviate } from "../errors/sql-error.js";
import type { InputSlot } from "../runtime/boundary/slot.js";
import { type OutputOptions, outputWriterFor } from "../runtime/boundary/write.js";
import { call, data } from "../tree/build.js";
import type { Expr } from "../tree/expr.js";
import { type DataType, OPAQUE } from "../types/data-type.js";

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

/** Converts a result to the form in which the caller gets it. */
export function toOutput(expr: Expr, options: OutputOptions): Expr {
  const writer = outputWriterFor(expr.type, options);
  if (!writer) return expr;
  const args = [expr, data(expr.type), data(options)].slice(0, writer.length);
  // It is volatile because each result must be a new object, which the caller is free to change.
  return call(writer, args, OPAQUE, { volatile: true }, expr.span);
}
