import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";
import { printName } from "../syntax/printer.js";
import type { Syntax } from "../syntax/tree.js";
import { builtText } from "./column-syntax.js";

// JavaScript's operators cannot be overloaded, but they do ask an object for a number or a text.

export function noNumber(): SqlError {
  const reason =
    "JavaScript's operators do not work on a Column. For * / - % use multiply(), divide(), minus() and mod(); " +
    "for > >= < <= use gt(), geq(), lt() and leq(); for & | ^ use bitwiseAND(), bitwiseOR() and bitwiseXOR().";
  return new SqlError(Conditions.INVALID_ARGUMENT, reason);
}

const REMEMBERED = 16;
/** The latest texts given to `+`. They serve only to explain a mistake. */
const lately: string[] = [];

/** What `+` gets, which cannot tell `"NOT " + column` from `column + 1`. The brackets keep the second from being SQL. */
export function textForJoining(syntax: Syntax): string {
  if (syntax.kind === "star") return builtText(syntax, DEFAULT_LIMITS);
  const isNamed = syntax.kind === "alias" && !syntax.names;
  const inner = builtText(isNamed ? syntax.child : syntax, DEFAULT_LIMITS);
  const text = syntax.kind !== "alias" ? `(${inner})` : isNamed ? `(${inner}) AS ${quoted(syntax.name)}` : inner;
  if (lately.push(text) > REMEMBERED) lately.shift();
  return text;
}

function quoted(name: string): string {
  const printed = printName(name);
  return printed.startsWith("`") ? printed : `\`${printed}\``;
}

/** Refuses a text that `+` has just made of nothing but Columns and numbers. As SQL, `(a)-1` is what was meant. */
export function refuseSum(text: string, isSql = false): string {
  if (lately.length === 0) return text;
  const number = isSql ? /[\d.]+/y : /-?[\d.]+/y;
  let [at, terms, columns] = [0, 0, 0];
  for (; at < text.length; terms++) {
    number.lastIndex = at;
    const column = lately.filter((joined) => text.startsWith(joined, at)).sort((a, b) => b.length - a.length)[0];
    const term = column ?? number.exec(text)?.[0];
    if (term === undefined) return text;
    at += term.length;
    if (column) columns++;
  }
  if (terms < 2 || columns === 0) return text;
  const reason = `JavaScript's + has made the text ${JSON.stringify(abbreviate(text))} of a Column. Use plus() to add, or F.concat() to join.`;
  throw new SqlError(Conditions.INVALID_ARGUMENT, reason);
}
