import { collationOf, trimTrailingSpaces } from "../../runtime/collation/collation.js";
import {
  collatedCharacterSet,
  exactCharacterSet,
  translateCharacters,
  translationTargets,
  trimCharacters,
  trimLeadingCharacters,
  trimLeadingSpaces,
  trimSpaces,
  trimTrailingCharacters,
} from "../../runtime/strings/character-set.js";
import { DEFAULT_COLLATION } from "../../runtime/type-shape.js";
import { call, data, invoke, prepare, STATE } from "../../tree/build.js";
import type { Body, Expr } from "../../tree/expr.js";
import { STRING } from "../../types/data-type.js";
import { REBUILDS_TEXT } from "../costs.js";
import { built, type CallContext, declare, type Signature } from "../declare.js";
import { collationNameOf, requireSearchCollation } from "./collated.js";

type Side = "trim" | "ltrim" | "rtrim";

const RTRIM = /_RTRIM$/;

/** A single character is compared as it is, even by an RTRIM collation. */
function characterSet(characters: Expr, context: CallContext): Expr {
  requireSearchCollation(characters, context);
  const collation = collationNameOf(characters).replace(RTRIM, "");
  if (collation === DEFAULT_COLLATION) return prepare(exactCharacterSet, characters);
  return prepare(collatedCharacterSet, characters, prepare(collationOf, data(collation)));
}

function trimOfSpaces(body: Body, bytes: Side): Signature {
  return built([STRING], ([text], context) => {
    requireSearchCollation(text, context);
    return call(body, [text], text.type, { throws: false, bounded: true, bytes });
  });
}

function trimOfCharacters(body: Body, bytes: Side, text: Expr, characters: Expr, context: CallContext): Expr {
  const pastSpaces = data(RTRIM.test(collationNameOf(text)));
  return call(body, [text, characterSet(characters, context), STATE, pastSpaces], text.type, { bounded: true, bytes });
}

function trimSignatures(ofSpaces: Body, ofCharacters: Body, bytes: Side): Signature[] {
  return [
    trimOfSpaces(ofSpaces, bytes),
    built([STRING, STRING], ([characters, text], context) =>
      trimOfCharacters(ofCharacters, bytes, text, characters, context),
    ),
  ];
}

function displayTrim(side: string) {
  return (args: readonly string[], name: string): string =>
    args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`;
}

export const trimmingFunctions = [
  declare({
    names: ["trim"],
    description: "Drops spaces from both ends; or, with two arguments, the characters of the first from the second.",
    example: ["trim(BOTH '*_' FROM '_*bold*_')", "bold"],
    display: displayTrim("BOTH"),
    signatures: trimSignatures(trimSpaces, trimCharacters, "trim"),
  }),
  declare({
    names: ["ltrim"],
    description: "Drops spaces from the start; or, with two arguments, the characters of the first from the second.",
    example: ["ltrim('0', '00740')", "740"],
    display: displayTrim("LEADING"),
    signatures: trimSignatures(trimLeadingSpaces, trimLeadingCharacters, "ltrim"),
  }),
  declare({
    names: ["rtrim"],
    description: "Drops spaces from the end; or, with two arguments, the characters of the first from the second.",
    example: ["rtrim('0', '00740')", "0074"],
    display: displayTrim("TRAILING"),
    signatures: trimSignatures(trimTrailingSpaces, trimTrailingCharacters, "rtrim"),
  }),
  declare({
    names: ["btrim"],
    description: "Drops spaces, or the characters of the second argument, from both ends.",
    example: ["btrim('_*bold*_', '*_')", "bold"],
    signatures: [
      trimOfSpaces(trimSpaces, "trim"),
      built([STRING, STRING], ([text, characters], context) =>
        trimOfCharacters(trimCharacters, "trim", text, characters, context),
      ),
    ],
  }),
  declare({
    names: ["translate"],
    description: "Replaces each character of the second argument by the one at its place in the third, or drops it.",
    example: ["translate('1,234.5 kg', ',. ', '.,')", "1.234,5kg"],
    signatures: [
      built([STRING, STRING, STRING], ([text, from, to], context) =>
        invoke(
          translateCharacters,
          [text, characterSet(from, context), prepare(translationTargets, to), STATE],
          text.type,
          { cost: REBUILDS_TEXT, bytes: "translate" },
        ),
      ),
    ],
  }),
] as const;
