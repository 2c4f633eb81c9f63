// TRY_CAST from a type that is known only when the value comes: a scalar in a VARIANT, or a value that misfits its column.
import { isoDay, isoMicros } from "../boundary/iso-text.js";
import { MICROS_PER_SECOND } from "../datetime/micros.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../datetime/text.js";
import * as zones from "../datetime/zone.js";
import { decimalToDouble, decimalToFloat, rescale } from "../numbers/decimal.js";
import { fitsLong } from "../numbers/long.js";
import type { RunState } from "../run-state.js";
import { encodeUtf8 } from "../strings/utf8.js";
import type { TypeShape } from "../type-shape.js";
import type { Long, Value } from "../values.js";
import { floatingToTimestamp, timestampToWholeSeconds } from "./datetime.js";
import { exactToDecimal, floatingToDecimal } from "./decimal.js";
import type { CastSpec } from "./failure.js";
import { floatingToIntegral, narrowIntegral, numberToFloat } from "./integral.js";
import { stringToDecimal, stringToFloating } from "./parse-fractional.js";
import { stringToBoolean, stringToIntegral } from "./parse-integral.js";
import { scalarToString } from "./to-string.js";

// Each body below is given the kind of target that it takes.
type Spec = CastSpec<never, never>;

const INTEGRALS = ["int", "bigint", "smallint", "tinyint"];

/** Null where the value does not convert, or ANSI mode has no such cast. */
export function castDynamically(
  value: Value,
  from: TypeShape,
  to: TypeShape,
  zone: zones.Zone,
  state?: RunState,
): Value {
  if (to.kind === "string") return scalarToString(value, from, zone);
  if (from.kind === to.kind && to.kind !== "decimal") return value;
  const spec = { from, to, strict: false } as Spec;
  switch (from.kind) {
    case "string":
      return fromText(value as string, to, spec, zone, state);
    case "boolean":
      return to.kind === "timestamp" ? null : fromExact(Number(value), 0, to, spec);
    case "bigint":
      return fromExact(value as Long, 0, to, spec);
    case "decimal":
      return fromExact(value as Long, from.scale, to, spec);
    case "float":
    case "double":
      return fromFloating(value as number, to, spec);
    case "date":
      if (to.kind === "timestamp") return zones.dateToTimestamp(value as number, zone);
      return to.kind === "timestamp_ntz" ? zones.dateToNtz(value as number) : null;
    case "timestamp_ntz":
      if (to.kind === "timestamp") return zones.ntzToTimestamp(value as Long, zone);
      return to.kind === "date" ? zones.ntzToDate(value as Long) : null;
    case "timestamp":
      return fromTimestamp(value as Long, to, spec, zone);
    default:
      return null;
  }
}

function fromText(text: string, { kind }: TypeShape, spec: Spec, zone: zones.Zone, state?: RunState): Value {
  switch (kind) {
    case "boolean":
      return stringToBoolean(text, spec);
    case "float":
    case "double":
      return stringToFloating(text, spec);
    case "decimal":
      return stringToDecimal(text, spec);
    case "binary":
      return encodeUtf8(text);
    case "date":
      return (text.length === 10 ? isoDay(text) : null) ?? parseDate(text);
    case "timestamp":
      return parseTimestamp(text, zone, state);
    case "timestamp_ntz":
      return isoMicros(text, undefined) ?? parseTimestampNtz(text);
    default:
      return INTEGRALS.includes(kind) ? stringToIntegral(text, spec) : null;
  }
}

function fromExact(unscaled: Long, scale: number, { kind }: TypeShape, spec: Spec): Value {
  switch (kind) {
    case "boolean":
      return unscaled !== 0;
    case "double":
      return decimalToDouble(unscaled, scale);
    case "float":
      return scale === 0 && fitsLong(unscaled) ? numberToFloat(unscaled) : decimalToFloat(unscaled, scale);
    case "decimal":
      return exactToDecimal(unscaled, scale, spec);
    case "timestamp": {
      const micros = rescale(unscaled, scale, 6, "DOWN");
      return fitsLong(micros) ? micros : null;
    }
    default:
      return INTEGRALS.includes(kind) ? narrowIntegral(rescale(unscaled, scale, 0, "DOWN"), spec) : null;
  }
}

function fromFloating(value: number, { kind }: TypeShape, spec: Spec): Value {
  switch (kind) {
    case "boolean":
      return value !== 0;
    case "double":
      return value;
    case "float":
      return Math.fround(value);
    case "decimal":
      return floatingToDecimal(value, spec);
    case "timestamp":
      return floatingToTimestamp(value, spec);
    default:
      return INTEGRALS.includes(kind) ? floatingToIntegral(value, spec) : null;
  }
}

function fromTimestamp(micros: Long, to: TypeShape, spec: Spec, zone: zones.Zone): Value {
  switch (to.kind) {
    case "date":
      return zones.timestampToDate(micros, zone);
    case "timestamp_ntz":
      return zones.timestampToNtz(micros, zone);
    case "float":
    case "double":
      return fromFloating(Number(micros) / MICROS_PER_SECOND, to, spec);
    case "decimal":
      return exactToDecimal(micros, 6, spec);
    default:
      return INTEGRALS.includes(to.kind) ? narrowIntegral(timestampToWholeSeconds(micros), spec) : null;
  }
}
