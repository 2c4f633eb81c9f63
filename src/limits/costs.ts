// What calls cost, in steps of at most about 50 ns.

import { DEFAULT_COLLATION } from "../runtime/type-shape.js";
import type { Call, Cost } from "../tree/expr.js";
import type { DataType } from "../types/data-type.js";
import { containsType, isNested } from "../types/predicates.js";

const ORDINARY: Cost = { call: 4, character: 1 / 2, item: 1 };
const OPERATOR: Cost = { call: 1, character: 1 / 4, item: 1 };
const PREPARATION: Cost = { call: 20, character: 8, item: 1 };
/** Hands a value to the caller, as a result or as an argument of their function. */
export const OUTPUT: Cost = { call: 20, character: 1 / 8, item: 6 };

// Finding a FLOAT's shortest digits is a search, and a Uint8Array takes 200 bytes before its first.
const STEPS_TO_PRINT_FLOAT = 100;
export const STEPS_PER_BINARY = 24;
const STEPS_PER_COLLECTION = 8;
const COLLATION_FACTOR = 8;

export function costOf({ traits, args, type }: Call): Cost {
  if (traits.prepared) return PREPARATION;
  const isOperator = traits.inline || (traits.operator && traits.operator !== "array");
  const cost = traits.cost ?? (isOperator ? OPERATOR : traits.volatile ? OUTPUT : ORDINARY);
  const reads = (test: (type: DataType) => boolean): boolean => args.some((arg) => containsType(arg.type, test));
  let { call = ORDINARY.call, character = ORDINARY.character, item = ORDINARY.item } = cost;
  if (type.kind === "string" && reads(isFloat)) {
    call += STEPS_TO_PRINT_FLOAT;
    item += STEPS_TO_PRINT_FLOAT;
  }
  if (isNested(type) && cost === ORDINARY) call += STEPS_PER_COLLECTION;
  if (type.kind === "binary") call += STEPS_PER_BINARY;
  if (cost === OUTPUT && reads(isBinary)) item += STEPS_PER_BINARY;
  if (cost !== OUTPUT && reads(isCollated)) {
    character = Math.max(character, ORDINARY.character) * COLLATION_FACTOR;
    item *= COLLATION_FACTOR;
  }
  return { call, character, item };
}

const isFloat = ({ kind }: DataType): boolean => kind === "float";
export const isBinary = ({ kind }: DataType): boolean => kind === "binary";
const isCollated = (type: DataType): boolean => type.kind === "string" && type.collation !== DEFAULT_COLLATION;
