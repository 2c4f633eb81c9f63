// Every value that leaves a tree passes through one of these calls. They are volatile, so each result is a new object,
// and the pass that adds limits charges them for all that they hand over, however much of it is shared.

import { isBinary, OUTPUT } from "../limits/costs.js";
import { withOwnBytes } from "../runtime/boundary/detach.js";
import {
  makeRecord,
  makeTuple,
  type OutputOptions,
  outputWriterFor,
  requireDistinctNames,
} from "../runtime/boundary/write.js";
import { withOwnVariants } from "../runtime/variant/own.js";
import { call, data, STATE } from "../tree/build.js";
import type { Expr, Traits } from "../tree/expr.js";
import { OPAQUE } from "../types/data-type.js";
import { containsType, hasVariant, isNested } from "../types/predicates.js";

const ROW: Traits = { acceptsNulls: true, throws: false, volatile: true, cost: OUTPUT };

/** A result in the form in which the caller gets it. */
export function toOutput(expr: Expr, options: OutputOptions): Expr {
  const writer = outputWriterFor(expr.type, options);
  if (!writer) return expr;
  const args = [ownVariants(expr), data(expr.type), data(options)].slice(0, writer.length);
  return call(writer, args, OPAQUE, { volatile: true }, expr.span);
}

/** A result that a sink keeps as kernels hold it. A program does this to any root that has not been handed over. */
export function toKept(given: Expr): Expr {
  const expr = ownVariants(given);
  const hasBytes = containsType(expr.type, isBinary);
  if (!hasBytes && !isNested(expr.type)) return expr;
  const traits = { volatile: true, throws: false, bounded: true };
  return call(hasBytes ? withOwnBytes : unchanged, [expr], expr.type, traits, expr.span);
}

/** No limit has yet been held to a VARIANT that was read in place. */
export function ownVariants(expr: Expr): Expr {
  if (!hasVariant(expr.type)) return expr;
  const traits = { volatile: true, bounded: true, scans: false } as const;
  return call(withOwnVariants, [expr, data(expr.type), STATE], expr.type, traits, expr.span);
}

const unchanged = (value: unknown): unknown => value;

/** A row for the caller. */
export function toRecord(names: readonly string[], values: readonly Expr[], options: OutputOptions): Expr {
  requireDistinctNames(names);
  const args = [data(names), ...values.map((value) => toOutput(value, options))];
  return call(makeRecord, args, OPAQUE, { ...ROW, operator: "record", scans: false });
}

/** A row of values as kernels hold them. */
export function toTuple(values: readonly Expr[]): Expr {
  const scans = ({ type }: Expr): boolean => type.kind === "string";
  return call(makeTuple, values.map(toKept), OPAQUE, { ...ROW, operator: "tuple", scans });
}
