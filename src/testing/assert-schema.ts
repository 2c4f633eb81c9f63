import type { SchemaInput } from "../api/schema-input.js";
import * as Conditions from "../errors/conditions.js";
import { checkKeys } from "../execution/options.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { quoteName } from "../runtime/type-shape.js";
import { parseSchema } from "../syntax/schema.js";
import { type DataType, StructField, StructType } from "../types/data-type.js";
import { checkFlags, Mismatch } from "./mismatch.js";
import { schemaDiff } from "./schema-diff.js";

export interface SchemaEqualOptions {
  /** Ignores nullability at every depth, and metadata too, as PySpark does. Default: true. */
  readonly ignoreNullable?: boolean;
  /** Sorts the top-level columns by name first. Default: false. */
  readonly ignoreColumnOrder?: boolean;
  /** Compares the top-level columns by position only. Default: false. */
  readonly ignoreColumnName?: boolean;
}

/**
 * Fails with DIFFERENT_SCHEMA unless the schemas are equal. The message has PySpark's diff and then each difference by
 * its path, and the error carries the two schemas as `actual` and `expected`.
 */
export function assertSchemaEqual(actual: SchemaInput, expected: SchemaInput, options: SchemaEqualOptions = {}): void {
  checkKeys("options", options, ["ignoreNullable", "ignoreColumnOrder", "ignoreColumnName"]);
  const { ignoreNullable = true, ignoreColumnOrder = false, ignoreColumnName = false } = options;
  checkFlags({ ignoreNullable, ignoreColumnOrder, ignoreColumnName });
  const schemas = [parseSchema(actual), parseSchema(expected)];
  const [left, right] = schemas.map((schema) => {
    const fields = columnOrder(schema, ignoreColumnOrder).map((i) => schema.fields[i]);
    return new StructType(
      ignoreColumnName ? fields.map((field, i) => new StructField(String(i), field.dataType, field.nullable)) : fields,
    );
  });
  const differences = [...fieldDifferences(left.fields, right.fields, "", !ignoreNullable)];
  if (differences.length === 0) return;
  const lines = ["Schemas do not match.", "--- actual", "+++ expected", ...schemaDiff(left, right), "", ...differences];
  throw new Mismatch(Conditions.DIFFERENT_SCHEMA, lines, schemas[0], schemas[1]);
}

/** The positions of the columns, in the order in which they are compared. */
export function columnOrder({ fields }: StructType, byName: boolean): number[] {
  const order = fields.map((_, i) => i);
  if (!byName) return order;
  return order.sort((a, b) => Number(fields[a].name > fields[b].name) - Number(fields[a].name < fields[b].name));
}

function* fieldDifferences(
  actual: readonly StructField[],
  expected: readonly StructField[],
  prefix: string,
  isStrict: boolean,
): Generator<string> {
  const pathOf = ({ name }: StructField): string => prefix + (/^\d+$/.test(name) ? name : quoteName(name));
  // Fields are paired by name, so that one missing column does not make all those after it differ.
  const unpaired = [...expected];
  const paired: StructField[] = [];
  for (const field of actual) {
    const path = pathOf(field);
    const at = unpaired.findIndex(({ name }) => name === field.name);
    if (at < 0) {
      yield `${path}: ${field.dataType.sql()}, not expected`;
      continue;
    }
    const [other] = unpaired.splice(at, 1);
    paired.push(other);
    yield* slotDifferences([field.dataType, field.nullable], [other.dataType, other.nullable], path, isStrict);
    const [found, wanted] = [metadataText(field), metadataText(other)];
    if (isStrict && found !== wanted) yield `${path}: metadata ${found}, expected ${wanted}`;
  }
  for (const field of unpaired) yield `${pathOf(field)}: missing, expected ${field.dataType.sql()}`;
  const inOrder = expected.filter((field) => !unpaired.includes(field));
  const moved = paired.findIndex(({ name }, i) => name !== inOrder[i].name);
  if (moved >= 0) yield `${pathOf(paired[moved])}: before ${pathOf(inOrder[moved])}, expected after it`;
}

type Slot = readonly [type: DataType, nullable: boolean];

function* slotDifferences(
  [a, aIsNullable]: Slot,
  [b, bIsNullable]: Slot,
  path: string,
  isStrict: boolean,
): Generator<string> {
  if (a.kind === "struct" && b.kind === "struct") {
    yield* fieldDifferences(a.fields, b.fields, `${path}.`, isStrict);
  } else if (a.kind === "array" && b.kind === "array") {
    yield* slotDifferences(
      [a.elementType, a.containsNull],
      [b.elementType, b.containsNull],
      `${path}.element`,
      isStrict,
    );
  } else if (a.kind === "map" && b.kind === "map") {
    yield* slotDifferences([a.keyType, false], [b.keyType, false], `${path}.key`, isStrict);
    yield* slotDifferences(
      [a.valueType, a.valueContainsNull],
      [b.valueType, b.valueContainsNull],
      `${path}.value`,
      isStrict,
    );
  } else if (a.sql() !== b.sql()) {
    yield `${path}: ${a.sql()}, expected ${b.sql()}`;
  }
  if (isStrict && aIsNullable !== bIsNullable) {
    yield `${path}: ${aIsNullable ? "nullable, expected NOT NULL" : "NOT NULL, expected nullable"}`;
  }
}

// The order of keys means nothing.
function metadataText({ metadata }: StructField): string {
  return JSON.stringify(metadata, (_, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
