import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { createArray, createMap, flattenArrays } from "../../runtime/collections/construct.js";
import { typeName } from "../../runtime/type-shape.js";
import { call, invoke, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { widerType } from "../../types/coercion.js";
import { ArrayType, type DataType, MapType, StructField, StructType, VOID } from "../../types/data-type.js";
import { containsType } from "../../types/predicates.js";
import { ANY } from "../../types/type-class.js";
import { castTo } from "../cast.js";
import { ordering } from "../compare.js";
import { built, type CallContext, declare, rest } from "../declare.js";
import { showCall } from "../display.js";
import { differentTypes, typeMismatch, unify } from "../unify.js";

// A JavaScript call takes only so many arguments.
const MOST_ARGUMENTS = 256;

/** The values side by side, as an array or a struct of the given type. */
export function sequenceOf(values: readonly Expr[], type: DataType): Expr {
  if (values.length <= MOST_ARGUMENTS) {
    return invoke(createArray, values, type, {
      throws: false,
      acceptsNulls: true,
      bounded: true,
      scans: false,
      operator: "array",
    });
  }
  const chunks: Expr[] = [];
  for (let i = 0; i < values.length; i += MOST_ARGUMENTS)
    chunks.push(sequenceOf(values.slice(i, i + MOST_ARGUMENTS), type));
  return call(flattenArrays, [sequenceOf(chunks, new ArrayType(type, false)), STATE], type, { bounded: true });
}

/** An array of values that have the given type already. */
export function arrayOf(values: readonly Expr[], elementType: DataType): Expr {
  return sequenceOf(
    values,
    new ArrayType(
      elementType,
      values.some((value) => value.nullable),
    ),
  );
}

export function structOf(names: readonly string[], values: readonly Expr[]): Expr {
  const fields = values.map((value, i) => new StructField(names[i], value.type, value.nullable));
  return sequenceOf(values, new StructType(fields));
}

/** The prepared ordering that finds a map's duplicate keys. */
export function keyOrdering(keyType: DataType): Expr {
  if (!containsType(keyType, (type) => type.kind === "map" || type.kind === "variant")) return ordering(keyType);
  throw typeMismatch(
    "INVALID_MAP_KEY_TYPE",
    `A map's key cannot be ${typeName(keyType)}. Use map_entries or to_json on the key.`,
  );
}

function pairsOf(args: readonly Expr[], { name }: CallContext): [firsts: Expr[], seconds: Expr[]] {
  if (args.length % 2 === 0) return [args.filter((_, i) => i % 2 === 0), args.filter((_, i) => i % 2 === 1)];
  const reason = `\`${name}\` takes its arguments in pairs, but was given ${args.length}.`;
  throw new SqlError(Conditions.WRONG_NUM_ARGS, reason, { subclass: "WITHOUT_SUGGESTION" });
}

function mapSide(parts: readonly Expr[], subclass: string, { name, settings }: CallContext): [Expr, DataType] {
  const types = parts.map((part) => part.type);
  const type = widerType([...types, VOID], settings.ansi, settings.caseSensitive);
  if (!type) throw differentTypes(name, types, subclass);
  return [
    arrayOf(
      parts.map((part) => castTo(part, type, settings)),
      type,
    ),
    type,
  ];
}

function buildMap(args: readonly Expr[], context: CallContext): Expr {
  const [givenKeys, givenValues] = pairsOf(args, context);
  const [keys, keyType] = mapSide(givenKeys, "CREATE_MAP_KEY_DIFF_TYPES", context);
  const [values, valueType] = mapSide(givenValues, "CREATE_MAP_VALUE_DIFF_TYPES", context);
  const type = new MapType(keyType, valueType, (values.type as ArrayType).containsNull);
  return invoke(createMap, [keys, values, keyOrdering(keyType), STATE], type, { bounded: true });
}

function buildNamedStruct(args: readonly Expr[], context: CallContext): Expr {
  const [labels, values] = pairsOf(args, context);
  if (labels.some((label) => !label.constant || label.type.kind !== "string")) {
    const reason = "The name of a field must be a constant string. Write it in quotes.";
    throw typeMismatch("CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", reason);
  }
  const names = labels.map((label) => context.evaluate(label) as string | null);
  if (names.every((name) => name !== null)) return structOf(names, values);
  throw typeMismatch("UNEXPECTED_NULL", "The name of a field cannot be NULL. Give a string.");
}

export const constructorFunctions = [
  declare({
    names: ["array"],
    description: "An array of the arguments, cast to their common type.",
    example: ["array(4, NULL, 2.5)", "[4.0,null,2.5]"],
    signatures: [
      built([rest(ANY)], (given, context) => {
        const { args, type } = unify(given, context);
        return arrayOf(args, type);
      }),
    ],
  }),
  declare({
    names: ["map"],
    description: "A map from keys and values in turn. A NULL or repeated key is an error.",
    example: ["map('kg', 1000, 'g', 1)", '{"g":1,"kg":1000}'],
    signatures: [built([rest(ANY)], buildMap)],
  }),
  declare({
    names: ["struct", "(,)"],
    description:
      "A struct of the arguments, also written `(a, b)`. A field takes its argument's name or alias, or else `col1`, `col2` and so on.",
    example: ["struct(7 AS id, 'new')", '{"id":7,"col2":"new"}'],
    signatures: [
      built([rest(ANY)], (args, context) =>
        structOf(
          args.map((_, i) => context.argumentName(i) ?? `col${i + 1}`),
          args,
        ),
      ),
    ],
    display: (args, name, { type }) =>
      name === "struct"
        ? undefined
        : showCall(
            "named_struct",
            (type as StructType).fields.flatMap((field, i) => [field.name, args[i]]),
          ),
    independentCollations: true,
  }),
  declare({
    names: ["named_struct"],
    description: "A struct from constant names and values in turn.",
    example: ["named_struct('lat', 59.9, 'city', 'Oslo')", '{"lat":59.9,"city":"Oslo"}'],
    signatures: [built([rest(ANY)], buildNamedStruct)],
    independentCollations: true,
  }),
] as const;
