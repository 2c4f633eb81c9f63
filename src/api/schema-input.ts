import { type NamedExpr, Scope } from "../analyzer/scope.js";
import { asColumnType } from "../functions/collation-rules.js";
import type { Limits } from "../runtime/limits.js";
import { parseSchema } from "../syntax/schema.js";
import { columnRead } from "../tree/build.js";
import type { Settings } from "../tree/settings.js";
import { type StructField, StructType } from "../types/data-type.js";
import { frozen } from "../types/frozen.js";
import { isStandardSchema } from "../types/standard-schema.js";
import { isArrowSchema, schemaOfArrow } from "../vectors/arrow-types.js";

/**
 * DDL such as `"name STRING, age INT NOT NULL"`, Spark's schema JSON or a JSON Schema (as text or parsed), a Standard JSON
 * Schema such as Zod's, a StructType, or an Arrow table's `schema`.
 */
export type SchemaInput = string | StructType | { readonly fields: readonly unknown[] } | ForeignSchema;

// Libraries type every keyword of a JSON Schema as optional, and TypeBox gives a union none but its own.
type ForeignSchema =
  | { readonly "~standard": object }
  | {
      readonly type?: unknown;
      readonly properties?: unknown;
      readonly $ref?: unknown;
      readonly anyOf?: unknown;
      readonly allOf?: unknown;
      readonly oneOf?: unknown;
    }
  | Readonly<Record<string, unknown>>;

export function resolveSchema(schema: SchemaInput, limits?: Limits): StructType {
  if (!isStandardSchema(schema))
    return frozen(isArrowSchema(schema) ? schemaOfArrow(schema) : parseSchema(schema, limits));
  const resolved = standard.get(schema) ?? frozen(parseSchema(schema, limits));
  standard.set(schema, resolved);
  return resolved;
}

/** Unlike plain data, a library's schema does not change, and converting it takes longer than compiling. */
const standard = new WeakMap<object, StructType>();

const keys = new WeakMap<StructType, string>();

/** Text that differs for schemas that differ, got without parsing where possible. */
export function schemaKey(schema: SchemaInput): string {
  if (typeof schema === "string") return schema;
  if (!(schema instanceof StructType)) return resolveSchema(schema).json();
  const key = keys.get(schema) ?? frozen(schema).json();
  keys.set(schema, key);
  return key;
}

export function columnsOf({ fields }: Pick<StructType, "fields">): NamedExpr[] {
  return fields.map((field, i) => ({ name: field.name, expr: columnRead(field, i, asColumnType(field.dataType)) }));
}

/** A schema's columns, ready for names to be looked up in them. Nothing may be added to the scope. */
export interface InputColumns {
  readonly fields: readonly StructField[];
  readonly scope: Scope;
}

// One schema usually serves many expressions in a row.
let latest: { schema: SchemaInput; limits: Limits; caseSensitive: boolean; columns: InputColumns } | undefined;

export function inputColumns(schema: string | StructType, { limits, caseSensitive }: Settings): InputColumns {
  if (latest?.schema === schema && latest.limits === limits && latest.caseSensitive === caseSensitive)
    return latest.columns;
  const { fields } = resolveSchema(schema, limits);
  latest = {
    schema,
    limits,
    caseSensitive,
    columns: { fields, scope: new Scope(columnsOf({ fields }), caseSensitive) },
  };
  return latest.columns;
}
