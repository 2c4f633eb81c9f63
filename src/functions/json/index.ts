import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { isBinary, STEPS_PER_BINARY } from "../../limits/costs.js";
import { fieldParser } from "../../runtime/formats/record-fields.js";
import { getJsonObject, jsonArrayLength, jsonMember, jsonObjectKeys } from "../../runtime/json/extract.js";
import { createJsonParser, fromJson } from "../../runtime/json/from-json.js";
import { parseJsonPath } from "../../runtime/json/path.js";
import { type JsonDialect, JsonReader } from "../../runtime/json/reader.js";
import { createJsonWriter, type JsonWriteOptions, toJson } from "../../runtime/json/to-json.js";
import { RunState } from "../../runtime/run-state.js";
import { words } from "../../syntax/grammar.js";
import { data, invoke, literal, prepare, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { ArrayType, type DataType, INT, STRING, TIMESTAMP } from "../../types/data-type.js";
import { containsType, isNested } from "../../types/predicates.js";
import { ANY } from "../../types/type-class.js";
import { PARSES_DOCUMENT, PRINTS_ITEMS } from "../costs.js";
import { built, type CallContext, declare, optional, rest } from "../declare.js";
import {
  badOption,
  DOCUMENT,
  firstArgumentOnly,
  mismatch,
  Options,
  sampleArgument,
  schemaArgument,
} from "../document-arguments.js";
import { family } from "../registry.js";
import { inferJsonType } from "./json-schema.js";

const NULLABLE = { returnsNull: true } as const;

const FLAGS = words(
  "primitivesAsString prefersDecimal dropFieldIfAllNull inferTimestamp pretty ignoreNullFields useUnsafeRow " +
    "writeNonAsciiCharacterAsCodePoint allowComments allowSingleQuotes allowUnquotedFieldNames allowNumericLeadingZeros " +
    "allowNonNumericNumbers allowBackslashEscapingAnyCharacter allowUnquotedControlChars",
);

function checkValues(options: Options): void {
  options.checkUnused([...FLAGS]);
  if (options.text("lineSep") === "") throw badOption("lineSep", "at least one character");
}

function dialectOf(options: Options): JsonDialect {
  checkValues(options);
  options.supportOnly("encoding", "UTF-8");
  options.supportOnly("charset", "UTF-8");
  options.supportOnly("singleVariantColumn");
  options.supportOnly("explodeEmbeddedArray");
  return {
    comments: options.flag("allowComments"),
    singleQuotes: options.flag("allowSingleQuotes", true),
    unquotedNames: options.flag("allowUnquotedFieldNames"),
    leadingZeros: options.flag("allowNumericLeadingZeros"),
    nonNumericNumbers: options.flag("allowNonNumericNumbers", true),
    anyEscape: options.flag("allowBackslashEscapingAnyCharacter"),
    controlCharacters: options.flag("allowUnquotedControlChars"),
  };
}

function requireNested(type: DataType): void {
  if (isNested(type) || type.kind === "variant") return;
  throw mismatch(
    "INVALID_JSON_SCHEMA",
    `A JSON document is a struct, an array, a map or a VARIANT here, not ${type.sql()}.`,
  );
}

function buildFromJson(args: readonly Expr[], context: CallContext): Expr {
  const type = schemaArgument(args[1], context);
  const options = new Options(args, 2, context);
  requireNested(type);
  if (containsType(type, (part) => part.kind === "map" && part.keyType.kind !== "string")) {
    throw mismatch(
      "INVALID_JSON_MAP_KEY_TYPE",
      `The keys of JSON objects are strings, so ${type.sql()} cannot be read.`,
    );
  }
  const settings = { dialect: dialectOf(options), formats: options.formats(), ...options.badRecordPolicy(type) };
  const forBinaries = containsType(type, isBinary) ? STEPS_PER_BINARY / '"",'.length : 0;
  const cost = { ...PARSES_DOCUMENT, character: PARSES_DOCUMENT.character + forBinaries };
  return invoke(fromJson, [args[0], prepare(createJsonParser, data(type), data(settings)), STATE], type, {
    ...NULLABLE,
    cost,
  });
}

function buildToJson(args: readonly Expr[], context: CallContext): Expr {
  const options = new Options(args, 1, context);
  if (args[0].type.kind === "void") return literal(null, STRING);
  requireNested(args[0].type);
  checkValues(options);
  const settings: JsonWriteOptions = {
    formats: options.formats(),
    ignoreNullFields: options.flag("ignoreNullFields", true),
    pretty: options.flag("pretty"),
    sortKeys: options.flag("sortKeys"),
    escaping: options.flag("writeNonAsciiCharacterAsCodePoint") ? "ascii" : "characters",
  };
  return invoke(toJson, [args[0], prepare(createJsonWriter, data(args[0].type), data(settings)), STATE], STRING, {
    ...NULLABLE,
    cost: { ...PRINTS_ITEMS, item: 20 },
  });
}

function buildSchemaOfJson(args: readonly Expr[], context: CallContext): Expr {
  const options = new Options(args, 1, context);
  const json = sampleArgument(args[0], context);
  const { limits, now } = context.settings;
  const state = new RunState(limits, now);
  const parseTimestamp = options.flag("inferTimestamp") ? fieldParser(TIMESTAMP, options.formats()) : undefined;
  const type = inferJsonType(json, new JsonReader(json, dialectOf(options), limits), {
    primitivesAsString: options.flag("primitivesAsString"),
    prefersDecimal: options.flag("prefersDecimal"),
    dropFieldIfAllNull: options.flag("dropFieldIfAllNull"),
    isTimestamp: (text) => parseTimestamp !== undefined && parseTimestamp(text, state) !== null,
  });
  return literal(type.sql(), STRING);
}

export const json = family("json", [
  declare({
    names: ["from_json"],
    description:
      "Reads JSON text as a struct, array, map or VARIANT of the given schema. What does not fit becomes NULL.",
    example: [`from_json('{"id": 7, "tags": ["new"]}', 'id INT, tags ARRAY<STRING>')`, '{"id":7,"tags":["new"]}'],
    signatures: [built([DOCUMENT, ANY, optional(ANY)], buildFromJson)],
    display: (args, name) => (/^\s*map\s*</i.test(args[1]) ? "entries" : firstArgumentOnly(args, name)),
    independentCollations: true,
  }),
  declare({
    names: ["to_json"],
    description: "Writes a struct, array, map or VARIANT as JSON text.",
    example: ["to_json(named_struct('id', 7, 'tags', array('new')))", '{"id":7,"tags":["new"]}'],
    signatures: [built([ANY, optional(ANY)], buildToJson)],
    display: firstArgumentOnly,
    independentCollations: true,
  }),
  declare({
    names: ["get_json_object"],
    description: "The part of a JSON text at a path such as `$.items[0].name` or `$.items[*].name`, or NULL.",
    example: [`get_json_object('{"sizes": [38, 40]}', '$.sizes[1]')`, "40"],
    signatures: [
      built([DOCUMENT, DOCUMENT], ([json, path]) =>
        invoke(getJsonObject, [json, prepare(parseJsonPath, path), STATE], STRING, { ...NULLABLE, bytes: "jsonPath" }),
      ),
    ],
    independentCollations: true,
  }),
  declare({
    names: ["json_tuple"],
    description: "As a select item, the named members of a JSON object as the columns c0, c1 and so on.",
    example: [`json_tuple('{"city": "Oslo"}', 'city')`, "Oslo"],
    signatures: [
      built([ANY, ANY, rest(ANY)], () => {
        const reason = "`json_tuple` makes columns, so it must be a whole select item. Use `get_json_object` here.";
        throw new SqlError(Conditions.UNSUPPORTED_GENERATOR, reason, { subclass: "NESTED_IN_EXPRESSIONS" });
      }),
    ],
    independentCollations: true,
  }),
  declare({
    names: ["json_tuple column"],
    hidden: true,
    description: "One column of `json_tuple`.",
    example: [`json_tuple('{"zip": 150}', 'zip')`, "150"],
    signatures: [
      built([ANY, ANY], (args) => {
        if (args.some(({ type }) => type.kind !== "string")) {
          throw mismatch("NON_STRING_TYPE", "Every argument of `json_tuple` must be a string. Add a cast.");
        }
        return invoke(jsonMember, [...args, STATE], args[0].type, NULLABLE);
      }),
    ],
    independentCollations: true,
  }),
  declare({
    names: ["json_array_length"],
    description: "The number of elements of a JSON array, or NULL for any other text.",
    example: ["json_array_length('[[1, 2], null, 3]')", "3"],
    signatures: [
      built([DOCUMENT], ([json]) => invoke(jsonArrayLength, [json, STATE], INT, { ...NULLABLE, cost: { call: 16 } })),
    ],
  }),
  declare({
    names: ["json_object_keys"],
    description: "The keys of a JSON object in their order, or NULL for any other text.",
    example: [`json_object_keys('{"to": 1, "from": {"x": 2}}')`, '["to","from"]'],
    signatures: [built([DOCUMENT], ([json]) => invoke(jsonObjectKeys, [json, STATE], new ArrayType(STRING), NULLABLE))],
  }),
  declare({
    names: ["schema_of_json"],
    description: "The type of a constant JSON text, as DDL.",
    example: [`schema_of_json('{"sizes": [38, 40.5]}')`, "STRUCT<sizes: ARRAY<DOUBLE>>"],
    signatures: [built([ANY, optional(ANY)], buildSchemaOfJson)],
    display: firstArgumentOnly,
    independentCollations: true,
  }),
]);
