// What the option `input` does with a value that misfits its type.

import { castDynamically } from "../casts/dynamic.js";
import { zoneOf } from "../datetime/zone.js";
import { hostWork } from "../host-work.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { RunState } from "../run-state.js";
import type { Value } from "../values.js";
import { variantOfJson } from "../variant/parse.js";
import { variantToJson } from "../variant/text.js";
import { JSON_NULL, Scalar, tryToOpen } from "../variant/value.js";
import { isBytes, isDate, jsonFormOf } from "./kinds.js";
import { readInput } from "./read-value.js";
import { type InputSlot, type Reread, refuseInput } from "./slot.js";
import { writeVariant } from "./write.js";

const STEPS_PER_CHARACTER = 4;
const FAILED = 'CAST cannot convert it either. Correct the value, or set input: "try_cast" to read it as NULL.';

/** For `input: "cast"`. `reread` is the reader that met the value. */
export function castInput(value: unknown, slot: InputSlot, reread?: Reread): unknown {
  const cast = converted(value, slot, reread);
  return cast !== undefined ? cast : refuseInput(value, slot, FAILED);
}

/** For `input: "try_cast"`. */
export function tryCastInput(value: unknown, slot: InputSlot, reread?: Reread): unknown {
  const cast = converted(value, slot, reread);
  if (cast !== undefined || slot.nullable) return cast ?? null;
  return refuseInput(
    value,
    slot,
    "CAST cannot convert it either, and it may not be NULL. Correct the value or the schema.",
  );
}

/** Undefined if there is no cast. */
function converted(given: unknown, slot: InputSlot, reread?: Reread): unknown {
  const { type } = slot;
  // Classes write bytes in JSON as base64 or as digits, which CAST would take for the bytes themselves.
  const keepsForm = typeof given !== "object" || isDate(given) || isBytes(given) || type.kind === "binary";
  let value = keepsForm ? given : jsonFormOf(given as object);
  charge(typeof value === "string" ? value.length : 0);
  if (slot.inner && typeof value === "string") {
    const json = variantOfJson(value, DEFAULT_LIMITS, true);
    if (json === null) return undefined;
    value = writeVariant(json);
  }
  if (value === null || value === undefined) return slot.nullable ? null : undefined;
  if (!slot.inner) return scalarOf(value, slot) ?? undefined;
  // Anything else would come back here.
  const isContainer = type.kind === "array" ? Array.isArray(value) : Object.getPrototypeOf(value) === Object.prototype;
  return isContainer && value !== given ? reread?.(value, slot) : undefined;
}

function scalarOf(value: unknown, slot: InputSlot): Value {
  const { type } = slot;
  // Temporal adds the name of the zone, after an offset that says enough.
  const isTime = typeof value === "string" && (type.kind === "timestamp" || type.kind === "timestamp_ntz");
  const opened = tryToOpen(isTime && value.endsWith("]") ? value.split("[", 1)[0] : value, false);
  if (!opened || opened === JSON_NULL) return null;
  const zone = zoneOf(slot.timeZone ?? "UTC");
  let cast: Value = null;
  if (opened instanceof Scalar) cast = castDynamically(opened.value, opened.type, type, zone);
  else if (type.kind === "string") cast = variantToJson(opened, zone, new RunState(DEFAULT_LIMITS));
  if (typeof cast === "string") charge(cast.length);
  // CHAR and VARCHAR still hold the text to their length.
  if (!("length" in type) || cast === null) return cast;
  return readInput(cast, { ...slot, convert: nothing });
}

const nothing = (): null => null;

// A lambda may read one value again and again.
function charge(characters: number): void {
  hostWork.total = (hostWork.total + STEPS_PER_CHARACTER * characters) | 0;
}
