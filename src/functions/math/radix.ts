import * as radix from "../../runtime/numbers/radix.js";
import { data, invoke, STATE } from "../../tree/build.js";
import { BIGINT, BINARY, INT, STRING } from "../../types/data-type.js";
import { oneOf } from "../../types/type-class.js";
import { castTo } from "../cast.js";
import { built, declare, direct } from "../declare.js";

const SHORT_TEXT = { throws: false, bounded: true } as const;

export const radixFunctions = [
  declare({
    names: ["bin"],
    description: "The binary digits of a BIGINT, in two's complement.",
    example: ["bin(22)", "10110"],
    signatures: [direct([BIGINT], STRING, radix.longToBinaryText, SHORT_TEXT)],
  }),
  declare({
    names: ["hex"],
    description: "The hexadecimal digits of a BIGINT, or of the bytes of a binary or string.",
    example: ["hex(3054)", "BEE"],
    signatures: [
      built([oneOf(BIGINT, BINARY, STRING)], ([value], { settings }) => {
        if (value.type.kind === "bigint") return invoke(radix.longToHexText, [value], STRING, SHORT_TEXT);
        const type = value.type.kind === "string" ? value.type : STRING;
        return invoke(radix.bytesToHexText, [castTo(value, BINARY, settings), STATE], type, { bytes: "hex" });
      }),
    ],
  }),
  declare({
    names: ["unhex"],
    description: "The bytes that hexadecimal digits spell; NULL if there is any other character.",
    example: ["unhex('6F6B')", "ok"],
    signatures: [direct([STRING], BINARY, radix.unhexText, { ...SHORT_TEXT, returnsNull: true })],
  }),
  declare({
    names: ["conv"],
    description:
      "Rewrites an unsigned 64-bit number from one base to another; a negative target base gives a signed result.",
    example: ["conv('zz', 36, 10)", "1295"],
    signatures: [
      built([STRING, INT, INT], (args, { settings: { ansi } }) =>
        invoke(radix.convertRadix, [...args, data(ansi)], args[0].type, {
          throws: ansi,
          returnsNull: true,
          bounded: true,
        }),
      ),
    ],
  }),
] as const;
