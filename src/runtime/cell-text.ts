import { isBytes } from "./boundary/kinds.js";
import { truncateInterval } from "./casts/intervals.js";
import { bracketedText, scalarToString } from "./casts/to-string.js";
import { dayTimeIntervalToShellText, yearMonthIntervalToShellText } from "./datetime/interval-text.js";
import type { Zone } from "./datetime/zone.js";
import { toJavaString } from "./strings/utf8.js";
import type { TypeShape } from "./type-shape.js";
import type { ArrayValue, Long, MapValue, Value } from "./values.js";

/** A value as the spark-sql shell prints it. */
export function cellText(value: Value, type: TypeShape, zone: Zone): string {
  if (value === null) return "NULL";
  const inner = (part: Value, partType: TypeShape): string => {
    if (part === null) return "null";
    return partType.kind === "string" ? `"${cellText(part, partType, zone)}"` : cellText(part, partType, zone);
  };
  switch (type.kind) {
    case "array":
      return `[${(value as ArrayValue).map((element) => inner(element, type.elementType)).join(",")}]`;
    case "map": {
      const { keys, values } = value as MapValue;
      // A cast can make keys equal, and the shell then shows only the last.
      const byKey = new Map(keys.map((key, i) => [inner(key, type.keyType), inner(values[i], type.valueType)]));
      const entries = Array.from(byKey, (entry) => entry.join(":"));
      return `{${entries.sort().join(",")}}`;
    }
    case "struct": {
      const fields = value as ArrayValue;
      return `{${type.fields.map(({ name, dataType }, i) => `"${name}":${inner(fields[i], dataType)}`).join(",")}}`;
    }
    case "string":
    case "binary":
      return toJavaString(scalarToString(value, type, zone));
    case "yearMonthInterval":
      return yearMonthIntervalToShellText(truncateInterval(value as number, type) as number);
    case "dayTimeInterval":
      return dayTimeIntervalToShellText(truncateInterval(value as Long, type));
    default:
      return scalarToString(value, type, zone);
  }
}

/** A value as `DataFrame.show` prints it. */
export function showText(value: Value, type: TypeShape, zone: Zone): string {
  return bracketedText(value, type, (leaf, leafType) => {
    if (leaf === null) return "NULL";
    if (leafType.kind === "variant" || !isBytes(leaf)) return toJavaString(scalarToString(leaf, leafType, zone));
    return `[${Array.from(leaf, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join(" ")}]`;
  });
}
