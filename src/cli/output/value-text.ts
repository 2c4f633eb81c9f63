import { scalarToString } from "../../runtime/casts/to-string.js";
import { timestampNtzToText, timestampToText } from "../../runtime/datetime/text.js";
import { offsetAtInstant, offsetToText, type Zone } from "../../runtime/datetime/zone.js";
import type { ArrayValue, Long, MapValue, Value } from "../../runtime/values.js";
import type { DataType } from "../../types/data-type.js";
import { isFloating, isNested, isNumeric } from "../../types/predicates.js";

export type ValueText = (value: Value) => string;

/** The exact text of a value that is not NULL. A timestamp has its offset, or it would be ambiguous once a year. */
export function plainText(type: DataType, zone: Zone): ValueText {
  if (isNested(type)) return jsonText(type, zone);
  switch (type.kind) {
    case "binary":
      return (value) => Buffer.from(value as Uint8Array).toString("base64");
    case "timestamp":
      return (value) => {
        const offset = offsetAtInstant(value as Long, zone);
        return timestampToText(value as Long, zone).replace(" ", "T") + (offset === 0 ? "Z" : offsetToText(offset));
      };
    case "timestamp_ntz":
      return (value) => timestampNtzToText(value as Long).replace(" ", "T");
    default:
      return (value) => scalarToString(value, type, zone);
  }
}

/** Unlike `to_json`, it keeps NULL fields, microseconds, invalid bytes and the text of a map's keys. */
export function jsonText(type: DataType, zone: Zone): ValueText {
  const write = presentJson(type, zone);
  return (value) => (value === null ? "null" : write(value));
}

function presentJson(type: DataType, zone: Zone): ValueText {
  switch (type.kind) {
    case "array": {
      const element = jsonText(type.elementType, zone);
      return (value) => `[${(value as ArrayValue).map(element).join(",")}]`;
    }
    case "map": {
      const [keyText, valueText] = [plainText(type.keyType, zone), jsonText(type.valueType, zone)];
      return (value) => {
        const { keys, values } = value as MapValue;
        return `{${keys.map((key, i) => `${JSON.stringify(keyText(key))}:${valueText(values[i])}`).join(",")}}`;
      };
    }
    case "struct": {
      const labels = type.fields.map(({ name }, i) => `${i > 0 ? "," : ""}${JSON.stringify(name)}:`);
      const texts = type.fields.map(({ dataType }) => jsonText(dataType, zone));
      return (value) => {
        let text = "{";
        for (let i = 0; i < labels.length; i++) text += labels[i] + texts[i]((value as ArrayValue)[i]);
        return `${text}}`;
      };
    }
    default: {
      const text = plainText(type, zone);
      if (isFloating(type)) return (value) => (Number.isFinite(value) ? text(value) : `"${text(value)}"`);
      return isNumeric(type) || type.kind === "boolean" || type.kind === "variant"
        ? text
        : (value) => JSON.stringify(text(value));
    }
  }
}
