// The implicit casts that Spark gives the two operands of an arithmetic or bitwise operator, in the order of its rules.

import * as Conditions from "../../../errors/conditions.js";
import { SqlError } from "../../../errors/sql-error.js";
import { digitCount } from "../../../runtime/numbers/decimal.js";
import type { Expr } from "../../../tree/expr.js";
import { ask, isNullLiteral } from "../../../tree/parameters.js";
import type { Settings } from "../../../tree/settings.js";
import { decimalTypeFor, tightestCommonType } from "../../../types/coercion.js";
import { BIGINT, type DataType, DecimalType, DOUBLE } from "../../../types/data-type.js";
import { isFloating, isIntegral, isNested, isNumeric, sameType } from "../../../types/predicates.js";
import { INTEGRAL, NUMERIC, type TypeClass, typeClass } from "../../../types/type-class.js";
import { castTo } from "../../cast.js";

type Operands = readonly [Expr, Expr];

const DIVISIBLE = typeClass("NUMERIC", ({ kind }) => kind === "double" || kind === "decimal", DOUBLE);
const WHOLLY_DIVISIBLE = typeClass(
  "INTEGRAL or DECIMAL",
  ({ kind }) => kind === "bigint" || kind === "decimal",
  BIGINT,
);

/** Gives two operands of one type that the operator takes, or two DECIMALs, which keep their own sizes. */
export function coerceOperands(operator: string, left: Expr, right: Expr, settings: Settings): Operands {
  const isBitwise = operator === "&" || operator === "|" || operator === "^";
  const expected = isBitwise
    ? INTEGRAL
    : operator === "/"
      ? DIVISIBLE
      : operator === "div"
        ? WHOLLY_DIVISIBLE
        : NUMERIC;
  let operands: Operands = [left, right];
  const convert = (target: (operand: Expr, other: DataType) => DataType | undefined): void => {
    const [a, b] = operands;
    operands = [castTo(a, target(a, b.type) ?? a.type, settings), castTo(b, target(b, a.type) ?? b.type, settings)];
  };
  const mismatch = (subclass: string): SqlError => operandMismatch(subclass, operator, left, right, expected);

  if (settings.ansi && isStringBesideAtom(left.type, right.type)) {
    const differInCollation = left.type.kind === right.type.kind && !sameType(left.type, right.type);
    throw mismatch(differInCollation ? "BINARY_OP_DIFF_TYPES" : "BINARY_OP_WRONG_TYPE");
  }
  convert(({ type }, other) => stringTarget(type, other, settings.ansi));
  convert(decimalTarget);
  if (operator === "/" && operands[0].type.kind !== "decimal" && operands.every(isNumberOrNull)) convert(() => DOUBLE);
  if (operator === "div") convert(({ type }) => (isIntegral(type) ? BIGINT : undefined));

  const [a, b] = operands.map((operand) => operand.type);
  if (a.kind === "decimal" && b.kind === "decimal" && !isBitwise) return operands;
  if (a.kind === "void" && b.kind === "void") {
    convert(() => expected.defaultType);
  } else if (sameType(a, b)) {
    if (!expected.accepts(a)) throw mismatch("BINARY_OP_WRONG_TYPE");
  } else {
    const common = tightestCommonType(a, b, settings.ansi);
    if (!common || !expected.accepts(common)) throw mismatch("BINARY_OP_DIFF_TYPES");
    convert(() => common);
  }
  return operands;
}

/** With ANSI on, a string takes the type of such an operand, or gives a NULL its own; no operator takes the result. */
function isStringBesideAtom(a: DataType, b: DataType): boolean {
  const isAtom = (type: DataType): boolean => !isNumeric(type) && !isNested(type) && !/interval/i.test(type.kind);
  return (a.kind === "string" && isAtom(b)) || (b.kind === "string" && isAtom(a));
}

function stringTarget(type: DataType, other: DataType, ansi: boolean): DataType | undefined {
  if (!ansi) return type.kind === "string" ? DOUBLE : undefined;
  const number = type.kind === "string" ? other : other.kind === "string" ? type : undefined;
  if (!number || !isNumeric(number)) return undefined;
  return isIntegral(number) ? BIGINT : DOUBLE;
}

function decimalTarget(operand: Expr, other: DataType): DataType | undefined {
  if (operand.type.kind === "decimal") return isFloating(other) ? DOUBLE : undefined;
  if (other.kind !== "decimal" || !isIntegral(operand.type)) return undefined;
  // A literal takes only the digits that it needs, which leaves more for the fraction. Spark forgets TINYINT here.
  const isMeasured = operand.kind === "literal" && !isNullLiteral(operand) && operand.type.kind !== "tinyint";
  return isMeasured ? new DecimalType(ask(operand, digitCount), 0) : decimalTypeFor(operand.type);
}

function isNumberOrNull({ type }: Expr): boolean {
  return isNumeric(type) || type.kind === "void";
}

function operandMismatch(subclass: string, operator: string, left: Expr, right: Expr, expected: TypeClass): SqlError {
  return new SqlError(
    Conditions.DATATYPE_MISMATCH,
    `\`${operator}\` cannot combine ${left.type.sql()} with ${right.type.sql()}. Cast the operands to ${expected.name} types.`,
    { subclass },
  );
}
