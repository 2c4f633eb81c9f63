import { withinHostLimits } from "../runtime/host-limits.js";
import type { Syntax } from "../syntax/tree.js";
import { childrenOf, mapChildren } from "../syntax/walk.js";
import { type Column, columnOf, operandOf } from "./column.js";

// Tells apart the parameters of lambdas that are still being built. No finished tree depends on it.
let placeholderCount = 0;

/** Calls a JavaScript function on stand-ins, then gives them names that capture nothing in the body. */
export function lambdaSyntax(build: (...parameters: Column[]) => unknown): Syntax {
  const placeholders = Array.from({ length: build.length || 1 }, () => `\0parameter ${placeholderCount++}`);
  const body = operandOf(build(...placeholders.map((name) => columnOf({ kind: "name", parts: [name] }))));
  const parameters = freshNames(placeholders.length, namesIn(body));
  const done = new Map<Syntax, Syntax>();
  const rename = (node: Syntax): Syntax => {
    if (node.kind === "name") {
      const at = placeholders.indexOf(node.parts[0]);
      return at < 0 ? node : { kind: "name", parts: node.parts.with(0, parameters[at]) };
    }
    const renamed = done.get(node) ?? mapChildren(node, rename);
    done.set(node, renamed);
    return renamed;
  };
  return { kind: "lambda", parameters, body: withinHostLimits(() => rename(body)) };
}

function namesIn(body: Syntax): Set<string> {
  const names = new Set<string>();
  // A Set's iteration reaches what is added during it.
  const nodes = new Set([body]);
  for (const node of nodes) {
    if (node.kind === "name") names.add(node.parts[0].toLowerCase());
    if (node.kind === "lambda") for (const name of node.parameters) names.add(name.toLowerCase());
    for (const child of childrenOf(node)) nodes.add(child);
  }
  return names;
}

function freshNames(count: number, taken: ReadonlySet<string>): string[] {
  const names: string[] = [];
  for (let i = 0; names.length < count; i++) {
    const name = `${"xyz"[i % 3]}${Math.floor(i / 3) || ""}`;
    if (!taken.has(name)) names.push(name);
  }
  return names;
}
