// Spark's implicit casts for the two sides of a comparison, which differ from those for CASE or IN.

import { digitCount, rescale } from "../../runtime/numbers/decimal.js";
import { LONG_MAX, LONG_MIN, type Long } from "../../runtime/values.js";
import { FALSE, literal, TRUE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { ask, isNullLiteral } from "../../tree/parameters.js";
import type { Settings } from "../../tree/settings.js";
import { decimalTypeFor, sameStructure, tightestCommonType, widerType } from "../../types/coercion.js";
import { BIGINT, type DataType, DecimalType, DOUBLE } from "../../types/data-type.js";
import { isIntegral, isNested, isNumeric } from "../../types/predicates.js";
import { castTo } from "../cast.js";
import type { Comparison } from "../compare.js";
import type { CallContext } from "../declare.js";
import { differentTypes, requireOrderable } from "../unify.js";

type Operands = readonly [left: Expr, right: Expr];

export function comparisonOperands(operator: Comparison, left: Expr, right: Expr, context: CallContext): Operands {
  const { settings } = context;
  const a = adapt(left, right, operator, settings);
  const b = adapt(right, left, operator, settings);
  const type = commonType(a.type, b.type, settings);
  if (!type && !sameStructure(a.type, b.type))
    throw differentTypes(context.name, [a.type, b.type], "BINARY_OP_DIFF_TYPES");
  requireOrderable(type ?? a.type, context.name);
  return type ? [castTo(a, type, settings), castTo(b, type, settings)] : [a, b];
}

function adapt(operand: Expr, other: Expr, operator: Comparison, settings: Settings): Expr {
  const { type } = operand;
  if (isIntegral(type) && other.type.kind === "decimal") {
    const isSized = operand.kind === "literal" && !isNullLiteral(operand) && type.kind !== "tinyint";
    return castTo(operand, isSized ? new DecimalType(ask(operand, digitCount), 0) : decimalTypeFor(type), settings);
  }
  if (settings.ansi || operator !== "=") return operand;
  // With ANSI off, a boolean equals the number 1 or 0. The literal 0.0 is a DECIMAL too narrow for a 1.
  if (other.type.kind === "boolean" && isZero(operand)) return FALSE;
  return type.kind === "boolean" && isNumeric(other.type) && !isZero(other)
    ? castTo(operand, other.type, settings)
    : operand;
}

function isZero(expr: Expr): boolean {
  return expr.kind === "literal" && expr.value === 0 && isNumeric(expr.type);
}

function commonType(a: DataType, b: DataType, { ansi, caseSensitive }: Settings): DataType | undefined {
  const tightest = tightestCommonType(a, b, ansi, caseSensitive);
  if (tightest || isNested(a) || isNested(b)) return tightest;
  if (ansi || (a.kind !== "string" && b.kind !== "string")) return widerType([a, b], ansi);
  const other = a.kind === "string" ? b : a;
  // A DECIMAL without a fraction is treated like an integer: the string is cast to it.
  if (other.kind === "decimal" && other.scale > 0) return DOUBLE;
  return ["string", "interval", "dayTimeInterval", "yearMonthInterval"].includes(other.kind) ? undefined : other;
}

/**
 * Orders an integer against a DECIMAL literal by rounding the literal: `i > 1.5` is `i > 1`.
 * A literal beyond BIGINT decides the comparison, even for a NULL. Undefined for other operands.
 */
export function roundDecimalBound(operator: Comparison, left: Expr, right: Expr): Operands | Expr | undefined {
  const boundIsRight = isIntegral(left.type);
  const [integer, bound] = boundIsRight ? [left, right] : [right, left];
  if (operator === "=" || !isIntegral(integer.type)) return undefined;
  if (bound.kind !== "literal" || bound.type.kind !== "decimal" || bound.value === null) return undefined;
  const floor = rescale(bound.value as Long, bound.type.scale, 0, "FLOOR");
  const ceiling = rescale(bound.value as Long, bound.type.scale, 0, "CEILING");
  const wantsBelow = operator.startsWith("<") === boundIsRight;
  if (ceiling > LONG_MAX) return wantsBelow ? TRUE : FALSE;
  if (floor < LONG_MIN) return wantsBelow ? FALSE : TRUE;
  const rounded = literal(wantsBelow === operator.endsWith("=") ? floor : ceiling, BIGINT);
  return boundIsRight ? [integer, rounded] : [rounded, integer];
}
