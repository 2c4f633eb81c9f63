import { collationOf } from "../../runtime/collation/collation.js";
import {
  collatedLocate,
  findInSet,
  splitPart,
  stringLocate,
  stringReplace,
  substringIndex,
} from "../../runtime/strings/find.js";
import { coalesce, data, ifElse, invoke, isNull, literal, prepare, STATE, share } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { INT, STRING } from "../../types/data-type.js";
import { REBUILDS_TEXT } from "../costs.js";
import { built, type CallContext, declare, optional } from "../declare.js";
import { withDefaults, withStringDefaults } from "../display.js";
import { untilNull } from "../until-null.js";
import { collationNameOf, hasDefaultCollation, searching } from "./collated.js";

const FROM_THE_START = literal(1, INT);

function locate(text: Expr, needle: Expr, start: Expr, context: CallContext): Expr {
  if (hasDefaultCollation(text))
    return invoke(stringLocate, [text, needle, start], INT, { throws: false, bytes: "locate" });
  return searching(collatedLocate, [text, needle, start], INT, context);
}

/** The start is evaluated first. A NULL gives 0, even if a string is NULL too. */
function locateFrom([needle, text, start = FROM_THE_START]: readonly Expr[], context: CallContext): Expr {
  const search = (from: Expr): Expr => untilNull([needle], [text], ([known]) => locate(text, known, from, context));
  if (!start.nullable && !start.throws) return search(start);
  const zero = literal(0, INT);
  return share(start, (from) => ifElse(isNull(from), zero, search(coalesce([from, zero]))));
}

export const findingFunctions = [
  declare({
    names: ["instr"],
    description: "The position, from 1, at which the second string first stands in the first; or 0.",
    example: ["instr('tungsten', 'n')", "3"],
    signatures: [built([STRING, STRING], ([text, needle], context) => locate(text, needle, FROM_THE_START, context))],
  }),
  declare({
    names: ["locate", "position"],
    description:
      "The position, from 1, at which the first string stands in the second, from an optional start on; or 0.",
    example: ["locate('n', 'tungsten', 4)", "8"],
    display: withDefaults(2, "1"),
    signatures: [built([STRING, STRING, optional(INT)], locateFrom)],
  }),
  declare({
    names: ["find_in_set"],
    description: "The position, from 1, of a string in a list with commas between its items; or 0.",
    example: ["find_in_set('bar', 'ore,bar,wire')", "2"],
    signatures: [
      built([STRING, STRING], (args) =>
        invoke(findInSet, [...args, prepare(collationOf, data(collationNameOf(args[0]))), STATE], INT),
      ),
    ],
  }),
  declare({
    names: ["replace"],
    description: "Replaces each occurrence of a string by another, or by nothing.",
    example: ["replace('2024-02-29', '-', '/')", "2024/02/29"],
    display: withStringDefaults(2, ""),
    signatures: [
      built([STRING, STRING, optional(STRING)], ([text, needle, replacement = literal("", STRING)], context) =>
        searching(stringReplace, [text, needle, replacement], text.type, context, {
          cost: REBUILDS_TEXT,
          bytes: "replace",
        }),
      ),
    ],
  }),
  declare({
    names: ["substring_index"],
    description: "What stands before the nth delimiter; or, for a negative n, after the nth from the end.",
    example: ["substring_index('usr/local/bin', '/', -2)", "local/bin"],
    signatures: [
      built([STRING, STRING, INT], (args, context) =>
        searching(substringIndex, args, args[0].type, context, {
          bounded: true,
          cost: { character: 4 },
          bytes: "substringIndex",
        }),
      ),
    ],
  }),
  declare({
    names: ["split_part"],
    description: "The nth part between delimiters, counted from 1 or back from -1; empty if there is none.",
    example: ["split_part('usr/local/bin', '/', 2)", "local"],
    signatures: [
      built([STRING, STRING, INT], (args, context) =>
        searching(splitPart, args, args[0].type, context, {
          bounded: true,
          cost: { character: 1 },
          returnsNull: true,
          bytes: "splitPart",
        }),
      ),
    ],
  }),
] as const;
