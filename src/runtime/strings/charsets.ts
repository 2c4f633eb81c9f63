import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { bytesAsLatin1 } from "./affixes.js";
import { characterCount, codePointWidth } from "./characters.js";
import { decodeUtf8, encodeUtf8, fromJavaString, makeValidUtf8 } from "./utf8.js";

const BYTE_ORDER_MARK = 0xfeff;
// Appending one character at a time would take 32 bytes for each.
const CHUNK_LENGTH = 4096;

function unknownCharset(charset: string): SqlError {
  return new SqlError(
    Conditions.INVALID_PARAMETER_VALUE,
    `There is no charset '${abbreviate(charset)}'. Use US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.`,
    { subclass: "CHARSET" },
  );
}

export function requireCharset(charset: string): void {
  encodeInCharset("", charset);
}

export function encodeInCharset(given: string, charset: string): Uint8Array {
  const text = makeValidUtf8(given);
  switch (charset.toLowerCase()) {
    case "utf-8":
      return encodeUtf8(text);
    case "us-ascii":
      return encodeSingleBytes(text, 0x7f, charset);
    case "iso-8859-1":
      return encodeSingleBytes(text, 0xff, charset);
    case "utf-16":
      return encodeUtf16(text && String.fromCharCode(BYTE_ORDER_MARK) + text, false);
    case "utf-16be":
      return encodeUtf16(text, false);
    case "utf-16le":
      return encodeUtf16(text, true);
    case "utf-32":
      return encodeUtf32(text);
    default:
      throw unknownCharset(charset);
  }
}

function encodeSingleBytes(text: string, highest: number, charset: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) > highest) {
      const reason = `${charset} has no ${String.fromCodePoint(text.codePointAt(i) as number)}. Use UTF-8.`;
      throw new SqlError(Conditions.MALFORMED_CHARACTER_CODING, reason);
    }
    bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUtf32(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * characterCount(text)));
  for (let i = 0, at = 0; i < text.length; i += codePointWidth(text, i), at += 4)
    view.setUint32(at, text.codePointAt(i) as number);
  return new Uint8Array(view.buffer);
}

export function decodeInCharset(bytes: Uint8Array, charset: string): string {
  const text = decodeUnchecked(bytes, charset);
  if (text?.isWellFormed()) return text;
  throw new SqlError(
    Conditions.MALFORMED_CHARACTER_CODING,
    `The bytes are not valid ${charset}. Name the charset they are in.`,
  );
}

function decodeUnchecked(bytes: Uint8Array, charset: string): string | undefined {
  switch (charset.toLowerCase()) {
    case "utf-8":
      return decodeUtf8(bytes);
    case "us-ascii":
      return bytes.every((byte) => byte < 0x80) ? decodeUtf8(bytes) : undefined;
    case "iso-8859-1":
      return bytesAsLatin1(bytes);
    case "utf-16":
      return decodeMarked(bytes, 2);
    case "utf-16be":
      return decodeUnits(bytes, 2, false);
    case "utf-16le":
      return decodeUnits(bytes, 2, true);
    case "utf-32": {
      // Java lets surrogates through here.
      const text = decodeMarked(bytes, 4);
      return text && fromJavaString(text);
    }
    default:
      throw unknownCharset(charset);
  }
}

/** Big-endian, unless a byte order mark says otherwise. */
function decodeMarked(bytes: Uint8Array, width: 2 | 4): string | undefined {
  const text = decodeUnits(bytes, width, bytes[0] === 0xff && bytes[1] === 0xfe && (width === 2 || bytes[2] === 0));
  return text?.charCodeAt(0) === BYTE_ORDER_MARK ? text.slice(1) : text;
}

function decodeUnits(bytes: Uint8Array, width: 2 | 4, littleEndian: boolean): string | undefined {
  if (bytes.length % width !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  const units: number[] = [];
  for (let at = 0; at < bytes.length; at += width) {
    const unit = width === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
    if (unit > 0x10ffff) return undefined;
    if (units.push(unit) === CHUNK_LENGTH) text += String.fromCodePoint(...units.splice(0));
  }
  return text + String.fromCodePoint(...units);
}
