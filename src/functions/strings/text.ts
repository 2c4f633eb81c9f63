import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { characterCount, quoteString } from "../../runtime/strings/characters.js";
import { randomText } from "../../runtime/strings/random-text.js";
import { maskText, passesLuhnCheck } from "../../runtime/strings/redaction.js";
import { sentenceRules, splitSentences } from "../../runtime/strings/sentences.js";
import { levenshteinDistance, soundexOf } from "../../runtime/strings/similarity.js";
import { invoke, literal, prepare, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { ArrayType, BOOLEAN, INT, STRING } from "../../types/data-type.js";
import { exactly } from "../../types/type-class.js";
import { built, type CallContext, declare, direct, optional } from "../declare.js";
import { withDefaults, withStringDefaults } from "../display.js";
import { randomGenerator, SEED } from "../random/index.js";
import { constantArgument, STRICT_STRING } from "./arguments.js";

const NO_THRESHOLD = literal(0x7fffffff, INT);
const DEFAULT_MASKS = ["X", "x", "n", null];

function mask([text, ...given]: readonly Expr[], context: CallContext): Expr {
  const masks = DEFAULT_MASKS.map((fallback, i) => {
    const character = given[i] ? constantArgument(given[i], "replacement", context) : fallback;
    if (typeof character !== "string" || characterCount(character) === 1) return literal(character, STRING);
    const reason = `Argument ${i + 2} of \`mask\` must be one character, or NULL to keep the original.`;
    throw new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass: "INPUT_SIZE_NOT_ONE" });
  });
  return invoke(maskText, [text, ...masks], text.type, {
    cost: { character: 4 },
    throws: false,
    bounded: true,
    acceptsNulls: true,
    returnsNull: true,
  });
}

function sentences([text]: readonly Expr[]): Expr {
  const type = new ArrayType(new ArrayType(text.type, false), false);
  return invoke(splitSentences, [text, prepare(sentenceRules), STATE], type, { returnsNull: true });
}

function randstr([length, seed]: readonly Expr[], context: CallContext): Expr {
  const count = constantArgument(length, "length", context) ?? 0;
  if (seed) constantArgument(seed, "seed", context);
  return invoke(randomText, [literal(count, INT), randomGenerator(seed, context), STATE], STRING, { volatile: true });
}

export const textFunctions = [
  declare({
    names: ["levenshtein"],
    description:
      "The fewest characters to insert, drop or change to get from one string to another; -1 if over a threshold.",
    example: ["levenshtein('stone', 'atoned')", "2"],
    signatures: [
      built([STRING, STRING, optional(INT)], ([a, b, threshold = NO_THRESHOLD]) =>
        invoke(levenshteinDistance, [a, b, threshold, STATE], INT, { cost: { character: 4 } }),
      ),
    ],
  }),
  declare({
    names: ["soundex"],
    description: "The Soundex code of an English name.",
    example: ["soundex('Wolfram')", "W416"],
    signatures: [direct([exactly(STRING)], STRING, soundexOf, { throws: false, bounded: true })],
  }),
  declare({
    names: ["luhn_check"],
    description: "Whether a string of digits ends in the right Luhn check digit, as card numbers do.",
    example: ["luhn_check('4242424242424242')", "true"],
    signatures: [direct([STRING], BOOLEAN, passesLuhnCheck, { throws: false, returnsNull: true })],
  }),
  declare({
    names: ["mask"],
    description:
      "Hides upper-case letters, lower-case letters, digits and other characters, each behind a constant; NULL keeps them.",
    example: ["mask('Bay 12-c')", "Xxx nn-x"],
    parameterNames: ["str", "upperChar", "lowerChar", "digitChar", "otherChar"],
    defaults: { upperChar: "'X'", lowerChar: "'x'", digitChar: "'n'", otherChar: "NULL" },
    display: withStringDefaults(1, ...DEFAULT_MASKS),
    signatures: [built([STRICT_STRING, ...DEFAULT_MASKS.map(() => optional(STRICT_STRING))], mask)],
  }),
  declare({
    names: ["quote"],
    description: "The string in single quotes, with a backslash before each of its own.",
    example: ['quote("o\'clock")', "'o\\'clock'"],
    signatures: [direct([STRING], STRING, quoteString, { throws: false, returnsNull: true })],
  }),
  declare({
    names: ["sentences"],
    description: "The words of each sentence. A language and a country may follow, and change nothing.",
    example: ["sentences('It glows. Why?')", '[["It","glows"],["Why"]]'],
    display: withDefaults(1, "", ""),
    independentCollations: true,
    signatures: [built([STRING, optional(STRING), optional(STRING)], sentences)],
  }),
  declare({
    names: ["randstr"],
    description: "Random letters and digits, of a constant length and with an optional seed.",
    example: ["randstr(5, 1)", "fYxVf"],
    signatures: [built([INT, optional(SEED)], randstr)],
  }),
] as const;
