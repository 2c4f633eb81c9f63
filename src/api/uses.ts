import type { Syntax } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import { inputPaths } from "../tree/input-paths.js";
import type { KernelParts } from "./build.js";

/** What an expression refers to, each thing once and in the order of the text. */
export interface Uses {
  /** A column and the fields or keys under it, as the schema spells them. Anything under a path may be read. */
  readonly paths: readonly (readonly string[])[];
  /** In lower case, as `allowedFunctions` takes them. Operators are left out. */
  readonly functions: readonly string[];
  readonly params: readonly string[];
}

const known = /* @__PURE__ */ new WeakMap<KernelParts, Uses>();

export function usesOf(parts: KernelParts): Uses {
  const uses =
    known.get(parts) ??
    Object.freeze({
      paths: Object.freeze(inputPaths(parts.analyzed).map((path) => Object.freeze(path))),
      functions: Object.freeze([...parts.functions]),
      params: Object.freeze([...new Set(markersIn(parts.written))]),
    });
  known.set(parts, uses);
  return uses;
}

function markersIn(syntax: Syntax): string[] {
  return syntax.kind === "parameter" ? [syntax.name] : childrenOf(syntax).flatMap(markersIn);
}
