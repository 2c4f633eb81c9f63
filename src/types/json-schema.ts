// Reads a JSON Schema for its types alone. What it says of values, such as a pattern, is left to its validator.
import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { type Limits, limitExceeded } from "../runtime/limits.js";
import * as types from "./data-type.js";
import { ArrayType, type DataType, MapType, StructField, StructType, VARIANT, VOID } from "./data-type.js";

type Node = Readonly<Record<string, unknown>>;

/** A type, and whether null is among its values. Undefined stands for a schema that says nothing of either. */
type Found = { readonly type: DataType; readonly nullable: boolean } | undefined;

const ANYTHING = { type: VARIANT, nullable: true };
const KEYWORDS = ["$schema", "$ref", "properties", "allOf", "anyOf", "oneOf"];

// The last four are TypeBox's names for what JSON lacks.
const SCALARS: ReadonlyMap<unknown, DataType> = new Map(
  Object.entries({
    null: VOID,
    boolean: types.BOOLEAN,
    number: types.DOUBLE,
    undefined: VOID,
    bigint: types.BIGINT,
    Date: types.TIMESTAMP,
    Uint8Array: types.BINARY,
  }),
);
const FORMATS: ReadonlyMap<unknown, DataType> = new Map(
  Object.entries({ date: types.DATE, "date-time": types.TIMESTAMP }),
);

/** Spark's schema JSON has the type "struct" and `fields` instead. */
export function isJsonSchema(json: unknown): json is Node {
  if (!isRecord(json) || json.type === "struct") return false;
  return json.type === "object" || KEYWORDS.some((keyword) => Object.hasOwn(json, keyword));
}

export function schemaOfJsonSchema(root: Node, limits: Limits): StructType {
  const type = new Reader(root, limits).read(root, true)?.type;
  if (type?.kind === "struct") return type;
  throw invalid("A JSON Schema for rows must describe an object with `properties`, which become the columns.");
}

function invalid(reason: string): SqlError {
  return new SqlError(Conditions.INVALID_SCHEMA, reason, { subclass: "PARSE_ERROR" });
}

class Reader {
  private readonly root: Node;
  private readonly limits: Limits;
  /** The schemas around the current one, outermost first. */
  private readonly open = new Set<Node>();
  /** A reference is read again wherever it stands, so a short schema can make a vast type. */
  private nodes = 0;
  /** The optional fields whose values are never null, and so are NOT NULL wherever something requires them. */
  private readonly nonNull = new WeakSet<StructField>();

  constructor(root: Node, limits: Limits) {
    this.root = root;
    this.limits = limits;
  }

  /** @param isRow whether it describes the rows themselves, which need columns even if they are a union */
  read(schema: unknown, isRow = false): Found {
    if (schema === true || schema === undefined) return undefined;
    if (schema === false) return { type: VOID, nullable: false };
    if (!isRecord(schema))
      throw invalid(`A part of the JSON Schema is ${describeValue(schema)}. Each must be an object.`);
    if (this.open.has(schema)) return ANYTHING;
    if (++this.nodes > this.limits.nodes) throw limitExceeded("nodes", this.limits);
    if (this.open.size >= this.limits.depth) throw limitExceeded("depth", this.limits);
    this.open.add(schema);
    const each = (keyword: string): Found[] => listOf(schema, keyword).map((part) => this.read(part, isRow));
    const parts = [
      this.ownType(schema),
      schema.$ref === undefined ? undefined : this.read(this.resolve(schema.$ref), isRow),
      ...each("allOf"),
      ...["anyOf", "oneOf"].map((keyword) => (schema[keyword] === undefined ? undefined : union(each(keyword), isRow))),
    ];
    this.open.delete(schema);
    const found = withRequired(parts.reduce(intersection), listOf(schema, "required"), this.nonNull);
    // OpenAPI 3.0 has no type "null".
    return found && schema.nullable === true ? { ...found, nullable: true } : found;
  }

