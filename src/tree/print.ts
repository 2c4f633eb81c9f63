import { abbreviate } from "../errors/sql-error.js";
import { cellText } from "../runtime/cell-text.js";
import { zoneOf } from "../runtime/datetime/zone.js";
import { quoteName } from "../runtime/type-shape.js";
import type { Value } from "../runtime/values.js";
import type { Expr, Variable } from "./expr.js";
import { childrenOf } from "./walk.js";

/** An indented picture of a tree, for `explain()`. */
export function printTree(root: Expr, timeZone: string): string {
  const numbers = new Map<symbol, number>();
  const name = ({ id }: Variable): string => {
    if (!numbers.has(id)) numbers.set(id, numbers.size + 1);
    return `#${numbers.get(id)}`;
  };
  const label = (expr: Expr): string => {
    switch (expr.kind) {
      case "literal": {
        const text = abbreviate(cellText(expr.value as Value, expr.type, zoneOf(timeZone)));
        return typeof expr.value === "string" ? JSON.stringify(text) : text;
      }
      case "column":
        return quoteName(expr.field.name);
      case "variable":
        return name(expr);
      case "let":
        return `let ${name(expr.variable)}`;
      case "lambda":
        return `lambda ${expr.parameters.map(name).join(" ")}`;
      case "loop":
        return `loop ${name(expr.index)} ${name(expr.accumulator)}`;
      case "path":
        return expr.step;
      case "call":
        return expr.traits.operator ?? expr.body.name;
      default:
        return expr.kind;
    }
  };
  const lines: string[] = [];
  const print = (expr: Expr, indent: string): void => {
    const isOpaque = expr.type.kind === "opaque";
    if (isOpaque && (expr.kind === "literal" || expr.kind === "state")) return;
    lines.push(indent + label(expr) + (isOpaque ? "" : `: ${expr.type.sql()}${expr.nullable ? "" : " NOT NULL"}`));
    for (const child of childrenOf(expr)) print(child, `${indent}  `);
  };
  print(root, "");
  return lines.join("\n");
}
