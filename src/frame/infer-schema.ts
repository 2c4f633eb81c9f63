import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { isBytes, isDate, isMap } from "../runtime/boundary/kinds.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";
import { isDecimal } from "../runtime/numbers/decimal-value.js";
import * as types from "../types/data-type.js";
import { schemaOfArrow } from "../vectors/arrow-types.js";
import { type Columns, cachedFrames, isArrowTable, isColumns, Table } from "../vectors/table.js";

/** What has been seen in one column, or in an element or field of one. */
class Sample {
  type: types.DataType | "decimal" | "array" | "map" | "struct" = types.VOID;
  firstRow = 0;
  wholeDigits = 0;
  scale = 0;
  private readonly path: string;
  private readonly depth: number;
  private readonly parts = new Map<string, Sample>();

  constructor(path: string, depth: number) {
    this.path = path;
    this.depth = depth;
  }

  part(name: string): Sample {
    let part = this.parts.get(name);
    if (!part) {
      part = new Sample(this.depth === 0 ? name : `${this.path}.${name}`, this.depth + 1);
      this.parts.set(name, part);
    }
    return part;
  }

  add(value: unknown, row: number): void {
    if (value === null || value === undefined) return;
    const type = kindOf(value);
    if (type === undefined || this.depth > DEFAULT_LIMITS.depth) {
      const found = type ? "nested too deeply, or holds itself" : `${describeValue(value)}, which has no SQL type`;
      throw new SqlError(
        Conditions.CANNOT_INFER_TYPE_FOR_FIELD,
        `\`${this.path.slice(0, 200)}\` in row ${row} is ${found}. Pass plain data, or a schema that leaves it out.`,
      );
    }
    if (type !== this.type) this.widen(type, value, row);
    if (type === "struct") {
      for (const [name, field] of Object.entries(value)) this.part(name).add(field, row);
    } else if (type === "array") {
      for (const element of value as Iterable<unknown>) this.part("element").add(element, row);
    } else if (isMap(value)) {
      for (const [key, item] of value) {
        this.part("key").add(key, row);
        this.part("value").add(item, row);
      }
    } else if (isDecimal(value)) {
      this.scale = Math.max(this.scale, value.scale);
      this.wholeDigits = Math.max(this.wholeDigits, String(value.unscaled).replace("-", "").length - value.scale);
    }
  }

  fields(): types.StructField[] {
    return Array.from(this.parts, ([name, part]) => new types.StructField(name, part.dataType()));
  }

  private widen(type: Sample["type"], value: unknown, row: number): void {
    if (this.type === types.VOID) {
      this.type = type;
      this.firstRow = row;
    } else if (typeof value === "number" && (this.type === types.INT || this.type === types.DOUBLE)) {
      this.type = types.DOUBLE;
    } else {
      throw new SqlError(
        Conditions.CANNOT_MERGE_TYPE,
        `\`${this.path}\` is ${describeValue(value)} in row ${row}, but ${String(this.type).toUpperCase()} from row ${this.firstRow} on. Give its values one type, or pass a schema.`,
      );
    }
  }

  private dataType(): types.DataType {
    switch (this.type) {
      case "decimal":
        return new types.DecimalType(Math.max(1, this.wholeDigits + this.scale), this.scale);
      case "array":
        return new types.ArrayType(this.part("element").dataType());
      case "map":
        return new types.MapType(this.part("key").dataType(), this.part("value").dataType());
      case "struct":
        return new types.StructType(this.fields());
      default:
        return this.type;
    }
  }
}

function kindOf(value: unknown): Sample["type"] | undefined {
  if (typeof value === "number") return Object.is(value | 0, value) ? types.INT : types.DOUBLE;
  if (typeof value === "string") return types.STRING;
  if (typeof value === "boolean") return types.BOOLEAN;
  if (typeof value === "bigint") return types.BIGINT;
  if (isDate(value)) return types.TIMESTAMP;
  if (isBytes(value)) return types.BINARY;
  if (isDecimal(value)) return "decimal";
  if (isMap(value)) return "map";
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return "array";
  return isRecord(value) ? "struct" : undefined;
}

/**
 * The schema that fits all the rows. Numbers are INT if all fit and else DOUBLE, bigints are BIGINT, Dates are TIMESTAMP
 * and objects are structs. Every column is nullable, and one that holds only NULLs is VOID.
 * Typed arrays and Arrow columns keep their own types.
 *
 * @param names The columns' names: in order for rows that are arrays (by default `_1`, `_2`, ...), and the keys to read
 * for rows that are objects (by default all).
 */
export function inferSchema(rows: Iterable<object> | Columns, names?: readonly string[]): types.StructType {
  if (
    names !== undefined &&
    names !== null &&
    !(Array.isArray(names) && names.every((name) => typeof name === "string"))
  ) {
    const reason = `The columns' names must be an array of strings, but this is ${describeValue(names)}.`;
    throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
  }
  if (cachedFrames.has(rows) && !names) return (rows as { schema: unknown }).schema as types.StructType;
  if (isArrowTable(rows) && !names) return schemaOfArrow(rows.schema);
  if (isColumns(rows)) return inferColumns(new Table(rows), names ?? undefined);
  if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows)) {
    const reason = `Rows must come in an array or an iterable, but this is ${describeValue(rows)}.`;
    throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
  }
  if (names && new Set(names).size < names.length) {
    throw new SqlError(Conditions.COLUMN_ALREADY_EXISTS, "Two columns have one name. Give one of them another.");
  }
  const root = new Sample("", 0);
  for (const name of names ?? []) root.part(name);
  let count = 0;
  for (const row of rows) {
    for (const [name, value] of cellsOf(row, names, count)) root.part(name).add(value, count);
    count++;
  }
  if (count > 0) return new types.StructType(root.fields());
  throw new SqlError(Conditions.CANNOT_INFER_EMPTY_SCHEMA, "There are no rows to infer types from. Pass a schema.");
}

function inferColumns(table: Table, names: readonly string[] = table.names): types.StructType {
  const fields = names.map((name) => {
    const column = table.typeOrValues(name);
    if ("kind" in column) return new types.StructField(name, column);
    const root = new Sample("", 0);
    const sample = root.part(name);
    for (let row = 0; row < column.length; row++) sample.add(column[row], row);
    return root.fields()[0];
  });
  return new types.StructType(fields);
}

function cellsOf(row: unknown, names: readonly string[] | undefined, index: number): [string, unknown][] {
  if (isRecord(row)) {
    return names ? names.map((name) => [name, Object.hasOwn(row, name) ? row[name] : null]) : Object.entries(row);
  }
  if (Array.isArray(row) && (!names || row.length === names.length)) {
    return Array.from(row, (value, i) => [names?.[i] ?? `_${i + 1}`, value]);
  }
  const wanted = `an object or an array${names ? ` of ${names.length} values` : ""}`;
  const found = Array.isArray(row) ? `an array of ${row.length}` : describeValue(row);
  throw new SqlError(Conditions.INVALID_INPUT_VALUE, `A row must be ${wanted}, but row ${index} is ${found}.`);
}