  private ownType(schema: Node): Found {
    const values = "const" in schema ? [schema.const] : schema.enum === undefined ? undefined : listOf(schema, "enum");
    if (values && schema.format === undefined) return union(values.map(typeOfValue));
    const { type = schema.properties ? "object" : schema.items ? "array" : undefined } = schema;
    if (type === undefined) return undefined;
    return union(
      (Array.isArray(type) ? type : [type]).map((name) => {
        const named = this.named(name, schema);
        return { type: named, nullable: named === VOID };
      }),
    );
  }

  private named(name: unknown, schema: Node): DataType {
    switch (name) {
      case "string":
        return FORMATS.get(schema.format) ?? types.STRING;
      case "integer": {
        const isSmall = [schema.minimum, schema.maximum].every((end) => typeof end === "number" && (end | 0) === end);
        return isSmall || schema.format === "int32" ? types.INT : types.BIGINT;
      }
      case "array": {
        const { items, prefixItems } = schema;
        const tuple = Array.isArray(items)
          ? items
          : prefixItems === undefined
            ? undefined
            : listOf(schema, "prefixItems");
        const rest = Array.isArray(items) ? schema.additionalItems : items;
        const parts = tuple && rest === undefined ? tuple : [...(tuple ?? []), rest];
        const { type, nullable } = union(parts.map((part) => this.read(part))) ?? ANYTHING;
        return new ArrayType(type, nullable);
      }
      case "object":
        return this.object(schema);
      default: {
        const type = SCALARS.get(name);
        if (type) return type;
        throw invalid(
          `A \`type\` in the JSON Schema is ${describeValue(name)}. Use one such as "string" or "integer".`,
        );
      }
    }
  }

  private object(schema: Node): DataType {
    const { additionalProperties: others } = schema;
    const properties = membersOf(schema, "properties");
    const values = membersOf(schema, "patternProperties").map(([, value]) => value);
    if (isRecord(others)) values.push(others);
    if (properties.length > 0 || (values.length === 0 && others === false))
      return new StructType(properties.map(([name, property]) => this.field(name, property)));
    if (values.length === 0) return VARIANT;
    const { type, nullable } = union(values.map((value) => this.read(value))) ?? ANYTHING;
    return new MapType(types.STRING, type, nullable);
  }

  private field(name: string, schema: unknown): StructField {
    const { type, nullable } = this.read(schema) ?? ANYTHING;
    const field = new StructField(name, type);
    if (!nullable) this.nonNull.add(field);
    return field;
  }

  private resolve(reference: unknown): unknown {
    const found = typeof reference === "string" ? this.find(reference) : undefined;
    if (found !== undefined) return found;
    const shown = typeof reference === "string" ? abbreviate(reference) : describeValue(reference);
    throw invalid(`The JSON Schema refers to ${shown}, which is not in it. Put that schema in \`$defs\`.`);
  }

  private find(reference: string): unknown {
    if (reference === "#" || reference.startsWith("#/")) {
      const step = (node: unknown, key: string): unknown =>
        typeof node === "object" && node !== null && Object.hasOwn(node, key) ? (node as Node)[key] : undefined;
      return reference.split("/").slice(1).map(pointerKey).reduce(step, this.root);
    }
    const isNamed = (node: unknown): boolean =>
      isRecord(node) && (node.$id === reference || (node.$anchor !== undefined && `#${node.$anchor}` === reference));
    for (const around of [...this.open].reverse()) {
      const defined = [...membersOf(around, "$defs"), ...membersOf(around, "definitions")].map(([, node]) => node);
      this.nodes += defined.length / 100;
      const found = [around, ...defined].find(isNamed);
      if (found) return found;
    }
    return undefined;
  }
}

function pointerKey(text: string): string {
  let key = text;
  try {
    key = decodeURIComponent(text);
  } catch {
    // Generators often leave a percent sign unescaped.
  }
  return key.replaceAll("~1", "/").replaceAll("~0", "~");
}

