import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { isBytes, isDate, isMap } from "../runtime/boundary/kinds.js";
import { isRecord } from "../runtime/boundary/read-value.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { type Limits, limitExceeded } from "../runtime/limits.js";
import { isDecimal } from "../runtime/numbers/decimal-value.js";
import { LONG_MAX, LONG_MIN } from "../runtime/values.js";
import type { Syntax } from "../syntax/tree.js";
import { mapChildren } from "../syntax/walk.js";
import { DOUBLE } from "../types/data-type.js";
import { checkBuiltSyntax, syntaxOfColumn, withoutAlias } from "./column-syntax.js";
import { refuseSum } from "./operators.js";

/** A JavaScript value as a SQL literal, or the tree of a Column. Types follow inference: a number is an INT if it fits, and else as `wholeNumbers` says. */
export function literalSyntax(value: unknown, limits: Limits, wholeNumbers = "double", depth = 0): Syntax {
  if (depth > limits.depth) throw limitExceeded("depth", limits);
  const built = syntaxOfColumn(value);
  if (built) return checkBuiltSyntax(withoutAlias(built), limits);
  const call = (name: string, args: readonly unknown[]): Syntax => ({
    kind: "call",
    name,
    args: Array.from(args, (arg) => literalSyntax(arg, limits, wholeNumbers, depth + 1)),
    isImplied: true,
  });
  if (value === null || value === undefined) return { kind: "null" };
  if (typeof value === "boolean") return { kind: "boolean", value };
  if (typeof value === "string") return { kind: "string", value: refuseSum(value) };
  if (typeof value === "number") return numberSyntax(value, wholeNumbers);
  if (typeof value === "bigint") {
    return { kind: "number", digits: String(value), suffix: value >= LONG_MIN && value <= LONG_MAX ? "L" : "BD" };
  }
  if (isDecimal(value)) return { kind: "number", digits: value.toString(), suffix: value.scale > 0 ? "" : "BD" };
  if (isBytes(value)) return { kind: "binary", value: new Uint8Array(value) };
  if (isDate(value) && !Number.isNaN(value.getTime())) {
    return { kind: "typed", keyword: "TIMESTAMP", text: value.toISOString() };
  }
  if (Array.isArray(value)) return call("array", value);
  if (isMap(value)) return call("map", [...value].flat());
  if (isRecord(value)) return call("named_struct", Object.entries(value).flat());
  throw new SqlError(Conditions.INVALID_ARGUMENT, `SQL has no value for ${describeValue(value)}. Pass plain data.`);
}

function numberSyntax(value: number, wholeNumbers: string): Syntax {
  if (Object.is(value | 0, value)) return { kind: "number", digits: String(value), suffix: "" };
  const suffix = wholeNumbers === "bigint" && Number.isSafeInteger(value) ? "L" : "D";
  if (Number.isFinite(value) && value !== 0) return { kind: "number", digits: String(value), suffix };
  // SQL has no literal for NaN, the infinities or -0.0.
  return {
    kind: "cast",
    child: { kind: "string", value: value === 0 ? "-0.0" : String(value) },
    type: DOUBLE,
    isTry: false,
  };
}

/** Puts the values in place of `:name` markers. A marker without a value stays, for the analyzer to report. */
export function bindParameters(syntax: Syntax, params: ReadonlyMap<string, Syntax> | undefined): Syntax {
  if (!params) return syntax;
  if (syntax.kind !== "parameter") return mapChildren(syntax, (child) => bindParameters(child, params));
  const value = params.get(syntax.name);
  return value ? { ...value, span: syntax.span } : syntax;
}
