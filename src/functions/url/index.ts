import { tryUrlDecode, urlDecode, urlEncode } from "../../runtime/url/coding.js";
import { urlPart, urlQueryKey, urlQueryValue } from "../../runtime/url/parts.js";
import { data, invoke, prepare, STATE } from "../../tree/build.js";
import { STRING } from "../../types/data-type.js";
import { exactly } from "../../types/type-class.js";
import { REBUILDS_TEXT } from "../costs.js";
import { built, declare, optional, type Signature } from "../declare.js";
import { family } from "../registry.js";

const SHORTER = { returnsNull: true, bounded: true } as const;
const PART = { returnsNull: true, bounded: true, bytes: "urlPart" } as const;

const PARSE: Signature = /* @__PURE__ */ built(
  [exactly(STRING), exactly(STRING), optional(exactly(STRING))],
  ([url, part, key], { name, settings }) => {
    const isStrict = data(settings.ansi && name === "parse_url");
    return key
      ? invoke(urlQueryValue, [url, part, prepare(urlQueryKey, key), isStrict, STATE], STRING, PART)
      : invoke(urlPart, [url, part, isStrict, STATE], STRING, PART);
  },
);

export const url = family("url", [
  declare({
    names: ["parse_url"],
    description:
      "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF; or the value of one key in its QUERY.",
    example: ["parse_url('https://example.org/metals?symbol=W', 'QUERY', 'symbol')", "W"],
    signatures: [PARSE],
  }),
  declare({
    names: ["try_parse_url"],
    description: "`parse_url`, but NULL for a URL that is not valid.",
    example: ["try_parse_url('not a url', 'HOST')", "NULL"],
    signatures: [PARSE],
  }),
  declare({
    names: ["url_encode"],
    description: "Encodes a string as an HTML form does.",
    example: ["url_encode('W & Fe')", "W+%26+Fe"],
    signatures: [
      built([STRING], ([text]) => invoke(urlEncode, [text, STATE], STRING, { returnsNull: true, cost: REBUILDS_TEXT })),
    ],
  }),
  declare({
    names: ["url_decode"],
    description: "Decodes a string that is encoded as an HTML form.",
    example: ["url_decode('W+%26+Fe')", "W & Fe"],
    signatures: [built([STRING], ([text]) => invoke(urlDecode, [text, STATE], STRING, SHORTER))],
  }),
  declare({
    names: ["try_url_decode"],
    description: "`url_decode`, but NULL for a malformed escape.",
    example: ["try_url_decode('100%')", "NULL"],
    signatures: [built([STRING], ([text]) => invoke(tryUrlDecode, [text, STATE], STRING, SHORTER))],
  }),
]);
