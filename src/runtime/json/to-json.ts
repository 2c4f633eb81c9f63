import { scalarToString } from "../casts/to-string.js";
import { UTC_ZONE, zoneOf } from "../datetime/zone.js";
import { type DatetimeFormats, datetimeWriter } from "../formats/record-fields.js";
import { decimalToScientificText } from "../numbers/decimal.js";
import type { RunState } from "../run-state.js";
import { encodeBase64 } from "../strings/base64.js";
import { toJavaString } from "../strings/utf8.js";
import type { MapShape, StructShape, TypeShape } from "../type-shape.js";
import type { ArrayValue, Long, MapValue, Value } from "../values.js";
import { variantToJson } from "../variant/text.js";
import { type Escaping, quoteJson } from "./text.js";

export interface JsonWriteOptions {
  readonly formats: DatetimeFormats;
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
  readonly sortKeys: boolean;
  readonly escaping: Escaping;
}

export type JsonWriter = (value: Value, state: RunState) => string;

export function createJsonWriter(type: TypeShape, options: JsonWriteOptions): JsonWriter {
  return nullableWriter(type, options, "\n");
}

export function toJson(value: Value, write: JsonWriter, state: RunState): string {
  return write(value, state);
}

/** `margin` starts a line at this level of pretty output. Only objects indent. */
function nullableWriter(type: TypeShape, options: JsonWriteOptions, margin: string): JsonWriter {
  const write = valueWriter(type, options, margin);
  return (value, state) => (value === null ? "null" : write(value, state));
}

function valueWriter(type: TypeShape, options: JsonWriteOptions, margin: string): JsonWriter {
  const quote = (text: string) => quoteJson(text, options.escaping);
  switch (type.kind) {
    case "struct":
      return structWriter(type, options, margin);
    case "map":
      return mapWriter(type, options, margin);
    case "array": {
      const element = nullableWriter(type.elementType, options, margin);
      const gap = options.pretty ? " " : "";
      return (array, state) => {
        let text = "";
        for (const value of array as ArrayValue) {
          text += (text === "" ? gap : `,${gap}`) + element(value, state);
          state.allowString(text.length);
        }
        state.spend((array as ArrayValue).length);
        return `[${text}${gap}]`;
      };
    }
    case "variant":
      return (value, state) => variantToJson(value, zoneOf(options.formats.timeZone), state);
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return (value) => String(value);
    case "float":
    case "double":
      return (value) => (Number.isFinite(value) ? scalarToString(value, type, UTC_ZONE) : `"${value}"`);
    case "decimal":
      return (value) => decimalToScientificText(value as Long, type.scale);
    case "string":
      return (value) => quote(toJavaString(value as string));
    case "binary":
      return (value) => `"${encodeBase64(value as Uint8Array).replaceAll("\r\n", "")}"`;
    default: {
      const write = datetimeWriter(type, options.formats) ?? ((value: Value) => scalarToString(value, type, UTC_ZONE));
      return (value) => quote(write(value));
    }
  }
}

function structWriter({ fields }: StructShape, options: JsonWriteOptions, margin: string): JsonWriter {
  const members = fields.map(({ name, dataType }, position) => ({
    name,
    position,
    label: label(name, options, margin),
    write: nullableWriter(dataType, options, `${margin}  `),
  }));
  if (options.sortKeys) members.sort(byName);
  return (struct, state) => {
    let text = "";
    for (const { position, label, write } of members) {
      const value = (struct as ArrayValue)[position];
      if (value === null && options.ignoreNullFields) continue;
      text += (text === "" ? "" : ",") + label + write(value, state);
      state.allowString(text.length);
    }
    return braced(text, options, margin);
  };
}

function mapWriter({ keyType, valueType }: MapShape, options: JsonWriteOptions, margin: string): JsonWriter {
  const write = nullableWriter(valueType, options, `${margin}  `);
  return (map, state) => {
    const { keys, values } = map as MapValue;
    state.spend(keys.length);
    const members = keys.map((key, position) => ({ name: internalText(key, keyType, state), position }));
    if (options.sortKeys) members.sort(byName);
    let text = "";
    for (const { name, position } of members) {
      text += (text === "" ? "" : ",") + label(name, options, margin) + write(values[position], state);
      state.allowString(text.length);
    }
    return braced(text, options, margin);
  };
}

export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function label(name: string, { pretty, escaping }: JsonWriteOptions, margin: string): string {
  return pretty ? `${margin}  ${quoteJson(name, escaping)} : ` : `${quoteJson(name, escaping)}:`;
}

function braced(members: string, { pretty }: JsonWriteOptions, margin: string): string {
  if (!pretty) return `{${members}}`;
  return members === "" ? "{ }" : `{${members}${margin}}`;
}

/** Spark writes a map's key as it holds it, so a date is its day number. */
function internalText(value: Value, type: TypeShape, state: RunState): string {
  if (value === null) return "null";
  switch (type.kind) {
    case "array":
    case "struct": {
      let text = "";
      for (const [i, part] of (value as ArrayValue).entries()) {
        const partType = type.kind === "array" ? type.elementType : type.fields[i].dataType;
        text += (i === 0 ? "" : ",") + internalText(part, partType, state);
        state.spend(1);
        state.allowString(text.length);
      }
      return `[${text}]`;
    }
    case "decimal":
      return decimalToScientificText(value as Long, type.scale);
    case "float":
    case "double":
    case "interval":
    case "binary":
      return toJavaString(scalarToString(value, type, UTC_ZONE));
    default:
      return toJavaString(String(value));
  }
}
