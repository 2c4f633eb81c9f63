// A VARIANT is a JSON value as JavaScript holds it, and usually the caller's own. So a part is checked only when it is used.
import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { containerName, isBytes, isDate, jsonFormOf } from "../boundary/kinds.js";
import { describeValue } from "../boundary/slot.js";
import { plusUnits } from "../datetime/micros.js";
import { digitCount, parseDecimal } from "../numbers/decimal.js";
import { isDecimal } from "../numbers/decimal-value.js";
import { fitsLong } from "../numbers/long.js";
import type { RunState } from "../run-state.js";
import type { TypeShape } from "../type-shape.js";
import { type Long, toLong, type Value } from "../values.js";

/** A scalar with its SQL type. A VARIANT holds one where a JavaScript string, boolean or number would not say as much. */
export class Scalar {
  readonly type: TypeShape;
  readonly value: Value;

  constructor(type: TypeShape, value: Value) {
    this.type = type;
    this.value = value;
  }
}

export type Members = { readonly [key: string]: unknown };

/** Never null or undefined, which are SQL's NULL. Inside an array or an object, null is JSON's null. */
export type Variant = NonNullable<unknown>;

/** A VARIANT whose top level has been checked. */
export type Opened = Scalar | readonly unknown[] | Members;

export const JSON_NULL = /* @__PURE__ */ new Scalar({ kind: "void" }, null);

const STRING: TypeShape = { kind: "string", collation: "UTF8_BINARY" };
const BOOLEAN: TypeShape = { kind: "boolean" };
const BIGINT: TypeShape = { kind: "bigint" };
const DOUBLE: TypeShape = { kind: "double" };
const MAX_DIGITS = 38;
const FEW_KEYS = 12;
/** Whatever `limits.depth` says, as in Spark's reader of JSON. */
export const MAX_DEPTH = 1000;

/** The VARIANT of a SQL scalar. */
export function scalarVariant(value: Value, type: TypeShape): Variant {
  if (value === null) return JSON_NULL;
  switch (type.kind) {
    case "string":
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return value;
    case "decimal":
      return decimalScalar(value as Long, type.scale);
    default:
      return new Scalar(type, value);
  }
}

function decimalScalar(unscaled: Long, scale: number): Scalar {
  if (scale > 0 && (typeof unscaled === "number" ? unscaled % 10 === 0 : unscaled % 10n === 0n))
    return decimalScalar(typeof unscaled === "number" ? unscaled / 10 : toLong(unscaled / 10n), scale - 1);
  return new Scalar({ kind: "decimal", precision: Math.max(digitCount(unscaled), scale), scale }, unscaled);
}

/** A JSON number is a BIGINT if it can be, else a DECIMAL if it has no exponent and fits one, and else a DOUBLE. */
export function numberScalar(text: string): Scalar {
  const exact = /[eE]/.test(text) ? null : parseDecimal(text);
  if (exact === null || exact.scale > MAX_DIGITS || digitCount(exact.unscaled) > MAX_DIGITS)
    return new Scalar(DOUBLE, Number(text));
  const { unscaled, scale } = exact;
  return scale === 0 && fitsLong(unscaled) ? new Scalar(BIGINT, unscaled) : decimalScalar(unscaled, scale);
}

/** Undefined for a value that has no place in a VARIANT. */
export function tryToOpen(value: unknown, mayAskForJson = true): Opened | undefined {
  if (typeof value === "string") return new Scalar(STRING, value);
  if (typeof value === "boolean") return new Scalar(BOOLEAN, value);
  if (Number.isSafeInteger(value)) return new Scalar(BIGINT, (value as number) + 0);
  if (typeof value === "number" || typeof value === "bigint") return numberScalar(String(value));
  if (value === null || value === undefined) return JSON_NULL;
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value) || value instanceof Scalar || Object.getPrototypeOf(value) === Object.prototype)
    return value as Opened;
  if (isDate(value)) {
    const millis = value.getTime();
    return Number.isNaN(millis) ? undefined : new Scalar({ kind: "timestamp" }, plusUnits(0, millis, 1000));
  }
  if (isBytes(value))
    return new Scalar({ kind: "binary" }, new Uint8Array(value.buffer, value.byteOffset, value.length));
  if (isDecimal(value)) return decimalScalar(toLong(value.unscaled), value.scale);
  const json = mayAskForJson ? jsonFormOf(value) : value;
  if (json !== value) return tryToOpen(json, false);
  return containerName(value) ? undefined : (value as Members);
}

export function open(value: unknown): Opened {
  const opened = tryToOpen(value);
  if (opened) return opened;
  const reason = `A VARIANT holds ${describeValue(value)}, which is no JSON value. Pass plain objects and arrays.`;
  throw new SqlError(Conditions.INVALID_INPUT_VALUE, reason);
}

export function isElements(opened: Opened): opened is readonly unknown[] {
  return Array.isArray(opened);
}

/** The keys that have a value, in Spark's order. */
export function keysOf(members: Members): string[] {
  const keys = Object.keys(members);
  if (keys.length > FEW_KEYS) return keys.filter((key) => members[key] !== undefined).sort();
  // `sort` takes longer to start than this takes for a few.
  const sorted: string[] = [];
  for (const key of keys) {
    if (members[key] === undefined) continue;
    let at = sorted.length;
    for (; at > 0 && sorted[at - 1] > key; at--) sorted[at] = sorted[at - 1];
    sorted[at] = key;
  }
  return sorted;
}

/** Pays for going through a container at this depth, which starts at 0. A cycle ends here too. */
export function descend(count: number, depth: number, state: RunState | undefined): void {
  const most = Math.min(state?.limits.depth ?? MAX_DEPTH, MAX_DEPTH);
  if (depth >= most) {
    const advice = most < MAX_DEPTH ? "Pass flatter data, or raise limits.depth." : "Pass flatter data.";
    const reason = `A VARIANT holds itself, or is nested past the depth limit of ${most}. ${advice}`;
    throw new SqlError(Conditions.LIMIT_EXCEEDED, reason);
  }
  state?.spend(STEPS_PER_PART * (count + 1));
}

const STEPS_PER_PART = 8;

/** A copy of the arrays and objects, with what `leaf` makes of each scalar. */
export function rebuilt(value: unknown, leaf: (scalar: Scalar) => unknown, state?: RunState, depth = 0): unknown {
  const opened = open(value);
  if (opened instanceof Scalar) return leaf(opened);
  const inner = (part: unknown): unknown => rebuilt(part, leaf, state, depth + 1);
  if (isElements(opened)) {
    descend(opened.length, depth, state);
    return Array.from(opened, inner);
  }
  const keys = Object.keys(opened).filter((key) => opened[key] !== undefined);
  descend(keys.length, depth, state);
  state?.spendOnCharacters(keys.reduce((length, key) => length + key.length, 0));
  return Object.fromEntries(keys.map((key) => [key, inner(opened[key])]));
}

/** A copy that shares nothing with the caller, all of it checked and paid for. */
export function ownVariant(value: Variant, state: RunState, depth = 0): Variant {
  const leaf = (scalar: Scalar): unknown => {
    const { value } = scalar;
    if (typeof value === "string" || isBytes(value)) state.spendOnCharacters(value.length);
    return scalarVariant(isBytes(value) ? value.slice() : value, scalar.type);
  };
  return rebuilt(value, leaf, state, depth) as Variant;
}
