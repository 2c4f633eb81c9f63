// Spark's TypeCoercion and AnsiTypeCoercion: which type two or more values are brought to.
import { castCanGiveNull } from "./cast-table.js";
import {
  ArrayType,
  BIGINT,
  DAY_TIME_UNITS,
  type DataType,
  DayTimeIntervalType,
  DecimalType,
  DOUBLE,
  MAX_PRECISION,
  MapType,
  StructField,
  StructType,
  YEAR_MONTH_UNITS,
  YearMonthIntervalType,
} from "./data-type.js";
import { decimalTypeFor } from "./implicit-cast.js";
import { containsType, innerTypes, isFloating, isIntegral, isNested, isNumeric, sameType } from "./predicates.js";

export { decimalTypeFor, implicitCastTarget } from "./implicit-cast.js";

type Merge = (a: DataType, b: DataType) => DataType | undefined;

const NUMERIC_ORDER: readonly string[] = ["tinyint", "smallint", "int", "bigint", "float", "double"];
const DATETIME_ORDER: readonly string[] = ["date", "timestamp_ntz", "timestamp"];

/** The narrowest type that holds both, without turning anything into a string or making a new DECIMAL. */
export function tightestCommonType(
  a: DataType,
  b: DataType,
  ansi: boolean,
  caseSensitive = false,
): DataType | undefined {
  const merge: Merge = (x, y) => tightestScalar(x, y, ansi) ?? mergeNested(x, y, merge, caseSensitive);
  return merge(a, b);
}

/** The type of CASE, coalesce and the like. Beside other types, strings win with ANSI off and give way with it on. */
export function widerType(types: readonly DataType[], ansi: boolean, caseSensitive = false): DataType | undefined {
  const merge: Merge = (a, b) =>
    tightestScalar(a, b, ansi) ??
    widerForDecimal(a, b) ??
    promoteString(a, b, ansi) ??
    promoteString(b, a, ansi) ??
    mergeNested(a, b, merge, caseSensitive);
  if (ansi) return fold(types, merge);
  // Merging is not associative: INT and DATE have no common type, but each has one with STRING.
  return fold([...types.filter(hasString), ...types.filter((type) => !hasString(type))], merge);
}

export function widerTypeWithoutStringPromotion(
  types: readonly DataType[],
  ansi: boolean,
  caseSensitive = false,
): DataType | undefined {
  const merge: Merge = (a, b) =>
    tightestScalar(a, b, ansi) ?? widerForDecimal(a, b) ?? mergeNested(a, b, merge, caseSensitive);
  return fold(types, merge);
}

/** Keeps the whole digits of both. Past 38 digits the fraction gives way. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return new DecimalType(whole + scale, scale);
}

function fold(types: readonly DataType[], merge: Merge): DataType | undefined {
  let merged: DataType | undefined = types[0];
  for (let i = 1; merged && i < types.length; i++) merged = merge(merged, types[i]);
  return merged;
}

function hasString(type: DataType): boolean {
  return type.kind === "string" || (type.kind === "array" && hasString(type.elementType));
}

function tightestScalar(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (isNested(a)) return undefined;
  if (sameType(a, b)) return a;
  if (a.kind === "decimal") return holdsIntegral(a, b) ? a : undefined;
  if (b.kind === "decimal") return holdsIntegral(b, a) ? b : undefined;
  if (isNumeric(a) && isNumeric(b)) {
    const wider = later(NUMERIC_ORDER, a, b);
    return ansi && wider.kind === "float" ? DOUBLE : wider;
  }
  if (DATETIME_ORDER.includes(a.kind) && DATETIME_ORDER.includes(b.kind)) return later(DATETIME_ORDER, a, b);
  if (a.kind === "dayTimeInterval" && b.kind === a.kind) return new DayTimeIntervalType(...span(DAY_TIME_UNITS, a, b));
  if (a.kind === "yearMonthInterval" && b.kind === a.kind) {
    return new YearMonthIntervalType(...span(YEAR_MONTH_UNITS, a, b));
  }
  return undefined;
}

function later(order: readonly string[], a: DataType, b: DataType): DataType {
  return order.indexOf(a.kind) > order.indexOf(b.kind) ? a : b;
}

function span<Unit>(units: readonly Unit[], ...intervals: { start: Unit; end: Unit }[]): [Unit, Unit] {
  const used = units.filter((unit) => intervals.some(({ start, end }) => start === unit || end === unit));
  return [used[0], used[used.length - 1]];
}

function holdsIntegral(decimal: DecimalType, other: DataType): boolean {
  return isIntegral(other) && decimal.precision - decimal.scale >= decimalTypeFor(other).precision;
}

function widerForDecimal(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  return isFloating(a) || isFloating(b) ? DOUBLE : widerDecimal(decimalTypeFor(a), decimalTypeFor(b));
}

function promoteString(text: DataType, other: DataType, ansi: boolean): DataType | undefined {
  if (text.kind !== "string" || other.kind === "string" || other.kind === "interval" || isNested(other)) {
    return undefined;
  }
  if (!ansi) return other.kind === "boolean" || other.kind === "binary" ? undefined : text;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return other.kind === "dayTimeInterval" || other.kind === "yearMonthInterval" ? undefined : other;
}

function mergeNested(a: DataType, b: DataType, merge: Merge, caseSensitive: boolean): DataType | undefined {
  const castGivesNull = (x: DataType, y: DataType, to: DataType) => castCanGiveNull(x, to) || castCanGiveNull(y, to);
  if (a.kind === "array" && b.kind === "array") {
    const element = merge(a.elementType, b.elementType);
    if (!element) return undefined;
    return new ArrayType(
      element,
      a.containsNull || b.containsNull || castGivesNull(a.elementType, b.elementType, element),
    );
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = merge(a.keyType, b.keyType);
    const value = merge(a.valueType, b.valueType);
    if (!key || !value || castGivesNull(a.keyType, b.keyType, key)) return undefined;
    return new MapType(
      key,
      value,
      a.valueContainsNull || b.valueContainsNull || castGivesNull(a.valueType, b.valueType, value),
    );
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields: StructField[] = [];
  for (const [i, x] of a.fields.entries()) {
    const y = b.fields[i];
    const type = sameName(x.name, y.name, caseSensitive) ? merge(x.dataType, y.dataType) : undefined;
    if (!type) return undefined;
    fields.push(new StructField(x.name, type, x.nullable || y.nullable || castGivesNull(x.dataType, y.dataType, type)));
  }
  return new StructType(fields);
}

export function sameName(a: string, b: string, caseSensitive: boolean): boolean {
  return a === b || (!caseSensitive && a.toLowerCase() === b.toLowerCase());
}

/** Whether values of the type can be compared and sorted. */
export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === "map" || kind === "interval" || kind === "variant");
}

/** Whether two types are equal, nullability and the names of fields aside. */
export function sameStructure(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b);
  const [left, right] = [innerTypes(a), innerTypes(b)];
  return left.length === right.length && left.every((inner, i) => sameStructure(inner, right[i]));
}
