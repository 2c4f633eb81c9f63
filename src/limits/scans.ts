import { weigh } from "../runtime/guards.js";
import { CHARACTERS_PER_STEP } from "../runtime/run-state.js";
import { DEFAULT_COLLATION } from "../runtime/type-shape.js";
import type { Call, ColumnRead, Expr, Operator, Path } from "../tree/expr.js";
import { CharType, type DataType } from "../types/data-type.js";
import { containsType, hasVariant, isNested } from "../types/predicates.js";
import { costOf } from "./costs.js";

/** Reading a literal of up to this many steps is covered by the charge for its node. */
const SMALL_LITERAL = 32;

const COMPARISONS = new Set<Operator | undefined>(["=", "<", "<=", ">", ">=", "in", "inList"]);

export function isSized(type: DataType): boolean {
  return type.kind === "string" || type.kind === "binary" || type.kind === "variant" || isNested(type);
}

/** Whether a value can hold one large thing many times over, and so be far larger than the memory that it takes. */
export function canShareStructure(type: DataType): boolean {
  if (type.kind === "array") return isSized(type.elementType);
  if (type.kind === "map") return isSized(type.keyType) || isSized(type.valueType);
  return type.kind === "struct" && type.fields.some((field) => isSized(field.dataType));
}

/** Whether the read pads its values to a CHAR's length, which can be far more than the row's own data. */
export function isPadded(read: ColumnRead | Path): boolean {
  if (read.kind === "path" && !isSized(read.type)) return false;
  return containsType(
    read.kind === "path" ? read.place.type : read.field.dataType,
    (type) => type instanceof CharType && type.length > SMALL_LITERAL * CHARACTERS_PER_STEP,
  );
}

/** Whether its size is known before any row is. */
export function isGiven({ kind }: Expr): boolean {
  return kind === "literal" || kind === "parameter";
}

export function isLargeLiteral(expr: Expr): boolean {
  if (expr.kind === "parameter") return isNested(expr.type);
  return (
    expr.kind === "literal" &&
    isSized(expr.type) &&
    (hasVariant(expr.type) || weigh(expr.value, 1, 1 / CHARACTERS_PER_STEP, SMALL_LITERAL) > SMALL_LITERAL)
  );
}

/** The positions of the operands on whose size the call's time depends. */
export function scannedOperands(call: Call): number[] {
  const { args, traits } = call;
  if (traits.scans === false || traits.gives) return [];
  const scanned: number[] = [];
  for (let i = 0; i < args.length; i++) {
    // A higher-order function pays through its lambda.
    if (args[i].kind === "lambda") return [];
    if (isGiven(args[i]) ? isLargeLiteral(args[i]) : isSized(args[i].type)) scanned.push(i);
  }
  const { scans } = traits;
  if (scans) return scanned.filter((i) => scans(args[i], i));
  if (scanned.length === 0) return [];
  if (scanned.length === 1 && stopsEarly(call, scanned[0])) return [];
  // What takes the state pays a step for each item of a collection itself, but not for what lies inside them.
  if (costOf(call).item > 1 || !args.some((arg) => arg.kind === "state")) return scanned;
  return scanned.filter((i) => !isNested(args[i].type) || canShareStructure(args[i].type));
}

/** Whether the call reads no more of this operand than the length of the others. */
function stopsEarly({ traits: { operator }, args }: Call, position: number): boolean {
  const { type } = args[position];
  if (type.kind !== "string" || type.collation !== DEFAULT_COLLATION) return false;
  return COMPARISONS.has(operator) || (position === 0 && (operator === "startsWith" || operator === "endsWith"));
}
