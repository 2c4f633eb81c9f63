import { dateToText, timestampNtzToText, timestampToText } from "../datetime/text.js";
import { offsetAtInstant, offsetToText, type Zone } from "../datetime/zone.js";
import { quoteJson } from "../json/text.js";
import { decimalToText } from "../numbers/decimal.js";
import { doubleToText, floatToText } from "../numbers/double-text.js";
import type { RunState } from "../run-state.js";
import { encodeBase64 } from "../strings/base64.js";
import { toJavaString } from "../strings/utf8.js";
import type { Long } from "../values.js";
import { descend, isElements, keysOf, open, Scalar } from "./value.js";

const STEPS_PER_FLOAT = 100;

/** JSON with sorted keys and no white space. Without a state, the value must have been paid for. */
export function variantToJson(value: unknown, zone: Zone, state?: RunState, depth = 0): string {
  const opened = open(value);
  if (opened instanceof Scalar) {
    const text = scalarJson(opened, zone);
    state?.spend(opened.type.kind === "float" ? STEPS_PER_FLOAT : text.length >>> 1);
    return text;
  }
  const keys = isElements(opened) ? undefined : keysOf(opened);
  const { length } = keys ?? (opened as readonly unknown[]);
  descend(length, depth, state);
  let text = "";
  for (let i = 0; i < length; i++) {
    const label = keys ? `${quoted(keys[i])}:` : "";
    state?.spendOnCharacters(label.length);
    const part = (opened as Record<string | number, unknown>)[keys ? keys[i] : i];
    text += (i === 0 ? "" : ",") + label + variantToJson(part, zone, state, depth + 1);
    state?.allowString(text.length);
  }
  return keys ? `{${text}}` : `[${text}]`;
}

const quoted = (text: string): string => quoteJson(toJavaString(text), "characters");

function scalarJson({ type, value }: Scalar, zone: Zone): string {
  switch (type.kind) {
    case "string":
      return quoted(value as string);
    case "decimal":
      return decimalToText(value as Long, type.scale);
    case "float":
    case "double":
      if (!Number.isFinite(value)) return `"${value}"`;
      return (type.kind === "float" ? floatToText : doubleToText)(value as number);
    case "binary":
      return `"${encodeBase64(value as Uint8Array).replaceAll("\r\n", "")}"`;
    case "date":
      return `"${dateToText(value as number)}"`;
    case "timestamp":
      return `"${timestampToText(value as Long, zone)}${offsetToText(offsetAtInstant(value as Long, zone)).slice(0, 6)}"`;
    case "timestamp_ntz":
      return `"${timestampNtzToText(value as Long)}"`;
    default:
      return String(value);
  }
}
