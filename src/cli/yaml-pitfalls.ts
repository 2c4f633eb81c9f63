import type { Scalar } from "yaml";
import { SqlError } from "../errors/sql-error.js";
import { tokenize } from "../syntax/lexer.js";

export const USE_A_BLOCK =
  "Write | after the rule's name and the SQL on the lines below it, which YAML keeps as they are.";

// In SQL these are far more likely parts of a pattern than the characters that double quotes make of them.
const SWALLOWED_ESCAPE = /^(?:[^\\]|\\[^0abefvNLP_])*(\\[0abefvNLP_])/;

/** Says how YAML has made other SQL of a rule than its writer sees in `file`, if it has. */
export function yamlPitfall({ type, range, value }: Scalar, file: string, isJson: boolean): string | undefined {
  const [start, end] = range ?? [0, 0];
  const sql = String(value);
  const written = file.slice(start, end);
  const swallowed = type === "QUOTE_DOUBLE" && SWALLOWED_ESCAPE.exec(written)?.[1];
  if (swallowed) {
    const advice = isJson ? "Double the backslash." : USE_A_BLOCK;
    return `In double quotes, ${swallowed} becomes a control character before SQL sees it. ${advice} In SQL, r'...' keeps a pattern's backslashes.`;
  }
  const comments = lineComments(sql);
  if (!comments) {
    const isCut = type === "PLAIN" && /^[ \t]+#/.test(file.slice(end));
    return isCut ? `YAML takes " #" for the start of a comment, which cuts this rule short. ${USE_A_BLOCK}` : undefined;
  }
  const lines = type === "BLOCK_FOLDED" ? written.slice(written.indexOf("\n")) : written;
  if (type !== "BLOCK_LITERAL" && comments.some((comment) => swallowsLine(comment, sql, lines))) {
    return `YAML joins this rule's lines into one, so its -- comment would hide the SQL on the next line. ${USE_A_BLOCK}`;
  }
  return undefined;
}

type Range = readonly [start: number, end: number];

/** Undefined if a string, a name or a comment is left open. */
function lineComments(sql: string): Range[] | undefined {
  const comments: Range[] = [];
  try {
    tokenize(sql, (start, end) => comments.push([start, end]));
    return comments;
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** Folding changes only white space, so the comment has taken in later lines if it has more of the rest than its own. */
function swallowsLine([start, end]: Range, sql: string, written: string): boolean {
  const size = (text: string): number => text.replace(/\s/g, "").length;
  const dashesBefore = sql.slice(0, start).split("--").length;
  const [own, ...later] = `--${written.split("--").slice(dashesBefore).join("--")}`.split("\n");
  let left = size(sql.slice(start, end)) - size(own);
  for (const line of later) {
    if (left <= 0) break;
    if (!/^\s*(?:--|$)/.test(line)) return true;
    left -= size(line);
  }
  return false;
}
