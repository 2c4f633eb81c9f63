import Papa from "papaparse";
import * as Conditions from "../../errors/conditions.js";
import type { QuoteStyle } from "../flags.js";
import type { Reading } from "../reading.js";
import { countOf, LONGEST_ROW } from "../text/decode.js";

export interface Dialect {
  readonly delimiter: string;
  readonly newline: "\n" | "\r";
  readonly quotes: QuoteStyle;
  /** Whether the spaces that follow a delimiter are there for the eye only. */
  readonly isPadded: boolean;
}

export interface Rows {
  readonly rows: string[][];
  /** The line on which each row starts. */
  readonly lines: number[];
}

interface Parsed extends Rows {
  /** Where the first row that is not complete starts. */
  readonly end: number;
  readonly nextLine: number;
  /** The line of the first row with text after a closing quote. */
  readonly badLine: number | undefined;
}

/**
 * The complete rows of a text that ends with a line break. Papa Parse is faster than csv-parse, and keeps a short row
 * apart from the next one, which uDSV does not.
 */
export function parseRows(text: string, { delimiter, newline, quotes }: Dialect, firstLine: number): Parsed {
  const escapeChar = quotes === "backslash" ? "\\" : '"';
  // Papa's fast mode is the one that knows no quotes.
  const parser = new Papa.Parser({ delimiter, newline, escapeChar, fastMode: quotes === "none" });
  const { data: rows, errors, meta } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
  const isOneLineEach = countOf(newline, text, 0, meta.cursor) === rows.length;
  const lines: number[] = [];
  let line = firstLine;
  for (const row of rows) {
    lines.push(line++);
    if (!isOneLineEach) for (const cell of row) line += countOf(newline, cell);
    // Cutting at LF and dropping the CR reads a file that mixes the two endings.
    const last = row.length - 1;
    while (row[last].endsWith("\r")) row[last] = row[last].slice(0, -1);
  }
  const badLine = errors.length > 0 ? (lines[errors[0].row ?? 0] ?? line) : undefined;
  return { rows, lines, end: meta.cursor, nextLine: line, badLine };
}

/** Drops the padding before each cell, which would otherwise hide an opening quote. Doing it twice changes nothing. */
export function unpadded(text: string, { delimiter, isPadded }: Dialect): string {
  if (!isPadded) return text;
  const separator = delimiter.replace(/\W/g, "\\$&");
  return text.replace(new RegExp(`(^(?=[ "])|[\\r\\n]|${separator}) *("[^"]*(?:""[^"]*)*"?)?`, "g"), "$1$2");
}

/** Where the text goes on after so many lines; its length if it has fewer. */
export function afterLines(text: string, count: number, newline: string): number {
  let at = 0;
  for (let i = 0; i < count && at < text.length; i++) at = text.indexOf(newline, at) + 1 || text.length;
  return at;
}

/** The rows from `firstLine` on, a block at a time. */
export async function* streamRows(
  pieces: AsyncIterable<string>,
  dialect: Dialect,
  firstLine: number,
  reading: Reading,
): AsyncGenerator<Rows> {
  const { newline } = dialect;
  let line = 1;
  let pending = "";
  let enough = 0;
  const malformed = (at: number, reason: string) =>
    reading.error(Conditions.MALFORMED_RECORD_IN_PARSING, `line ${at}`, reason);
  const unclosed = () =>
    malformed(
      line,
      "A quote opens in this row and is never closed. Close it, or give --quotes none if quotes are ordinary text.",
    );

  const take = (): Rows => {
    const end = pending.lastIndexOf(newline) + 1;
    const start = Math.min(end, afterLines(pending, firstLine - line, newline));
    line += countOf(newline, pending, 0, start);
    const text = unpadded(pending.slice(start, end), dialect);
    const parsed = parseRows(text, dialect, line);
    if (parsed.badLine !== undefined) {
      const reason =
        'A quoted cell goes on after its closing quote, or lacks one. Write a quote inside quotes as "", or give --quotes backslash or --quotes none.';
      throw malformed(parsed.badLine, reason);
    }
    line = parsed.nextLine;
    pending = text.slice(parsed.end) + pending.slice(end);
    // A long row is tried again only when there is twice as much of it.
    enough = 2 * pending.length;
    return parsed;
  };

  for await (const piece of pieces) {
    pending += piece;
    if (pending.length < enough) continue;
    yield take();
    if (pending.length <= LONGEST_ROW / 2) continue;
    throw pending.includes(newline)
      ? unclosed()
      : malformed(line, "The line is too long to be a row. Check --input-format.");
  }
  pending += newline;
  const last = take();
  if (pending !== "") throw unclosed();
  yield last;
}

export function isBlank(cell: string): boolean {
  // Old programs end a file with Ctrl-Z.
  return cell.trim() === "" || cell === "\x1a";
}
