import type { MapValue, Value } from "../values.js";
import { isBytes } from "./kinds.js";

/** The value with a copy of each binary in it. Bytes are read in place, and so may be the caller's, to fill again. */
export function withOwnBytes(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (isBytes(value)) return value.slice();
  if (Array.isArray(value)) return value.map(withOwnBytes);
  const { keys, values } = value as MapValue;
  // An object in a VARIANT may have these two names among its own.
  const isMap = Array.isArray(keys) && Array.isArray(values);
  return isMap ? { ...value, keys: keys.map(withOwnBytes), values: values.map(withOwnBytes) } : value;
}
