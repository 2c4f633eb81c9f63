import type { Declaration } from "./declare.js";
import * as families from "./families.js";

export const DECLARATIONS: readonly Declaration[] = Object.values<readonly Declaration[]>(families).flat();

/** The built-in functions and operators, by name. */
export const BUILT_INS: ReadonlyMap<string, Declaration> = new Map(
  DECLARATIONS.flatMap((declaration) => declaration.names.map((name) => [name, declaration] as const)),
);
