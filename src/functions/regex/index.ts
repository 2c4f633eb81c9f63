import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { orderingOf } from "../../runtime/ordering.js";
import type { JavaRegex } from "../../runtime/regex/regex.js";
import { regexReplace, regexReplacement } from "../../runtime/regex/replace.js";
import {
  bareJavaRegex,
  javaRegex,
  regexCount,
  regexExtract,
  regexExtractAll,
  regexPosition,
  regexSubstring,
  regexTest,
} from "../../runtime/regex/search.js";
import { collatedStringToMap, regexSplit, stringToMap } from "../../runtime/regex/split.js";
import { call, data, invoke, literal, prepare, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { ArrayType, BOOLEAN, INT, MapType, OPAQUE, STRING } from "../../types/data-type.js";
import { exactly } from "../../types/type-class.js";
import { REBUILDS_TEXT } from "../costs.js";
import { built, type CallContext, declare, optional, type Signature } from "../declare.js";
import { withDefaults } from "../display.js";
import { family } from "../registry.js";
import { collationNameOf, hasDefaultCollation, requirePatternCollation, searching } from "../strings/collated.js";
import { untilNull } from "../until-null.js";

/** The pattern, prepared to ignore case if the subject's collation does. */
function regexFor(subject: Expr, pattern: Expr, context: CallContext, compile = javaRegex): Expr {
  requirePatternCollation(subject, context);
  refuseTrimming(pattern, context);
  return call(compile, [pattern, data(!hasDefaultCollation(subject))], OPAQUE, { prepared: true, nodes: nodesOfRegex });
}

/** For a body that takes its number before the pattern, so that a NULL number spares a bad pattern its error. */
function withNumber(otherwise: number, build: (args: readonly Expr[], context: CallContext) => Expr): Signature {
  return built([STRING, STRING, optional(INT)], ([subject, pattern, number = literal(otherwise, INT)], context) =>
    untilNull([subject, pattern, number], [], (args) => build(args, context)),
  );
}

const REGEX_SIZE_PER_NODE = 50;

/** A few characters of a regular expression can stand for thousands of ranges, which take as much room as nodes do. */
function nodesOfRegex(regex: JavaRegex | null): number {
  return (regex?.parsed.size ?? 0) / REGEX_SIZE_PER_NODE;
}

/** Allows any collation but one that trims. */
function refuseTrimming(text: Expr, context: CallContext): void {
  if (collationNameOf(text).endsWith("_RTRIM")) requirePatternCollation(text, context);
}

function checkPosition(position: Expr, context: CallContext): void {
  if (!position.constant) {
    throw new SqlError(Conditions.DATATYPE_MISMATCH, "The position of `regexp_replace` must be a constant.", {
      subclass: "NON_FOLDABLE_INPUT",
    });
  }
  const value = context.evaluate(position);
  if (typeof value === "number" && value < 1) {
    throw new SqlError(
      Conditions.DATATYPE_MISMATCH,
      `The position of \`regexp_replace\` counts from 1, but is ${value}.`,
      {
        subclass: "VALUE_OUT_OF_RANGE",
      },
    );
  }
}

function toMap(
  [text, pairs = literal(",", STRING), key = literal(":", STRING)]: readonly Expr[],
  context: CallContext,
) {
  const type = new MapType(text.type, text.type, true);
  const ordering = prepare(orderingOf, data(text.type));
  if (hasDefaultCollation(text)) {
    const delimiters = [pairs, key].map((pattern) => regexFor(text, pattern, context, bareJavaRegex));
    return invoke(stringToMap, [text, ...delimiters, ordering, STATE], type, { cost: REBUILDS_TEXT });
  }
  refuseTrimming(text, context);
  return searching(collatedStringToMap, [text, pairs, key, ordering], type, context, { cost: REBUILDS_TEXT });
}

export const regex = family("regex", [
  declare({
    names: ["rlike", "regexp", "regexp_like"],
    description: "Whether a Java regular expression matches somewhere in the string.",
    example: ["'W-74' RLIKE '^[A-Z]-[0-9]+$'", "true"],
    display: (args, name) => `${name.toUpperCase()}(${args.join(", ")})`,
    signatures: [
      built([STRING, STRING], ([subject, pattern], context) =>
        invoke(regexTest, [subject, regexFor(subject, pattern, context), STATE], BOOLEAN, { bytes: "regexTest" }),
      ),
    ],
  }),
  declare({
    names: ["regexp_count"],
    description: "How often a regular expression matches in the string.",
    example: ["regexp_count('tungsten', '[nt]')", "4"],
    signatures: [
      built([STRING, STRING], ([subject, pattern], context) =>
        invoke(regexCount, [subject, regexFor(subject, pattern, context), STATE], INT, { bytes: "regexCount" }),
      ),
    ],
  }),
  declare({
    names: ["regexp_instr"],
    description: "Where the first match of a regular expression starts, counting from 1; 0 if there is none.",
    example: ["regexp_instr('tungsten', 's.e')", "5"],
    display: withDefaults(2, "0"),
    signatures: [
      withNumber(0, ([subject, pattern, group], context) =>
        invoke(regexPosition, [subject, group, regexFor(subject, pattern, context), STATE], INT),
      ),
    ],
  }),
  declare({
    names: ["regexp_substr"],
    description: "The first match of a regular expression; NULL if there is none, or if it is empty.",
    example: ["regexp_substr('melts at 3422 C', '[0-9]+')", "3422"],
    signatures: [
      built([STRING, STRING], ([subject, pattern], context) =>
        invoke(regexSubstring, [subject, regexFor(subject, pattern, context), STATE], subject.type, {
          returnsNull: true,
          bounded: true,
        }),
      ),
    ],
  }),
  declare({
    names: ["regexp_extract"],
    description: "A group of the first match, by default group 1; the empty string if there is none.",
    example: ["regexp_extract('W-74', '([A-Z])-([0-9]+)', 2)", "74"],
    display: withDefaults(2, "1"),
    signatures: [
      withNumber(1, ([subject, pattern, group], context) =>
        invoke(regexExtract, [subject, group, regexFor(subject, pattern, context), STATE], subject.type, {
          bounded: true,
          bytes: "regexExtract",
        }),
      ),
    ],
  }),
  declare({
    names: ["regexp_extract_all"],
    description: "A group of every match, by default group 1.",
    example: ["regexp_extract_all('W-74, Fe-26', '-([0-9]+)')", '["74","26"]'],
    display: withDefaults(2, "1"),
    signatures: [
      withNumber(1, ([subject, pattern, group], context) =>
        invoke(
          regexExtractAll,
          [subject, group, regexFor(subject, pattern, context), STATE],
          new ArrayType(subject.type),
        ),
      ),
    ],
  }),
  declare({
    names: ["regexp_replace"],
    description: "Replaces every match from a constant position on. In the replacement, `$1` is the first group.",
    example: ["regexp_replace('W-74', '(.)-(.+)', '$2 is $1')", "74 is W"],
    display: withDefaults(3, "1"),
    signatures: [
      built(
        [STRING, STRING, STRING, optional(INT)],
        ([subject, pattern, text, position = literal(1, INT)], context) => {
          checkPosition(position, context);
          const replacement = prepare(regexReplacement, regexFor(subject, pattern, context), text);
          return invoke(regexReplace, [subject, position, replacement, STATE], subject.type, {
            cost: { character: 1 },
            bytes: "regexReplace",
          });
        },
      ),
    ],
  }),
  declare({
    names: ["split"],
    description:
      "The parts of a string between the matches of a regular expression; at most `limit`, if that is positive.",
    example: ["split('W, Fe;Cu', '[,;] *')", '["W","Fe","Cu"]'],
    display: withDefaults(2, "-1"),
    signatures: [
      withNumber(-1, ([subject, pattern, limit], context) => {
        const regex = regexFor(subject, pattern, context, bareJavaRegex);
        return invoke(regexSplit, [subject, limit, regex, STATE], new ArrayType(subject.type, false));
      }),
    ],
  }),
  declare({
    names: ["str_to_map"],
    description:
      "Splits a string into pairs and each into key and value, at regular expressions: by default `,` and `:`.",
    example: ["str_to_map('W=74;Fe=26', ';', '=')", '{"Fe":"26","W":"74"}'],
    display: withDefaults(1, ",", ":"),
    signatures: [built([exactly(STRING), optional(exactly(STRING)), optional(exactly(STRING))], toMap)],
  }),
]);
