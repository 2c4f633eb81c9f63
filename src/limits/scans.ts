// Which operands a call may read from end to end. A body that is not listed here is taken to read them all.

import { makeRecord } from "../runtime/boundary/write.js";
import {
  arrayItem,
  arrayItemOrNull,
  elementAt,
  elementAtOrNull,
  mapLookup,
  structField,
} from "../runtime/collections/access.js";
import { arrayLength, arrayRepeat, arraySlice } from "../runtime/collections/arrays.js";
import { createArray } from "../runtime/collections/construct.js";
import { mapKeys, mapSize, mapValues } from "../runtime/collections/maps.js";
import { callMetered, checkArray, checkMap, checkText, spendOnOperand, weigh } from "../runtime/guards.js";
import { storeRowSlot } from "../runtime/row-slots.js";
import { CHARACTERS_PER_STEP } from "../runtime/run-state.js";
import { concatFewStrings } from "../runtime/strings/concat.js";
import { DEFAULT_COLLATION } from "../runtime/type-shape.js";
import type { Body, Call, Expr, Operator } from "../tree/expr.js";
import type { DataType } from "../types/data-type.js";
import { isNested } from "../types/predicates.js";
import { costOf } from "./costs.js";

/** Reading a literal of up to this many steps is covered by the charge for its node. */
const SMALL_LITERAL = 32;

const ACCESSES = new Set<Body>([
  structField,
  arrayItem,
  arrayItemOrNull,
  elementAt,
  elementAtOrNull,
  mapKeys,
  mapValues,
]);
const LOOKS_AT_NO_ITEM = new Set<Body>([
  ...ACCESSES,
  ...[arrayLength, mapSize, createArray, arrayRepeat, arraySlice, concatFewStrings, makeRecord, storeRowSlot],
  ...[callMetered, checkArray, checkMap, checkText, spendOnOperand],
]);
const COMPARISONS = new Set<Operator | undefined>(["=", "<", "<=", ">", ">=", "in", "inList"]);

export function isSized(type: DataType): boolean {
  return type.kind === "string" || type.kind === "binary" || isNested(type);
}

/** Whether a value can hold one large thing many times over, and so be far larger than the memory that it takes. */
export function canShareStructure(type: DataType): boolean {
  if (type.kind === "array") return isSized(type.elementType);
  if (type.kind === "map") return isSized(type.keyType) || isSized(type.valueType);
  return type.kind === "struct" && type.fields.some((field) => isSized(field.dataType));
}

/** Whether the call gives a part of its first argument. */
export function isAccess(call: Call): boolean {
  return ACCESSES.has(call.body);
}

export function isLargeLiteral(expr: Expr): boolean {
  return (
    expr.kind === "literal" &&
    isSized(expr.type) &&
    weigh(expr.value, 1, 1 / CHARACTERS_PER_STEP, SMALL_LITERAL) > SMALL_LITERAL
  );
}

/** The positions of the operands on whose size the call's time depends. */
export function scannedOperands(call: Call): number[] {
  const { args, body } = call;
  const scanned: number[] = [];
  for (let i = 0; i < args.length; i++) {
    // A higher-order function pays through its lambda.
    if (args[i].kind === "lambda") return [];
    if (args[i].kind === "literal" ? isLargeLiteral(args[i]) : isSized(args[i].type)) scanned.push(i);
  }
  if (scanned.length === 0 || LOOKS_AT_NO_ITEM.has(body)) return [];
  if (scanned.length === 1 && stopsEarly(call, scanned[0])) return [];
  // What takes the state pays a step for each item of a collection itself, but not for what lies inside them.
  if (costOf(call).item > 1 || !args.some((arg) => arg.kind === "state")) return scanned;
  if (body === mapLookup) return scanned.filter((i) => i > 0);
  return scanned.filter((i) => !isNested(args[i].type) || canShareStructure(args[i].type));
}

/** Whether the call reads no more of this operand than the length of the others. */
function stopsEarly({ traits: { operator }, args }: Call, position: number): boolean {
  const { type } = args[position];
  if (type.kind !== "string" || type.collation !== DEFAULT_COLLATION) return false;
  return COMPARISONS.has(operator) || (position === 0 && (operator === "startsWith" || operator === "endsWith"));
}
