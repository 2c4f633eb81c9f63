import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { JsonReader, MALFORMED, rethrowUnlessMalformed, Token } from "../json/reader.js";
import type { Limits } from "../limits.js";
import type { RunState } from "../run-state.js";
import { fromJavaString } from "../strings/utf8.js";
import { JSON_NULL, numberScalar, type Variant } from "./value.js";

/** Reads the value that starts at the reader's token, or throws MALFORMED. A repeated key is malformed. */
export function readVariantJson(reader: JsonReader): Variant {
  switch (reader.token) {
    case Token.string:
      return fromJavaString(reader.string());
    case Token.integer:
    case Token.float:
      return numberVariant(reader.number());
    case Token.true:
    case Token.false:
      return reader.token === Token.true;
    case Token.null:
      return JSON_NULL;
    case Token.startArray: {
      const elements: Variant[] = [];
      while (reader.next() !== Token.endArray) elements.push(readVariantJson(reader));
      return elements;
    }
    case Token.startObject: {
      const members: Record<string, Variant> = {};
      while (reader.next() !== Token.endObject) {
        const key = fromJavaString(reader.name() ?? "");
        if (Object.hasOwn(members, key)) throw MALFORMED;
        reader.next();
        const value = readVariantJson(reader);
        if (key in Object.prototype) Object.defineProperty(members, key, { value, enumerable: true });
        else members[key] = value;
      }
      return members;
    }
    default:
      throw MALFORMED;
  }
}

/** A JavaScript number, where that prints as the same text and so has the same type. */
export function numberVariant(text: string): Variant {
  const number = Number(text);
  return String(number) === text ? number : numberScalar(text.replace("INF", "Infinity"));
}

/** Null for bad JSON. Spark reads the first value and ignores the rest, unless we ask for the `whole` text. */
export function variantOfJson(json: string, limits: Limits, whole = false): Variant | null {
  const reader = new JsonReader(json, {}, limits);
  try {
    reader.next();
    const value = readVariantJson(reader);
    return whole && reader.next() !== Token.end ? null : value;
  } catch (error) {
    rethrowUnlessMalformed(error);
    return null;
  }
}

export function parseJson(json: string, strict: boolean, state: RunState): Variant | null {
  const value = variantOfJson(json, state.limits);
  if (value !== null || !strict) return value;
  const reason = `The text ${abbreviate(json)} is not JSON, or repeats a key. Use try_parse_json to get NULL instead.`;
  throw new SqlError(Conditions.MALFORMED_RECORD_IN_PARSING, reason, { subclass: "WITHOUT_SUGGESTION" });
}
