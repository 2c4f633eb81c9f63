import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { JsonReader, MALFORMED } from "../../runtime/json/reader.js";
import { DEFAULT_LIMITS } from "../../runtime/limits.js";
import { quoted, type Reading } from "../reading.js";
import { countOf, LONGEST_ROW } from "../text/decode.js";
import { type Json, readJson } from "./values.js";

export interface JsonRecord {
  readonly value: Json;
  readonly text: string;
  readonly line: number;
}

const DIALECT = { comments: true, nonNumericNumbers: true, invalidBytes: true };
// White space, comments, and the byte-order marks and record separators of files that were joined.
const GAP = /(?:[\s\x1a\x1e]+|\/\/[^\n\r]*[\n\r]|\/\*[\s\S]*?\*\/)*/y;
// A fault this near the end of the text may be a word or an escape that was cut in two.
const LONGEST_TOKEN = 10;

/**
 * Cuts text into records as it arrives: the elements of an array, or values one after another, on a line each or not.
 */
export class RecordSplitter {
  private readonly reading: Reading;
  /** Whether an array outside everything holds records, rather than being one. */
  private readonly opensArrays: boolean;
  private readonly newline: string;
  private pending = "";
  private enough = 0;
  /** Where `pending` starts. */
  private line = 1;
  private column = 1;
  private arrayLine: number | undefined;

  constructor(reading: Reading, opensArrays: boolean, newline: string) {
    this.reading = reading;
    this.opensArrays = opensArrays;
    this.newline = newline;
  }

  /** Takes the next piece of text, or nothing at its end, and gives the records that are now complete. */
  push(piece: string | undefined): JsonRecord[] {
    const isLast = piece === undefined;
    this.pending += piece ?? this.newline;
    if (!isLast && this.pending.length < this.enough) return [];
    const text = this.pending;
    const reader = new JsonReader(text, DIALECT, DEFAULT_LIMITS);
    const records: JsonRecord[] = [];
    let at = 0;
    let line = this.line;
    let nextBreak = text.indexOf(this.newline);
    const advance = (to: number): void => {
      for (; nextBreak >= 0 && nextBreak < to; line++) nextBreak = text.indexOf(this.newline, nextBreak + 1);
      at = to;
    };
    const onRepeatedKey = (key: string): void =>
      this.reading.notice(
        `The record on line ${line} repeats the key ${quoted(key)}. The last value is used.`,
        "repeated key",
      );

    for (;;) {
      GAP.lastIndex = at;
      GAP.test(text);
      advance(GAP.lastIndex);
      if (at === text.length) break;
      if (this.passes(text[at], line)) {
        at++;
        continue;
      }
      let value: Json;
      try {
        reader.seekElement(at);
        reader.next();
        value = readJson(reader, onRepeatedKey);
      } catch (error) {
        if (error !== MALFORMED)
          throw error instanceof SqlError ? this.malformed(at, "The record is nested too deeply.") : error;
        if (!isLast && reader.offset + LONGEST_TOKEN >= text.length) break;
        throw reader.offset >= text.length ? this.cutShort(at) : this.unexpected(Math.max(at, reader.offset - 1), line);
      }
      // A number may go on in the next piece.
      if (!isLast && reader.offset === text.length) break;
      records.push({ value, text: text.slice(at, reader.offset), line });
      advance(reader.offset);
    }

    if (isLast && this.arrayLine !== undefined) {
      const reason = `The array that opens on line ${this.arrayLine} is never closed. The file may be cut short.`;
      throw this.malformed(text.trimEnd().length, reason);
    }
    if (text.length - at > LONGEST_ROW) {
      throw this.malformed(at, "The record is too large. Write the rows as an array of objects, or one to a line.");
    }
    this.column = this.columnAt(at);
    this.line = line;
    this.pending = text.slice(at);
    // A long record is tried again only when there is twice as much of it.
    this.enough = 2 * this.pending.length;
    return records;
  }

  /** Whether the character is punctuation between records. */
  private passes(character: string, line: number): boolean {
    if (character === "[" && this.opensArrays && this.arrayLine === undefined) this.arrayLine = line;
    else if (character === "]" && this.arrayLine !== undefined) this.arrayLine = undefined;
    else return character === ",";
    return true;
  }

  private columnAt(offset: number): number {
    const lineStart = this.pending.slice(0, offset).lastIndexOf(this.newline);
    return lineStart < 0 ? this.column + offset : offset - lineStart;
  }

  private cutShort(offset: number): SqlError {
    return this.malformed(offset, "The record that starts here never ends. The file may be cut short.");
  }

  private unexpected(offset: number, recordLine: number): SqlError {
    const character = String.fromCodePoint(this.pending.codePointAt(offset) ?? 0);
    const found = /[\r\n]/.test(character) ? "a line break" : quoted(character);
    const reason = `The record that starts on line ${recordLine} stops being JSON here, at ${found}. Correct it, or check --input-format.`;
    return this.malformed(offset, reason);
  }

  private malformed(offset: number, reason: string): SqlError {
    const place = `line ${this.line + countOf(this.newline, this.pending, 0, offset)}, column ${this.columnAt(offset)}`;
    return this.reading.error(Conditions.MALFORMED_RECORD_IN_PARSING, place, reason);
  }
}
