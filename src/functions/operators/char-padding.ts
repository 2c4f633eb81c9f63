import { characterCount } from "../../runtime/strings/characters.js";
import { coalesce, literal } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { CharType, INT, STRING } from "../../types/data-type.js";
import { knownValue } from "../compare.js";
import type { CallContext } from "../declare.js";

/**
 * Where CHAR columns are compared with each other or with constant strings, Spark pads all to the longest with spaces.
 * Any other operands stay as they are.
 */
export function padForChar(operands: readonly Expr[], context: CallContext): readonly Expr[] {
  if (!operands.some((operand) => declaredLength(operand) !== undefined)) return operands;
  const lengths = operands.map((operand) => declaredLength(operand) ?? constantLength(operand, context));
  if (!lengths.every((length) => length !== undefined)) return operands;
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  return operands.map((operand, i) =>
    lengths[i] < longest ? context.call("rpad", operand, literal(longest, INT)) : operand,
  );
}

/** For IN, the value must be the CHAR column, and the items all columns or all constants. */
export function padListForChar(operands: readonly Expr[], context: CallContext): readonly Expr[] {
  const columns = operands.filter((operand) => declaredLength(operand) !== undefined);
  const applies = columns[0] === operands[0] && (columns.length === 1 || columns.length === operands.length);
  return applies ? padForChar(operands, context) : operands;
}

/** The same value, no longer seen as a CHAR column. */
export function unpadded(expr: Expr): Expr {
  return declaredLength(expr) === undefined ? expr : coalesce([expr]);
}

// A column that has taken on a collation stands under a cast in Spark.
function declaredLength(expr: Expr): number | undefined {
  return expr.kind === "column" && expr.type === STRING && expr.field.dataType instanceof CharType
    ? expr.field.dataType.length
    : undefined;
}

function constantLength(expr: Expr, context: CallContext): number | undefined {
  // An untyped NULL makes Spark cast all the operands, which hides the column.
  if (expr.type.kind !== "string") return undefined;
  const value = knownValue(expr, context);
  if (value === null) return 0;
  return typeof value === "string" ? characterCount(value) : undefined;
}