function listOf(schema: Node, keyword: string): readonly unknown[] {
  const list = schema[keyword] ?? [];
  if (Array.isArray(list)) return list;
  throw invalid(`\`${keyword}\` in the JSON Schema must be an array, but is ${describeValue(list)}.`);
}

function membersOf(schema: Node, keyword: string): [string, unknown][] {
  const members = schema[keyword] ?? {};
  if (isRecord(members)) return Object.entries(members);
  throw invalid(`\`${keyword}\` in the JSON Schema must be an object, but is ${describeValue(members)}.`);
}

function typeOfValue(value: unknown): Found {
  if (value === null) return { type: VOID, nullable: true };
  const isWhole = Number.isSafeInteger(value);
  const whole = isWhole && ((value as number) | 0) === value ? types.INT : types.BIGINT;
  const type = isWhole ? whole : typeof value === "string" ? types.STRING : SCALARS.get(typeof value);
  return { type: type ?? VARIANT, nullable: false };
}

const NUMBERS = ["int", "bigint", "double"];
const TEXTS = ["date", "timestamp", "string"];

function union(parts: readonly Found[], isRow = false): Found {
  const known = parts.filter((part) => part !== undefined);
  if (known.length < parts.length) return undefined;
  const nullable = known.some((part) => part.nullable);
  const present = known.map(({ type }) => type).filter((type) => type !== VOID);
  if (isRow && present.length > 1 && present.every((type) => type.kind === "struct"))
    return { type: columnsOfAll(present), nullable };
  return { type: present.length === 0 ? VOID : present.reduce(either), nullable };
}

function either(a: DataType, b: DataType): DataType {
  if (a === b || (a.kind === b.kind && a.json() === b.json())) return a;
  const order = [NUMBERS, TEXTS].find((kinds) => kinds.includes(a.kind) && kinds.includes(b.kind));
  if (!order) return VARIANT;
  return order.indexOf(a.kind) > order.indexOf(b.kind) ? a : b;
}

/** A column that some kind of row lacks is nullable. */
function columnsOfAll(structs: readonly StructType[]): StructType {
  const fields = Array.from(byName(structs), ([name, same]) => {
    const { type, nullable } =
      union(same.map((field) => ({ type: field.dataType, nullable: field.nullable }))) ?? ANYTHING;
    return new StructField(name, type, nullable || same.length < structs.length);
  });
  return new StructType(fields);
}

function byName(structs: readonly StructType[]): Map<string, StructField[]> {
  const groups = new Map<string, StructField[]>();
  for (const field of structs.flatMap(({ fields }) => fields)) {
    const same = groups.get(field.name);
    if (same) same.push(field);
    else groups.set(field.name, [field]);
  }
  return groups;
}

/** A value must fit both, so either type would do. This takes the one that says more. */
function intersection(a: Found, b: Found): Found {
  if (!a || !b) return a ?? b;
  const nullable = a.nullable && b.nullable;
  if (a.type.kind !== "struct" || b.type.kind !== "struct")
    return {
      type: a.type === VARIANT || a.type === types.STRING ? (b.type === VARIANT ? a.type : b.type) : a.type,
      nullable,
    };
  const fields = Array.from(byName([a.type, b.type]).values(), ([first, second]) => {
    if (!second) return first;
    const [x, y] = [first, second].map((field) => ({ type: field.dataType, nullable: field.nullable }));
    const both = intersection(x, y) ?? ANYTHING;
    return new StructField(first.name, both.type, both.nullable);
  });
  return { type: new StructType(fields), nullable };
}

function withRequired(found: Found, names: readonly unknown[], nonNull: WeakSet<StructField>): Found {
  if (found?.type.kind !== "struct" || names.length === 0) return found;
  const required = new Set(names);
  const fields = found.type.fields.map((field) =>
    required.has(field.name) && nonNull.has(field) ? new StructField(field.name, field.dataType, false) : field,
  );
  return { type: new StructType(fields), nullable: found.nullable };
}
