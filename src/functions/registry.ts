import type { Declaration } from "./declare.js";

/** Functions that are registered together, and so are in a bundle or not. */
export interface Family<Name extends string = string> {
  readonly name: string;
  readonly declarations: readonly Declaration<Name>[];
  /** The families that its rewrites call. Any family may call the operators, which every registry has. */
  readonly needs?: readonly Family[];
}

/** Keeps the names of the functions in the type, from which `F` is typed. */
export function family<const Declarations extends readonly Declaration[]>(
  name: string,
  declarations: Declarations,
  needs?: readonly Family[],
): Family<Declarations[number]["names"][number]> {
  return { name, declarations, needs };
}

/** Functions and operators by their names, in lower case. */
export type FunctionTable = ReadonlyMap<string, Declaration>;

/** The built-in functions that an analyzer knows. */
export interface Registry {
  readonly functions: FunctionTable;
  /** Equal for two registries only if they hold the same families. */
  readonly key: string;
}

/** Registers the families, and those that they need. */
export function createRegistry(families: readonly Family[]): Registry {
  const all = new Set(families);
  // A Set's iteration reaches what is added during it.
  for (const { needs = [] } of all) for (const needed of needs) all.add(needed);
  const functions = new Map<string, Declaration>();
  for (const { declarations } of all) {
    for (const declaration of declarations) for (const name of declaration.names) functions.set(name, declaration);
  }
  return { functions, key: keyOf(all) };
}

const keys = new Map<string, string>();

// Short, because it is part of every key of the cache.
function keyOf(families: Iterable<Family>): string {
  const names = String(Array.from(families, ({ name }) => name).sort());
  if (!keys.has(names)) keys.set(names, String(keys.size));
  return keys.get(names) as string;
}
