import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { fitsBits } from "../../runtime/casts/integral.js";
import { parseGroupedDecimal } from "../../runtime/formats/record-fields.js";
import { type JsonReader, MALFORMED, rethrowUnlessMalformed, Token } from "../../runtime/json/reader.js";
import { byName } from "../../runtime/json/to-json.js";
import { digitCount } from "../../runtime/numbers/decimal.js";
import { toLong } from "../../runtime/values.js";
import {
  ArrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DecimalType,
  DOUBLE,
  MAX_PRECISION,
  STRING,
  StructField,
  StructType,
  TIMESTAMP,
  VOID,
} from "../../types/data-type.js";
import { decimalTypeFor } from "../../types/implicit-cast.js";

export interface InferenceRules {
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly dropFieldIfAllNull: boolean;
  readonly isTimestamp: (text: string) => boolean;
}

export function inferJsonType(json: string, reader: JsonReader, rules: InferenceRules): DataType {
  let type: DataType;
  try {
    reader.next();
    type = inferValue(reader, rules);
  } catch (error) {
    rethrowUnlessMalformed(error);
    throw new SqlError(
      Conditions.INVALID_OPERATION,
      `The sample ${abbreviate(json)} is not JSON. Give a whole document.`,
    );
  }
  const settled = settle(type, rules);
  if (settled !== undefined) return settled;
  if (type.kind === "struct") return new StructType();
  return type.kind === "array" && type.elementType.kind === "struct" ? new ArrayType(new StructType()) : STRING;
}

function inferValue(reader: JsonReader, rules: InferenceRules): DataType {
  switch (reader.token) {
    case Token.startObject: {
      const fields: StructField[] = [];
      while (reader.nextBefore(Token.endObject)) {
        const name = reader.name() ?? "";
        reader.next();
        fields.push(new StructField(name, inferValue(reader, rules)));
      }
      return new StructType(fields.sort(byName));
    }
    case Token.startArray: {
      const elements: DataType[] = [];
      while (reader.nextBefore(Token.endArray)) elements.push(inferValue(reader, rules));
      return new ArrayType(mergeAll(elements));
    }
    case Token.string: {
      const text = reader.string();
      if (text === "") return VOID;
      return (rules.prefersDecimal && decimalFor(text, false)) || (rules.isTimestamp(text) ? TIMESTAMP : STRING);
    }
    case Token.integer:
      if (rules.primitivesAsString) return STRING;
      return fitsBits(toLong(BigInt(reader.number())), 64) ? BIGINT : (decimalFor(reader.number(), true) ?? DOUBLE);
    case Token.float:
      if (rules.primitivesAsString) return STRING;
      if (!rules.prefersDecimal) return DOUBLE;
      if (/[IN]/.test(reader.number())) throw MALFORMED;
      if ((parseGroupedDecimal(reader.number())?.scale ?? 0) < 0) {
        const reason = `${abbreviate(reader.number())} needs a DECIMAL with a negative scale. Leave out prefersDecimal.`;
        throw new SqlError(Conditions.NEGATIVE_SCALE_DISALLOWED, reason);
      }
      return decimalFor(reader.number(), true) ?? DOUBLE;
    case Token.true:
    case Token.false:
      return rules.primitivesAsString ? STRING : BOOLEAN;
    default:
      return VOID;
  }
}

/** The narrowest DECIMAL for a number. Unless `widen`, one with more places than digits, such as 0.01, has none. */
export function decimalFor(text: string, widen: boolean): DecimalType | undefined {
  const parsed = parseGroupedDecimal(text);
  if (parsed === null || parsed.scale < 0) return undefined;
  const precision = Math.max(digitCount(parsed.unscaled), widen ? parsed.scale : 0);
  return precision > MAX_PRECISION || precision < parsed.scale ? undefined : new DecimalType(precision, parsed.scale);
}

/** Merges all at once, since merging objects two at a time takes quadratic time. */
function mergeAll(all: readonly DataType[]): DataType {
  const types = all.filter(({ kind }) => kind !== "void");
  if (types.length <= 1) return types[0] ?? VOID;
  if (types.every((type) => type.kind === "array"))
    return new ArrayType(mergeAll(types.map((type) => type.elementType)));
  if (!types.every((type) => type.kind === "struct")) return types.reduce(mergeScalars);
  const members = new Map<string, { name: string; found: DataType[] }>();
  for (const { fields } of types) {
    // A repeated name is a field of its own, merged with the same repeat in the other objects.
    let repeat = 0;
    for (const [i, { name, dataType }] of fields.entries()) {
      repeat = fields[i - 1]?.name === name ? repeat + 1 : 0;
      const member = members.get(`${repeat} ${name}`) ?? { name, found: [] };
      members.set(`${repeat} ${name}`, member);
      member.found.push(dataType);
    }
  }
  return new StructType(
    Array.from(members.values(), ({ name, found }) => new StructField(name, mergeAll(found))).sort(byName),
  );
}

function mergeScalars(a: DataType, b: DataType): DataType {
  if (a.kind === b.kind && a.kind !== "decimal") return a;
  if (![a, b].every(({ kind }) => kind === "bigint" || kind === "decimal" || kind === "double")) return STRING;
  if (a.kind === "double" || b.kind === "double") return DOUBLE;
  const [x, y] = [decimalTypeFor(a), decimalTypeFor(b)];
  const scale = Math.max(x.scale, y.scale);
  const precision = Math.max(x.precision - x.scale, y.precision - y.scale) + scale;
  return precision > MAX_PRECISION ? DOUBLE : new DecimalType(precision, scale);
}

/** Drops empty objects and fields without a name, and makes STRING of what was only ever null. */
function settle(type: DataType, rules: InferenceRules): DataType | undefined {
  if (type.kind === "void") return rules.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind === "array") {
    const element = settle(type.elementType, rules);
    return element && new ArrayType(element);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap(({ name, dataType }) => {
    const settled = settle(dataType, rules);
    return settled && name !== "" ? [new StructField(name, settled)] : [];
  });
  return fields.length > 0 ? new StructType(fields) : undefined;
}
