import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { checkKeys } from "../execution/options.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";
import { isName } from "../syntax/cursor.js";
import { tokenize } from "../syntax/lexer.js";
import { parseExpression } from "../syntax/parser.js";
import type { QuerySource } from "../syntax/tree.js";
import type { Settings } from "../tree/settings.js";
import { quoteString } from "../types/quote-string.js";

export interface SqlOptions {
  /** Gives a script for `spark-sql -f`: a SET statement for each of `sparkSettings`, and then the query. */
  readonly script?: boolean;
}

export function sparkSettings({ ansi, timeZone, caseSensitive }: Settings): Record<string, string> {
  return {
    "spark.sql.ansi.enabled": String(ansi),
    "spark.sql.session.timeZone": timeZone,
    "spark.sql.caseSensitive": String(caseSensitive),
    // Spark would otherwise replace a dollar sign and braces, even inside a string literal.
    "spark.sql.variable.substitute": "false",
  };
}

export function withSettings(statement: string, settings: Settings, options: SqlOptions = {}): string {
  checkKeys("options", options, ["script"]);
  if (!options.script) return statement;
  return [...settingLines(sparkSettings(settings)), scriptStatement(statement)].join("\n");
}

export function settingLines(settings: Readonly<Record<string, string>>): string[] {
  return Object.entries(settings).map(([key, value]) => `SET ${key}=${value};`);
}

const MISLEADS_SPLITTER = /['";\r\n]|--|\/\*/;

/**
 * A statement as a line of a script. `spark-sql` cuts a script at semicolons, and in doing so knows strings and comments
 * but not back-quotes. So a name that looks like the start of any of those is written as a string.
 */
export function scriptStatement(statement: string): string {
  const tokens = tokenize(statement);
  let [text, copied] = ["", 0];
  for (let i = 0; i < tokens.length; i++) {
    if (!isName(tokens[i])) continue;
    const dot = tokens[i - 1]?.key === "." ? tokens[i - 1] : undefined;
    const parts = [tokens[i]];
    for (; tokens[i + 1].key === "." && isName(tokens[i + 2]); i += 2) parts.push(tokens[i + 2]);
    if (!parts.some(({ value }) => MISLEADS_SPLITTER.test(value))) continue;
    const { start } = dot ?? parts[0];
    const { end } = tokens[i];
    text += statement.slice(copied, start);
    text += dot
      ? parts.map(({ value }) => `[${quoteString(value)}]`).join("")
      : `IDENTIFIER(${quoteString(statement.slice(start, end))})`;
    copied = end;
  }
  return `${text}${statement.slice(copied)};`;
}

/** Takes `orders`, `shop.orders` and ``parquet.`/data/orders` `` as Spark does. Any other text is one name, to be quoted. */
export function tableSource(table: string): QuerySource {
  if (typeof table !== "string" || table === "") {
    const reason = `A table's name must be a string such as "shop.orders", but this is ${describeValue(table)}.`;
    throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
  }
  const parts = dottedName(table) ?? [table];
  return { kind: "table", namespace: parts.slice(0, -1), name: parts[parts.length - 1] };
}

function dottedName(text: string): readonly string[] | undefined {
  try {
    const syntax = parseExpression(text, DEFAULT_LIMITS);
    // A span that falls short means a comment, which is more likely part of the name.
    const isWhole = syntax.span?.start === 0 && syntax.span.end === text.length;
    return syntax.kind === "name" && isWhole ? syntax.parts : undefined;
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
