import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { describeValue } from "../runtime/boundary/slot.js";
import type { Syntax } from "../syntax/tree.js";
import { refuseSum } from "./operators.js";

export function requireText(what: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new SqlError(Conditions.INVALID_ARGUMENT, `${what} must be a string, but this is ${describeValue(value)}.`);
}

/** Reads a name as Spark's `col` does: dots separate its parts, back-quotes protect dots, and all else is literal. */
export function pathSyntax(path: string): Syntax {
  if (requireText("A column's name", path) === "*") return { kind: "star", qualifier: [], except: [] };
  if (path.endsWith(".*")) return { kind: "star", qualifier: partsOf(path.slice(0, -2)), except: [] };
  return { kind: "name", parts: partsOf(refuseSum(path)) };
}

function partsOf(path: string): string[] {
  const part = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.|$)/y;
  const parts: string[] = [];
  for (let match = part.exec(path); match; match = part.exec(path)) {
    parts.push(match[2] ?? match[1].replaceAll("``", "`"));
    if (match[3] === "") return parts;
  }
  throw new SqlError(
    Conditions.INVALID_ATTRIBUTE_NAME_SYNTAX,
    `${JSON.stringify(abbreviate(path))} is not a column's name. Put back-quotes around a whole part that holds a dot, and double a back-quote inside it.`,
  );
}
