import type { Callee } from "../../../codegen/plan.js";
import { LONGEST_NATIVE_NEEDLE } from "../../runtime/strings/index-of.js";
import type { LikePattern } from "../../runtime/strings/like.js";
import { encodeUtf8 } from "../../runtime/strings/utf8.js";
import type { ColumnRead, Expr, Literal } from "../../tree/expr.js";
import { type BytePattern, bytesAmong, bytesEqual, bytesLike, bytesOrder } from "../../vectors/byte-tests.js";

/** A test of a string column against constants, in a form that runs on its UTF-8 bytes. It cannot throw. */
export interface TextTest {
  readonly column: ColumnRead;
  /** Takes the bytes, the start, the end and any operand. */
  readonly callee: Callee;
  readonly operand?: unknown;
  readonly template?: string;
  readonly pattern?: BytePattern;
}

const ORDERS: Readonly<Record<string, string>> = {
  "<": "$body($0, $1, $2, $3) < 0",
  "<=": "$body($0, $1, $2, $3) <= 0",
  ">": "$body($0, $1, $2, $3) > 0",
  ">=": "$body($0, $1, $2, $3) >= 0",
};

// U+FFFD in a LIKE pattern also matches invalid bytes, which only the decoded text shows.
// The search in bytes is naive, and so is kept to short needles.
const isPlainText = (value: unknown): value is string =>
  typeof value === "string" &&
  value.length <= LONGEST_NATIVE_NEEDLE &&
  value.isWellFormed() &&
  !value.includes("\ufffd");

export function textTestOf(expr: Expr): TextTest | undefined {
  if (expr.kind !== "call") return undefined;
  const [column, ...others] = expr.args;
  if (column?.kind !== "column" || column.type.kind !== "string") return undefined;
  const { operator = "", bytes } = expr.traits;
  if (bytes) return { column, callee: bytes };
  const like = (parts: readonly string[]): TextTest => {
    const [prefix, ...infixes] = parts.map(encodeUtf8);
    const suffix = infixes.pop();
    if (!suffix) return { column, callee: bytesEqual, operand: prefix };
    const pattern = { prefix, infixes: infixes.filter((infix) => infix.length > 0), suffix };
    return { column, callee: bytesLike, operand: pattern, pattern };
  };
  if (operator === "like") {
    const prepared = others[0].kind === "literal" ? (others[0].value as LikePattern) : undefined;
    const parts = prepared?.segments.map((segment) => (segment.length > 1 ? undefined : (segment[0] ?? "")));
    return !prepared?.ignoresCase && parts?.every(isPlainText) ? like(parts) : undefined;
  }
  const texts = others.map((other) => (other as Literal).value);
  if (!texts.every(isPlainText)) return undefined;
  switch (operator) {
    case "=":
    case "affixes":
      return like(texts);
    case "startsWith":
      return like([texts[0], ""]);
    case "endsWith":
      return like(["", texts[0]]);
    case "contains":
      return like(["", texts[0], ""]);
    case "inList":
      return { column, callee: bytesAmong, operand: texts.map(encodeUtf8) };
    default:
      return operator in ORDERS
        ? { column, callee: bytesOrder, operand: encodeUtf8(texts[0]), template: ORDERS[operator] }
        : undefined;
  }
}
