import type { DataType, DecimalType } from "./data-type.js";
import { innerTypes, isFloating, isIntegral, isNested, isNumeric, sameType } from "./predicates.js";

type PairTest = (from: DataType, to: DataType) => boolean;

/** Whether CAST accepts the pair of types. */
export function canCast(from: DataType, to: DataType, ansi: boolean): boolean {
  return ansi ? canAnsiCast(from, to) : canLegacyCast(from, to);
}

/** Whether TRY_CAST accepts the pair. Inside a nested type it follows the rules of ANSI off. */
export function canTryCast(from: DataType, to: DataType): boolean {
  return canCastParts(from, to, canLegacyCast, castCanGiveNull) ?? canAnsiCast(from, to);
}

function canAnsiCast(from: DataType, to: DataType): boolean {
  return canCastParts(from, to, canAnsiCast, never) ?? canAlwaysCast(from, to);
}

function canLegacyCast(from: DataType, to: DataType): boolean {
  return canCastParts(from, to, canLegacyCast, castCanGiveNull) ?? (canAlwaysCast(from, to) || isLegacyPair(from, to));
}

function canAlwaysCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "variant") return fitsVariant(to, true);
  if (to.kind === "variant") return fitsVariant(from, false);
  if (from.kind === "string") return !["void", "array", "map", "struct"].includes(to.kind);
  if (from.kind === to.kind) return true;
  if (isNumeric(to)) {
    if (isAnsiInterval(from)) return !isFloating(to);
    return isNumeric(from) || from.kind === "boolean" || from.kind === "timestamp";
  }
  if (isNumeric(from)) return isAnsiInterval(to) ? !isFloating(from) : to.kind === "boolean" || to.kind === "timestamp";
  return isDatetime(from) && isDatetime(to);
}

/** Whether a VARIANT has a form for the type. CAST makes no object: it would lose a struct's order of fields. */
export function fitsVariant(type: DataType, withObjects: boolean): boolean {
  if (type.kind === "map" && type.keyType.kind !== "string") return false;
  if (isNested(type))
    return (withObjects || type.kind === "array") && innerTypes(type).every((inner) => fitsVariant(inner, withObjects));
  return type.kind !== "void" && type.kind !== "interval" && type.kind !== "opaque" && !isAnsiInterval(type);
}

function isLegacyPair(from: DataType, to: DataType): boolean {
  if (from.kind === "date") return to.kind === "boolean" || isNumeric(to);
  if (from.kind === "timestamp") return to.kind === "boolean";
  if (from.kind === "boolean") return to.kind === "timestamp";
  return isIntegral(from) && to.kind === "binary";
}

/** Tests two nested types of one kind part by part. Undefined for any other pair. */
function canCastParts(from: DataType, to: DataType, allowed: PairTest, givesNull: PairTest): boolean | undefined {
  const fits = (source: DataType, hasNull: boolean, target: DataType, takesNull: boolean): boolean =>
    allowed(source, target) && (takesNull || !(hasNull || givesNull(source, target)));
  if (from.kind === "array" && to.kind === "array") {
    return fits(from.elementType, from.containsNull, to.elementType, to.containsNull);
  }
  if (from.kind === "map" && to.kind === "map") {
    return (
      fits(from.keyType, false, to.keyType, false) &&
      fits(from.valueType, from.valueContainsNull, to.valueType, to.valueContainsNull)
    );
  }
  if (from.kind === "struct" && to.kind === "struct") {
    return (
      from.fields.length === to.fields.length &&
      from.fields.every((field, i) =>
        fits(field.dataType, field.nullable, to.fields[i].dataType, to.fields[i].nullable),
      )
    );
  }
  return undefined;
}

/** Whether Spark declares the CAST of a value that is not NULL nullable (its `forceNullable`), with ANSI on or off. */
export function castCanGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === "variant") return to.kind !== "variant";
  if (from.kind === "void" || to.kind === "string" || sameType(from, to)) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (from.kind === "date") return to.kind !== "timestamp";
  if (to.kind === "date") return from.kind !== "timestamp";
  if (to.kind === "timestamp") return isFloating(from);
  if (to.kind === "decimal") return !alwaysFitsDecimal(from, to);
  if (!isIntegral(to)) return false;
  return from.kind === "timestamp" ? to.kind !== "bigint" : isFloating(from) || from.kind === "decimal";
}

/** Whether Spark declares the TRY_CAST of a value that is not NULL nullable. */
export function tryCastCanGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === "string" && to.kind === "binary") return false;
  return (from.kind === "decimal" && isIntegral(to)) || !canUpCast(from, to);
}

const NUMERIC_ORDER: readonly DataType["kind"][] = ["tinyint", "smallint", "int", "bigint", "float", "double"];

/** Whether Spark holds that the cast loses nothing. */
export function canUpCast(from: DataType, to: DataType): boolean {
  const parts = canCastParts(from, to, canUpCast, never);
  if (parts !== undefined) return parts;
  if (from.kind === "void" || sameType(from, to)) return true;
  if (to.kind === "string") return !["array", "map", "struct", "variant"].includes(from.kind);
  if (to.kind === "decimal") return isNumeric(from) && isWiderDecimal(to, from);
  if (from.kind === "decimal") return from.scale === 0 && from.precision < (WHOLE_DIGITS[to.kind] ?? 0);
  if (isNumeric(from) && isNumeric(to)) return NUMERIC_ORDER.indexOf(from.kind) < NUMERIC_ORDER.indexOf(to.kind);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== "date";
  if (from.kind === "timestamp") return to.kind === "bigint";
  return from.kind === to.kind || (from.kind === "bigint" && to.kind === "timestamp");
}

const WHOLE_DIGITS: Partial<Record<DataType["kind"], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

function isWiderDecimal(to: DecimalType, from: DataType): boolean {
  const room = to.precision - to.scale;
  if (from.kind === "decimal") return room >= from.precision - from.scale && to.scale >= from.scale;
  return room >= (from.kind === "boolean" ? 1 : (WHOLE_DIGITS[from.kind] ?? Infinity));
}

function alwaysFitsDecimal(from: DataType, to: DecimalType): boolean {
  // Rounding can carry into one more whole digit.
  return isWiderDecimal(to, from) || (from.kind === "decimal" && to.precision - to.scale > from.precision - from.scale);
}

const never: PairTest = () => false;

function isDatetime({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp" || kind === "timestamp_ntz";
}

function isAnsiInterval({ kind }: DataType): boolean {
  return kind === "yearMonthInterval" || kind === "dayTimeInterval";
}
