// `base:a.b[0]['c']` is a call of VARIANT_PATH on the base and the text `$.a.b[0]['c']`.
import { quoteName } from "../runtime/type-shape.js";
import { variantSteps } from "../runtime/variant/path.js";
import type { Cursor } from "./cursor.js";
import { VARIANT_PATH } from "./grammar.js";
import type { Syntax } from "./tree.js";

/** Reads what follows the colon. As in Spark, a dot in a back-quoted name still parts two keys. */
export function readVariantPath(cursor: Cursor): string {
  let path = cursor.at("[") ? "$" : `$.${cursor.name("a key")}`;
  for (;;) {
    if (cursor.accept(".")) path += `.${cursor.name("a key")}`;
    else if (cursor.accept("[")) path += `[${readBracketed(cursor)}]`;
    else return path;
  }
}

function readBracketed(cursor: Cursor): string {
  const { kind, start, end } = cursor.token;
  let step = cursor.text.slice(start, end);
  if (kind === "number" && /^\d+$/.test(step)) cursor.advance();
  else {
    const key = cursor.string("a quoted key, or an index from 0");
    step = key.includes("'") ? `"${key}"` : `'${key}'`;
  }
  cursor.expect("]");
  return step;
}

/** The path as it is written after a colon; or undefined for a key that Spark cannot read there. */
export function printVariantPath(path: string): string | undefined {
  const steps = variantSteps(path);
  if (!steps?.length) return undefined;
  let text = "";
  let at = 1;
  for (const step of steps) {
    const isDotted = path[at] === ".";
    const end = typeof step === "number" ? path.indexOf("]", at) + 1 : at + step.length + (isDotted ? 1 : 4);
    if (typeof step === "number" || (!isDotted && !/['\\$]/.test(step))) text += path.slice(at, end);
    else if (/^[^.[$]+$/.test(step)) text += (text === "" ? "" : ".") + quoteName(step);
    else return undefined;
    at = end;
  }
  return text;
}

export function lastKey(path: string): string | undefined {
  return variantSteps(path)?.findLast((step) => typeof step === "string");
}

/** The name that a path gives to its column. */
export function pathName(syntax: Syntax): string | undefined {
  const path = syntax.kind === "call" && syntax.name === VARIANT_PATH ? syntax.args[1] : undefined;
  return path?.kind === "string" ? lastKey(path.value) : undefined;
}
