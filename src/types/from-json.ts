import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { canonicalCollation } from "../runtime/collation/names.js";
import { type Limits, limitExceeded } from "../runtime/limits.js";
import {
  ArrayType,
  CALENDAR_INTERVAL,
  CharType,
  type DataType,
  DecimalType,
  isDataType,
  MapType,
  STRING,
  StringType,
  StructField,
  StructType,
  UnsupportedType,
  VarcharType,
} from "./data-type.js";
import { COLLATIONS_KEY, collationProvider } from "./to-json.js";
import { intervalType, isOmittedType, PLAIN_TYPES } from "./type-names.js";

type JsonObject = Readonly<Record<string, unknown>>;

interface Place {
  readonly limits: Limits;
  readonly depth: number;
  /** The way from the root, for messages. */
  readonly path: string;
  /** The way from the nearest field, which is how its metadata names the strings that have a collation. */
  readonly fieldPath: string;
  readonly collations: ReadonlyMap<string, string>;
}

/** Reads a type from the parsed form of Spark's schema JSON. */
export function typeFromJson(json: unknown, limits: Limits): DataType {
  return readType(json, { limits, depth: 0, path: "", fieldPath: "", collations: new Map() });
}

function readType(json: unknown, place: Place): DataType {
  if (place.depth > place.limits.depth) throw limitExceeded("depth", place.limits);
  const collation = place.collations.get(place.fieldPath);
  if (collation !== undefined) {
    if (json === "string") return new StringType(collation);
    const reason = `The schema JSON gives a collation to ${abbreviate(place.path)}, which is not a string.`;
    throw new SqlError(Conditions.INVALID_JSON_DATA_TYPE_FOR_COLLATIONS, reason);
  }
  if (typeof json === "string") return readName(json, place);
  if (isDataType(json)) return json;
  if (!isObject(json)) throw invalid(place, 'a type name, or an object such as {"type": "struct", "fields": [...]}');
  switch (json.type) {
    case "array":
      return new ArrayType(readType(json.elementType, inside(place, "element")), readFlag(json, "containsNull", place));
    case "map":
      return new MapType(
        readType(json.keyType, inside(place, "key")),
        readType(json.valueType, inside(place, "value")),
        readFlag(json, "valueContainsNull", place),
      );
    case "struct":
      if (!Array.isArray(json.fields)) throw invalid(place, 'an array in "fields"');
      return new StructType(Array.from(json.fields, (field) => readField(field, place)));
    case "udt":
      return new UnsupportedType("UDT", json);
    default:
      throw invalid(place, '"struct", "array" or "map" in "type"');
  }
}

function readName(name: string, place: Place): DataType {
  if (name === "string") return STRING;
  if (name === "interval") return CALENDAR_INTERVAL;
  if (name === "decimal") return new DecimalType();
  const plain = PLAIN_TYPES.get(name.toUpperCase());
  if (plain) return plain;
  const decimal = /^decimal\(\s*(\d+)\s*,\s*(-?\d+)\s*\)$/.exec(name);
  if (decimal) return new DecimalType(Number(decimal[1]), Number(decimal[2]));
  const sized = /^(var)?char\(\s*(\d+)\s*\)$/.exec(name);
  if (sized) return new (sized[1] ? VarcharType : CharType)(Number(sized[2]));
  const interval = /^interval (\w+)(?: to (\w+))?$/.exec(name);
  if (interval) return intervalType(interval[1], interval[2]);
  const collated = /^string collate (\w+)$/.exec(name);
  if (collated) return new StringType(collated[1]);
  const [word] = name.split("(", 1);
  if (isOmittedType(word)) return new UnsupportedType(name.toUpperCase(), name);
  throw invalid(place, `a type such as "integer" or "decimal(10,2)", not ${JSON.stringify(abbreviate(name))}`);
}

function readField(json: unknown, parent: Place): StructField {
  if (!isObject(json) || typeof json.name !== "string") throw invalid(parent, 'an object with a "name" for each field');
  const place = inside(parent, json.name);
  const allMetadata = json.metadata ?? {};
  if (!isObject(allMetadata)) throw invalid(place, 'an object in "metadata"');
  const { [COLLATIONS_KEY]: collations, ...metadata } = allMetadata;
  const type = readType(json.type, { ...place, fieldPath: json.name, collations: readCollations(collations, place) });
  return new StructField(json.name, type, readFlag(json, "nullable", place), metadata);
}

function readCollations(json: unknown, place: Place): Map<string, string> {
  const collations = new Map<string, string>();
  if (json === undefined) return collations;
  if (!isObject(json)) throw invalid(place, `an object in "${COLLATIONS_KEY}"`);
  for (const [path, id] of Object.entries(json)) {
    const [provider, name] = typeof id === "string" ? id.split(".", 2) : [];
    if (!name) throw invalid(place, `collations such as "spark.UTF8_LCASE" in "${COLLATIONS_KEY}"`);
    const collation = canonicalCollation(name);
    if (provider.toLowerCase() !== collationProvider(collation)) {
      const reason = `The provider of ${collation} is not "${abbreviate(provider)}". Write "${collationProvider(collation)}".`;
      throw new SqlError(Conditions.COLLATION_INVALID_PROVIDER, reason);
    }
    collations.set(path, collation);
  }
  return collations;
}

function readFlag(json: JsonObject, key: string, place: Place): boolean {
  const flag = json[key] ?? true;
  if (typeof flag !== "boolean") throw invalid(place, `true or false in "${key}"`);
  return flag;
}

function inside(place: Place, step: string): Place {
  const join = (path: string) => (path === "" ? step : `${path}.${step}`);
  return { ...place, depth: place.depth + 1, path: join(place.path), fieldPath: join(place.fieldPath) };
}

function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function invalid({ path }: Place, expected: string): SqlError {
  const where = path === "" ? "at the top" : `at ${abbreviate(path)}`;
  return new SqlError(Conditions.INVALID_JSON_DATA_TYPE, `The schema JSON is wrong ${where}: expected ${expected}.`);
}
