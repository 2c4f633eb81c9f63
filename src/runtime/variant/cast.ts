import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { isoDay, isoMicros } from "../boundary/iso-text.js";
import { castDynamically } from "../casts/dynamic.js";
import { zoneOf } from "../datetime/zone.js";
import type { RunState } from "../run-state.js";
import { type ArrayShape, type TypeShape, typeName } from "../type-shape.js";
import type { ArrayValue, MapValue, Value } from "../values.js";
import { variantToJson } from "./text.js";
import {
  descend,
  isElements,
  JSON_NULL,
  keysOf,
  type Opened,
  open,
  ownVariant,
  Scalar,
  scalarVariant,
  type Variant,
} from "./value.js";

export interface VariantCast<To extends TypeShape = TypeShape> {
  readonly to: To;
  /** Whether a part that does not convert is an error. Otherwise that part is NULL. */
  readonly strict: boolean;
  readonly timeZone: string;
}

const STEPS_PER_SCALAR = 16;

/** A JSON null is NULL in any type but VARIANT. */
export function castVariant(value: Variant, cast: VariantCast, state: RunState): Value {
  return convert(value, cast.to, cast, state);
}

/** `castVariant` to a DATE or a TIMESTAMP, which JSON nearly always has as ISO text. */
export function castVariantToDatetime(value: Variant, cast: VariantCast, state: RunState): Value {
  if (typeof value !== "string" || value.length > 40) return castVariant(value, cast, state);
  const read =
    cast.to.kind === "timestamp" ? isoMicros(value, cast.timeZone) : value.length === 10 ? isoDay(value) : null;
  return read ?? castVariant(value, cast, state);
}

/** `castVariant` to an ARRAY. One whose elements need no change is given as it is. */
export function castVariantToArray(value: Variant, cast: VariantCast<ArrayShape>, state: RunState): Value {
  if (!Array.isArray(value)) return castVariant(value, cast, state);
  const { kind } = cast.to.elementType;
  for (let i = 0; i < value.length; i++) {
    const element = value[i];
    if (kind === "variant" ? element === null || element === undefined : !isAlready(element, kind))
      return castVariant(value, cast, state);
  }
  state.spend(value.length);
  return value;
}

function isAlready(element: unknown, kind: TypeShape["kind"]): boolean {
  if (typeof element === "string") return kind === "string";
  if (typeof element !== "number") return kind === "boolean" && typeof element === "boolean";
  if (element === 0 && 1 / element < 0) return false;
  return kind === "double" || ((kind === "int" || kind === "bigint") && (element | 0) === element);
}

function convert(value: unknown, to: TypeShape, cast: VariantCast, state: RunState): Value {
  if (to.kind === "variant") return (value ?? JSON_NULL) as Value;
  if (isAlready(value, to.kind)) return value as Value;
  const opened = open(value);
  if (opened === JSON_NULL) return null;
  const converted = opened instanceof Scalar ? fromScalar(opened, to, cast, state) : fromParts(opened, to, cast, state);
  if (converted !== null || !cast.strict) return converted;
  const found =
    opened instanceof Scalar
      ? `value ${abbreviate(variantToJson(opened, zoneOf(cast.timeZone)))}`
      : isElements(opened)
        ? "array"
        : "object";
  const reason = `The VARIANT ${found} cannot be cast to ${typeName(to)}. Use try_variant_get or try_cast to get NULL instead.`;
  throw new SqlError(Conditions.INVALID_VARIANT_CAST, reason);
}

function fromScalar({ type, value }: Scalar, to: TypeShape, { timeZone }: VariantCast, state: RunState): Value {
  state.spend(STEPS_PER_SCALAR + ((value as Partial<string>).length ?? 0));
  return castDynamically(value, type, to, zoneOf(timeZone), state);
}

function fromParts(opened: Exclude<Opened, Scalar>, to: TypeShape, cast: VariantCast, state: RunState): Value {
  if (to.kind === "string") return variantToJson(opened, zoneOf(cast.timeZone), state);
  if (isElements(opened)) {
    if (to.kind !== "array") return null;
    state.spend(opened.length);
    const elements: Value[] = [];
    for (let i = 0; i < opened.length; i++) elements.push(convert(opened[i], to.elementType, cast, state));
    return elements;
  }
  if (to.kind === "map") {
    const keys = keysOf(opened);
    descend(keys.length, 0, state);
    return { keys, values: keys.map((key) => convert(opened[key], to.valueType, cast, state)) };
  }
  if (to.kind !== "struct") return null;
  state.spend(to.fields.length);
  return to.fields.map(({ name, dataType, nullable }) => {
    const member = Object.hasOwn(opened, name) ? opened[name] : undefined;
    const field = member === undefined ? null : convert(member, dataType, cast, state);
    if (field !== null || nullable) return field;
    const reason = `The field \`${abbreviate(name)}\` is declared NOT NULL, but the VARIANT has no value for it. Leave out NOT NULL.`;
    throw new SqlError(Conditions.NOT_NULL_ASSERT_VIOLATION, reason);
  });
}

/** Structs and maps become objects. */
export function toVariant(value: Value, type: TypeShape, state: RunState, depth = 0): Variant {
  if (value === null) return JSON_NULL;
  const parts = (values: ArrayValue, typeAt: (index: number) => TypeShape): Variant[] => {
    descend(values.length, depth, state);
    return values.map((part, i) => toVariant(part, typeAt(i), state, depth + 1));
  };
  switch (type.kind) {
    case "variant":
      return ownVariant(value, state, depth);
    case "array":
      return parts(value as ArrayValue, () => type.elementType);
    case "map": {
      const { keys, values } = value as MapValue;
      return objectOf(
        keys as string[],
        parts(values, () => type.valueType),
      );
    }
    case "struct": {
      const names = type.fields.map(({ name }) => name);
      return objectOf(
        names,
        parts(value as ArrayValue, (i) => type.fields[i].dataType),
      );
    }
    default:
      state.spendOnCharacters((value as Partial<string>).length ?? 0);
      return scalarVariant(type.kind === "binary" ? (value as Uint8Array).slice() : value, type);
  }
}

function objectOf(keys: readonly string[], values: readonly Variant[]): Variant {
  const seen = new Set<string>();
  const repeated = keys.find((key) => seen.size === seen.add(key).size);
  if (repeated === undefined) return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  const reason = `An object in a VARIANT cannot have the key \`${abbreviate(repeated)}\` twice. Rename one.`;
  throw new SqlError(Conditions.VARIANT_DUPLICATE_KEY, reason);
}
