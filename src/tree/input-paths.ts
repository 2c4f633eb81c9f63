import { DEFAULT_COLLATION } from "../runtime/type-shape.js";
import type { Expr } from "./expr.js";
import { childrenOf } from "./walk.js";

/** The keys that lead from a row to what an analyzed node reads: a column, then fields, and constant keys of maps and VARIANTs. */
export function inputPathOf(expr: Expr): string[] | undefined {
  if (expr.kind === "column") return [expr.field.name];
  const key = keyOf(expr);
  const path = key === undefined ? undefined : inputPathOf(childrenOf(expr)[0]);
  path?.push(key as string);
  return path;
}

/** The key under which a node finds its value in its first child. */
function keyOf(expr: Expr): string | undefined {
  if (expr.kind !== "call") return undefined;
  const [base, key] = expr.args;
  if (key?.kind !== "literal") return undefined;
  if (expr.traits.nested === "field" && base.type.kind === "struct") return base.type.fields[key.value as number].name;
  if (expr.traits.operator === "variantStep") return typeof key.value === "string" ? key.value : undefined;
  // Under a collation, other spellings of the key would be found too.
  const keys = base.type.kind === "map" ? base.type.keyType : undefined;
  const isExact = keys?.kind === "string" && keys.collation === DEFAULT_COLLATION && typeof key.value === "string";
  return expr.traits.nested === "lookup" && isExact ? (key.value as string) : undefined;
}

/** Each path once, in the order in which they first occur. Anything under a path may be read. */
export function inputPaths(root: Expr): string[][] {
  const paths = new Map<string, string[]>();
  const search = (expr: Expr): void => {
    const path = inputPathOf(expr);
    if (path) paths.set(JSON.stringify(path), path);
    else childrenOf(expr).forEach(search);
  };
  search(root);
  return [...paths.values()];
}
