import { localeTag } from "../../runtime/collation/collation.js";
import { parseCollationName } from "../../runtime/collation/names.js";
import {
  lowerCase,
  lowerCaseIn,
  titleCase,
  titleCaseIn,
  upperCase,
  upperCaseIn,
  wordSegmenter,
} from "../../runtime/strings/letter-case.js";
import { call, data, invoke, prepare, STATE } from "../../tree/build.js";
import type { Body, Expr } from "../../tree/expr.js";
import { STRING } from "../../types/data-type.js";
import { REBUILDS_TEXT } from "../costs.js";
import { built, declare, type Signature } from "../declare.js";
import { collationNameOf } from "./collated.js";

/** A locale's collation brings that locale's rules of case, such as the Turkish dotless i. */
function caseSignature(plain: Body, inLocale: Body, bytes: "lower" | "upper"): Signature {
  return built([STRING], ([text]) => {
    const { base } = parseCollationName(collationNameOf(text));
    if (base.startsWith("UTF8_")) return call(plain, [text], text.type, { throws: false, bytes });
    return call(inLocale, [text, data(localeTag(base))], text.type, { throws: false });
  });
}

function initcap([text]: readonly Expr[]): Expr {
  const { base } = parseCollationName(collationNameOf(text));
  if (base === "UTF8_BINARY")
    return invoke(titleCase, [text], text.type, { throws: false, cost: REBUILDS_TEXT, bytes: "initcap" });
  const locale = localeTag(base === "UTF8_LCASE" ? "UNICODE" : base);
  return invoke(titleCaseIn, [text, data(locale), prepare(wordSegmenter), STATE], text.type, { cost: REBUILDS_TEXT });
}

export const letterCaseFunctions = [
  declare({
    names: ["lower", "lcase"],
    description: "The string in lower case.",
    example: ["lower('ÉCOLE')", "école"],
    signatures: [caseSignature(lowerCase, lowerCaseIn, "lower")],
  }),
  declare({
    names: ["upper", "ucase"],
    description: "The string in upper case.",
    example: ["upper('straße')", "STRASSE"],
    signatures: [caseSignature(upperCase, upperCaseIn, "upper")],
  }),
  declare({
    names: ["initcap"],
    description: "The string with the first letter of each word in title case, and the others in lower case.",
    example: ["initcap('heavy STONE')", "Heavy Stone"],
    signatures: [built([STRING], initcap)],
  }),
] as const;
