import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { words } from "../syntax/grammar.js";

// RLIKE and COLLATE are left out, since they bring in the costly engines that a service may want to refuse.
const OPERATOR_WORDS = words("and or not in between like ilike div isnull isnotnull");

/** False for an operator, which is always allowed, however it is written. */
export function isFunctionName(name: string): boolean {
  return !OPERATOR_WORDS.has(name) && /^\w+$/.test(name);
}

export function notAllowed(name: string, allowed: ReadonlySet<string>): SqlError {
  const others =
    allowed.size === 0 ? "Use operators only." : `Allowed are: ${abbreviate([...allowed].join(", "), 300)}.`;
  return new SqlError(Conditions.FUNCTION_NOT_ALLOWED, `The function \`${name}\` is not allowed here. ${others}`);
}
