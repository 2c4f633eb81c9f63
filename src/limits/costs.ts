// What calls cost, in steps of at most about 50 ns. `node --max-old-space-size=256 tools/limits/sweep.js` finds a function that is charged too little.

import { stringToDecimal } from "../runtime/casts/parse-fractional.js";
import { nestedToString } from "../runtime/casts/to-string.js";
import { arrayItem, elementAt, structField } from "../runtime/collections/access.js";
import { arrayLength } from "../runtime/collections/arrays.js";
import { fromCsv } from "../runtime/csv/from-csv.js";
import { toCsv } from "../runtime/csv/to-csv.js";
import { parseCalendarInterval } from "../runtime/datetime/interval-parse.js";
import { formatString } from "../runtime/formats/printf.js";
import { decimalToChar } from "../runtime/formats/to-char.js";
import { toNumber, tryToNumber } from "../runtime/formats/to-number.js";
import { xxHashOf } from "../runtime/hash/hash-values.js";
import { jsonArrayLength } from "../runtime/json/extract.js";
import { fromJson } from "../runtime/json/from-json.js";
import { toJson } from "../runtime/json/to-json.js";
import { doubleToText } from "../runtime/numbers/double-text.js";
import { regexReplace } from "../runtime/regex/replace.js";
import { collatedStringToMap, stringToMap } from "../runtime/regex/split.js";
import { binaryContains } from "../runtime/strings/affixes.js";
import { translateCharacters } from "../runtime/strings/character-set.js";
import { stringReverse } from "../runtime/strings/characters.js";
import { splitPart, stringReplace, substringIndex } from "../runtime/strings/find.js";
import { titleCase, titleCaseIn } from "../runtime/strings/letter-case.js";
import { maskText } from "../runtime/strings/redaction.js";
import { levenshteinDistance } from "../runtime/strings/similarity.js";
import { DEFAULT_COLLATION } from "../runtime/type-shape.js";
import { urlEncode } from "../runtime/url/coding.js";
import type { Body, Call } from "../tree/expr.js";
import type { DataType } from "../types/data-type.js";
import { containsType, isNested } from "../types/predicates.js";

export interface Cost {
  /** For the call itself, in a lambda. */
  readonly call: number;
  /** For each character or byte that it reads. */
  readonly character: number;
  /** For each item of a collection that it reads. */
  readonly item: number;
}

const ORDINARY: Cost = { call: 4, character: 1 / 2, item: 1 };
const OPERATOR: Cost = { call: 1, character: 1 / 4, item: 1 };
const PREPARATION: Cost = { call: 20, character: 8, item: 1 };
/** Hands a value to the caller, as a result or as an argument of their function. */
const OUTPUT: Cost = { call: 20, character: 1 / 8, item: 6 };

// Finding a FLOAT's shortest digits is a search, and a Uint8Array takes 200 bytes before its first.
const STEPS_TO_PRINT_FLOAT = 100;
const STEPS_PER_BINARY = 24;
const STEPS_PER_COLLECTION = 8;
const COLLATION_FACTOR = 8;

const ordinaryBut = (cost: Partial<Cost>, ...bodies: Body[]) =>
  bodies.map((body) => [body, { ...ORDINARY, ...cost }] as const);

const COSTS: ReadonlyMap<Body, Cost> = new Map([
  ...ordinaryBut({ call: 1 }, structField, arrayItem, elementAt, arrayLength),
  ...ordinaryBut({ call: 16 }, decimalToChar, doubleToText, jsonArrayLength, binaryContains),
  ...ordinaryBut({ call: 40 }, toNumber, tryToNumber),
  ...ordinaryBut({ call: 32, item: 16 }, xxHashOf),
  ...ordinaryBut({ call: 16, item: 12 }, nestedToString, toJson, toCsv, formatString),
  ...ordinaryBut({ call: 40, character: 2 }, fromJson, fromCsv),
  ...ordinaryBut({ character: 1 }, splitPart, regexReplace, stringReverse, stringToDecimal),
  ...ordinaryBut({ call: 16, character: 2 }, translateCharacters, stringToMap, collatedStringToMap, urlEncode),
  ...ordinaryBut({ call: 16, character: 2 }, parseCalendarInterval, titleCase, titleCaseIn, stringReplace),
  ...ordinaryBut({ character: 4 }, maskText, levenshteinDistance, substringIndex),
]);

export function costOf({ body, traits, args, type }: Call): Cost {
  if (traits.prepared) return PREPARATION;
  const cost = COSTS.get(body) ?? (traits.inline || traits.operator ? OPERATOR : traits.volatile ? OUTPUT : ORDINARY);
  const reads = (test: (type: DataType) => boolean): boolean => args.some((arg) => containsType(arg.type, test));
  let { call, character, item } = cost;
  if (type.kind === "string" && reads(isFloat)) {
    call += STEPS_TO_PRINT_FLOAT;
    item += STEPS_TO_PRINT_FLOAT;
  }
  if (isNested(type) && cost === ORDINARY) call += STEPS_PER_COLLECTION;
  if (type.kind === "binary") call += STEPS_PER_BINARY;
  if (body === fromJson && containsType(type, isBinary)) character += STEPS_PER_BINARY / '"",'.length;
  if (cost === OUTPUT && reads(isBinary)) item += STEPS_PER_BINARY;
  if (cost !== OUTPUT && reads(isCollated)) {
    character = Math.max(character, ORDINARY.character) * COLLATION_FACTOR;
    item *= COLLATION_FACTOR;
  }
  return { call, character, item };
}

const isFloat = ({ kind }: DataType): boolean => kind === "float";
const isBinary = ({ kind }: DataType): boolean => kind === "binary";
const isCollated = (type: DataType): boolean => type.kind === "string" && type.collation !== DEFAULT_COLLATION;
