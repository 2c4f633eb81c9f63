import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { ArrayType, type DataType, MapType, StructField, StructType } from "../types/data-type.js";
import { isNested } from "../types/predicates.js";
import type { Dictionary, Vector } from "./vector.js";

/** The place of a name among those of the data, or -1. The same spelling wins over one in another case. */
export function findName(name: string, names: readonly string[], caseSensitive: boolean): number {
  const exact = names.indexOf(name);
  const keys = exact >= 0 || caseSensitive ? names : names.map((other) => other.toLowerCase());
  const key = keys === names ? name : name.toLowerCase();
  const found = keys.indexOf(key);
  if (found === keys.lastIndexOf(key)) return found;
  const reason = `The data has more than one column or field named \`${name}\`. Rename one.`;
  throw new SqlError(Conditions.AMBIGUOUS_REFERENCE, reason);
}

/** A column's chunks as the schema sees them: fields have its spelling, and a Date64 that it calls a timestamp is one. */
export function conformed(chunks: readonly Vector[], declared: DataType, caseSensitive: boolean): readonly Vector[] {
  const own = chunks[0]?.type;
  if (!own || !(isNested(own) || (own.kind === "date" && isTimestamp(declared)))) return chunks;
  // Only Arrow has dates that count milliseconds.
  const type = conformedType(own, declared, caseSensitive, chunks[0].encoding !== "held");
  const dictionaries = new Map<Dictionary, Dictionary>();
  return chunks.map((chunk) => retyped(chunk, type, dictionaries));
}

function isTimestamp({ kind }: DataType): boolean {
  return kind === "timestamp" || kind === "timestamp_ntz";
}

function conformedType(own: DataType, declared: DataType, caseSensitive: boolean, isArrow: boolean): DataType {
  const inner = (part: DataType, wanted: DataType): DataType => conformedType(part, wanted, caseSensitive, isArrow);
  if (own.kind === "array" && declared.kind === "array")
    return new ArrayType(inner(own.elementType, declared.elementType), own.containsNull);
  if (own.kind === "map" && declared.kind === "map") {
    const keyType = inner(own.keyType, declared.keyType);
    return new MapType(keyType, inner(own.valueType, declared.valueType), own.valueContainsNull);
  }
  if (own.kind !== "struct" || declared.kind !== "struct")
    return isArrow && own.kind === "date" && isTimestamp(declared) ? declared : own;
  const names = own.fieldNames();
  const wantedNames = declared.fieldNames();
  const isSame = names.length === wantedNames.length && names.every((name, i) => name === wantedNames[i]);
  const fields = [...own.fields];
  for (const [i, { name, dataType }] of declared.fields.entries()) {
    const at = isSame ? i : findName(name, names, caseSensitive);
    if (at < 0 || (names[at] !== name && wantedNames.includes(names[at]))) continue;
    const { nullable, metadata } = own.fields[at];
    fields[at] = new StructField(name, inner(own.fields[at].dataType, dataType), nullable, metadata);
  }
  return new StructType(fields);
}

function retyped(vector: Vector, type: DataType, dictionaries: Map<Dictionary, Dictionary>): Vector {
  const inner = (child: Vector, childType: DataType): Vector => retyped(child, childType, dictionaries);
  switch (vector.encoding) {
    case "words":
      return vector.type.kind === "date" && isTimestamp(type) ? { ...vector, type, factor: 1000, divisor: 1 } : vector;
    case "struct": {
      const { fields } = type as StructType;
      return { ...vector, type, children: vector.children.map((child, i) => inner(child, fields[i].dataType)) };
    }
    case "list":
    case "fixedList":
      return { ...vector, type, child: inner(vector.child, itemType(type as ArrayType | MapType)) };
    case "dictionary": {
      const { chunks, size } = vector.dictionary;
      const dictionary = dictionaries.get(vector.dictionary) ?? {
        chunks: chunks.map((chunk) => inner(chunk, type)),
        size,
      };
      dictionaries.set(vector.dictionary, dictionary);
      return { ...vector, type: dictionary.chunks[0]?.type ?? type, dictionary };
    }
    case "held":
      return { ...vector, type };
    default:
      return vector;
  }
}

function itemType(type: ArrayType | MapType): DataType {
  if (type.kind === "array") return type.elementType;
  return new StructType([new StructField("key", type.keyType, false), new StructField("value", type.valueType)]);
}
