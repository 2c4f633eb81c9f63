// The parts of a plain URL: a scheme, a host name, and nothing that Java's grammar has a rule of its own for.
import { encodeUtf8 } from "../../../runtime/strings/utf8.js";
import { bytesMatchAt } from "../../../vectors/byte-tests.js";
import { constantOf, type Form, type Span, sourceOf } from "./spans.js";

const PARTS = ["PROTOCOL", "HOST", "PATH", "QUERY", "REF"];
const [SCHEME, HOST, PATH, QUERY, REF] = [0, 1, 2, 3, 4];
const [HASH, AMPERSAND, HYPHEN, DOT, QUESTION_MARK] = [0x23, 0x26, 0x2d, 0x2e, 0x3f];
const AFTER_SCHEME = /* @__PURE__ */ encodeUtf8("://");

/** For each byte, a bit for each part in which it may stand. */
const ALLOWED = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  [/[a-z]/i, /[a-z\d.-]/i, /[\w!$&-/:;=@~]/, /[\w!$&-/:;=?@~]/, /[\w!$&-/:;=?@~]/].reduce(
    (bits, allowed, part) => bits | (Number(allowed.test(String.fromCharCode(byte))) << part),
    0,
  ),
);

interface Wanted {
  readonly part: number;
  /** With its `=`. */
  readonly key: Uint8Array | undefined;
}

function skipPart(bytes: Uint8Array, start: number, end: number, part: number): number {
  let at = start;
  while (at < end && (ALLOWED[bytes[at]] >> part) & 1) at++;
  return at;
}

/** Each label starts and ends with a letter or a digit, and the last starts with a letter. */
function isHostName(bytes: Uint8Array, start: number, end: number): boolean {
  let label = start;
  for (let at = start; at <= end; at++) {
    if (at < end && bytes[at] !== DOT) continue;
    if (at === label || bytes[label] === HYPHEN || bytes[at - 1] === HYPHEN) return false;
    if (at < end) label = at + 1;
  }
  return bytes[label] > 0x39;
}

export const urlPart: Form<Wanted> = {
  prepare(call) {
    const part = PARTS.indexOf(constantOf(call, 1) ?? "");
    if (call.args.length === 4) return part < 0 ? undefined : { part, key: undefined };
    const key = sourceOf(call, 2) ?? "";
    return part === QUERY && /^[\w-]+$/.test(key) ? { part, key: encodeUtf8(`${key}=`) } : undefined;
  },
  run(t, out, { part, key }, url: Span) {
    const { bytes } = t;
    const start = t.bounds[url];
    const end = t.bounds[url + 1];
    const colon = skipPart(bytes, start, end, SCHEME);
    const host = colon + AFTER_SCHEME.length;
    if (colon === start || host > end || !bytesMatchAt(bytes, colon, AFTER_SCHEME)) return undefined;
    const path = skipPart(bytes, host, end, HOST);
    const query = path < end && bytes[path] === 0x2f ? skipPart(bytes, path, end, PATH) : path;
    const ref = query < end && bytes[query] === QUESTION_MARK ? skipPart(bytes, query + 1, end, QUERY) : query;
    const stop = ref < end && bytes[ref] === HASH ? skipPart(bytes, ref + 1, end, REF) : ref;
    if (stop < end || !isHostName(bytes, host, path)) return undefined;
    if (part === SCHEME) return t.slice(out, start, colon);
    if (part === HOST) return t.slice(out, host, path);
    if (part === PATH) return t.slice(out, path, query);
    if (part === REF) return ref < end ? t.slice(out, ref + 1, end) : t.none();
    if (!key) return query < ref ? t.slice(out, query + 1, ref) : t.none();
    for (let pair = query + 1, at = pair; at <= ref; at++) {
      if (at < ref && bytes[at] !== AMPERSAND) continue;
      if (pair + key.length <= at && bytesMatchAt(bytes, pair, key)) return t.slice(out, pair + key.length, at);
      pair = at + 1;
    }
    return t.none();
  },
  isWorthDecoding: true,
};
