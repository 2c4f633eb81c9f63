import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import {
  binaryBitLength,
  binaryLength,
  binaryOverlay,
  binaryPad,
  binarySubstring,
  characterCount,
  stringBitLength,
  stringOverlay,
  stringPad,
  stringRight,
  stringSubstring,
} from "../../runtime/strings/characters.js";
import { utf8Length } from "../../runtime/strings/utf8.js";
import { call, data, invoke, literal, STATE } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { BINARY, INT, STRING } from "../../types/data-type.js";
import { built, declare, direct, optional, type Signature } from "../declare.js";
import { type Display, withDefaults, withStringDefaults } from "../display.js";
import { allStringsOrAllBinaries, isBinary, STRING_OR_BINARY } from "./arguments.js";

const SAFE = { throws: false, bounded: true } as const;
const INT_MAX = 0x7fffffff;

function substring([text, position, length = literal(INT_MAX, INT)]: readonly Expr[]): Expr {
  const args = [text, position, length];
  if (isBinary(text)) return call(binarySubstring, args, text.type, SAFE);
  return call(stringSubstring, args, text.type, { ...SAFE, bytes: "substring" });
}

function overlay([text, insert, position, length = literal(-1, INT)]: readonly Expr[]): Expr {
  if (isBinary(text) !== isBinary(insert)) {
    const reason = "`overlay` takes two strings or two binaries. Cast one of them.";
    throw new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass: "DATA_DIFF_TYPES" });
  }
  return call(isBinary(text) ? binaryOverlay : stringOverlay, [text, insert, position, length], text.type, {
    throws: false,
  });
}

function padding(onLeft: boolean): Signature {
  return built([STRING_OR_BINARY, INT, optional(STRING_OR_BINARY)], ([given, length, filler], context) => {
    const blank = isBinary(given) ? literal(new Uint8Array(1), BINARY) : literal(" ", given.type);
    const [text, pad] = allStringsOrAllBinaries([given, filler ?? blank], context);
    const args = [text, length, pad, data(onLeft), STATE];
    return isBinary(text) ? call(binaryPad, args, text.type, {}) : call(stringPad, args, text.type, { bytes: "pad" });
  });
}

const displayPadding: Display = (args, name, call) =>
  withStringDefaults(2, call.type.kind === "binary" ? "X'00'" : " ")(args, name, call);

export const slicingFunctions = [
  declare({
    names: ["length", "len", "char_length", "character_length"],
    description: "The number of code points in a string, or of bytes in a binary.",
    example: ["length('wolf🐺')", "5"],
    signatures: [
      direct([STRING], INT, characterCount, { ...SAFE, bytes: "length" }),
      direct([BINARY], INT, binaryLength, SAFE),
    ],
  }),
  declare({
    names: ["octet_length"],
    description: "The number of bytes in a binary, or in a string's UTF-8.",
    example: ["octet_length('wolf🐺')", "8"],
    signatures: [
      direct([STRING], INT, utf8Length, { ...SAFE, bytes: "octets" }),
      direct([BINARY], INT, binaryLength, SAFE),
    ],
  }),
  declare({
    names: ["bit_length"],
    description: "The number of bits in a binary, or in a string's UTF-8.",
    example: ["bit_length('wolf')", "32"],
    signatures: [direct([STRING], INT, stringBitLength, SAFE), direct([BINARY], INT, binaryBitLength, SAFE)],
  }),
  declare({
    names: ["substring", "substr"],
    description: "The part that starts at a position, counted from 1 or back from -1, with an optional length.",
    example: ["substring('tungsten' FROM 5 FOR 3)", "ste"],
    display: withDefaults(2, `${INT_MAX}`),
    signatures: [built([STRING_OR_BINARY, INT, optional(INT)], substring)],
  }),
  declare({
    names: ["left"],
    description: "The first characters of a string, or bytes of a binary.",
    example: ["left('tungsten', 4)", "tung"],
    signatures: [built([STRING_OR_BINARY, INT], ([text, length]) => substring([text, literal(1, INT), length]))],
  }),
  declare({
    names: ["right"],
    description: "The last characters of a string.",
    example: ["right('tungsten', 3)", "ten"],
    signatures: [
      built([STRING, INT], (args) =>
        invoke(stringRight, args, args[0].type, { ...SAFE, returnsNull: true, bytes: "right" }),
      ),
    ],
  }),
  declare({
    names: ["overlay"],
    description: "Writes one string or binary over another from a position on, in place of its own or a given length.",
    example: ["overlay('tungsten' PLACING '-' FROM 5 FOR 0)", "tung-sten"],
    display: withDefaults(3, "-1"),
    signatures: [built([STRING_OR_BINARY, STRING_OR_BINARY, INT, optional(INT)], overlay)],
  }),
  declare({
    names: ["lpad"],
    description: "Pads on the left, by default with spaces or zero bytes, or cuts the end off, to reach a length.",
    example: ["lpad('74', 5, '0')", "00074"],
    display: displayPadding,
    signatures: [padding(true)],
  }),
  declare({
    names: ["rpad"],
    description: "Pads on the right, by default with spaces or zero bytes, or cuts the end off, to reach a length.",
    example: ["rpad('W', 4, '.-')", "W.-."],
    display: displayPadding,
    signatures: [padding(false)],
  }),
] as const;
