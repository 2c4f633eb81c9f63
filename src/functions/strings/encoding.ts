import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { decodeBase64, encodeBase64, strictBase64Bytes, strictHexBytes } from "../../runtime/strings/base64.js";
import { characterOfCode, firstCodePoint } from "../../runtime/strings/characters.js";
import { decodeInCharset, encodeInCharset } from "../../runtime/strings/charsets.js";
import { attempt, invoke, literal, share } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { BIGINT, BINARY, INT, STRING } from "../../types/data-type.js";
import { ANY } from "../../types/type-class.js";
import { built, type CallContext, declare, direct, optional, rest } from "../declare.js";
import { choose } from "../operators/conditional.js";
import { constantArgument } from "./arguments.js";

/** Oracle's DECODE: a CASE in which NULL matches NULL. */
function decodeByCases([subject, ...pairs]: readonly Expr[], context: CallContext): Expr {
  const isSearch = (_: Expr, i: number) => i % 2 === 0 && i + 1 < pairs.length;
  const results = pairs.filter((arg, i) => !isSearch(arg, i));
  // Spark's missing default is a NULL of type STRING, and takes part in the result's type.
  if (pairs.length % 2 === 0) results.push(literal(null, STRING));
  return share(subject, (key) => {
    const conditions = pairs.filter(isSearch).map((search) => context.call("<=>", key, search));
    return choose(conditions, results, context);
  });
}

/** Undefined for a format that there is not. */
function toBinary([text, format]: readonly Expr[], context: CallContext): Expr | undefined {
  const name = format ? constantArgument(format, "format", context) : "hex";
  switch (typeof name === "string" ? name.toLowerCase() : name) {
    case null:
      return literal(null, BINARY);
    case "hex":
      return invoke(strictHexBytes, [text], BINARY, { bounded: true, returnsNull: true });
    case "base64":
      return invoke(strictBase64Bytes, [text], BINARY, { bounded: true });
    case "utf-8":
    case "utf8":
      return context.call("encode", text, literal("utf-8", STRING));
    default:
      return undefined;
  }
}

export const encodingFunctions = [
  declare({
    names: ["ascii"],
    description: "The code point of the first character, or 0 for an empty string.",
    example: ["ascii('Wolfram')", "87"],
    signatures: [direct([STRING], INT, firstCodePoint, { throws: false, bytes: "codePoint" })],
  }),
  declare({
    names: ["char", "chr"],
    description: "The character whose code is the number modulo 256; empty for a negative number.",
    example: ["char(87)", "W"],
    signatures: [direct([BIGINT], STRING, characterOfCode, { throws: false, bounded: true })],
  }),
  declare({
    names: ["base64"],
    description: "The bytes in Base64, in lines of 76 characters.",
    example: ["base64('ore')", "b3Jl"],
    signatures: [direct([BINARY], STRING, encodeBase64, { throws: false, bytes: "base64" })],
  }),
  declare({
    names: ["unbase64"],
    description: "The bytes that Base64 text spells. Foreign characters are skipped.",
    example: ["unbase64('b3Jl')", "ore"],
    signatures: [direct([STRING], BINARY, decodeBase64, { bounded: true })],
  }),
  declare({
    names: ["encode"],
    description: "The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.",
    example: ["hex(encode('é', 'UTF-16LE'))", "E900"],
    independentCollations: true,
    signatures: [direct([STRING, STRING], BINARY, encodeInCharset, { returnsNull: true })],
  }),
  declare({
    names: ["decode"],
    description:
      "With two arguments, the text of bytes in a charset. With more, the result that follows the first match for a value, or a last default.",
    example: ["decode(2, 1, 'ore', 2, 'bar', 'other')", "bar"],
    independentCollations: true,
    signatures: [
      direct([BINARY, STRING], STRING, decodeInCharset, { bounded: true, returnsNull: true }),
      built([ANY, ANY, ANY, rest(ANY)], decodeByCases),
    ],
  }),
  declare({
    names: ["to_binary"],
    description: "The bytes that a string spells in a constant format: `hex` (the default), `base64` or `utf-8`.",
    example: ["to_binary('6F7265')", "ore"],
    independentCollations: true,
    signatures: [
      built([STRING, optional(STRING)], (args, context) => {
        const bytes = toBinary(args, context);
        if (bytes) return bytes;
        const reason = "The format of `to_binary` must be 'hex', 'base64', 'utf-8' or 'utf8'.";
        throw new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass: "INVALID_ARG_VALUE" });
      }),
    ],
  }),
  declare({
    names: ["try_to_binary"],
    description: "`to_binary` that gives NULL instead of an error.",
    example: ["try_to_binary('ore', 'hex')", "NULL"],
    independentCollations: true,
    signatures: [
      built([STRING, optional(STRING)], (args, context) => attempt(toBinary(args, context) ?? literal(null, BINARY))),
    ],
  }),
] as const;
