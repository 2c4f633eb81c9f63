import { type CacheStats, LruCache } from "../../codegen/cache.js";
import type { Program } from "../execution/program.js";

const MAX_ENTRIES = 1000;
const MAX_BYTES = 32_000_000;
// A kernel holds the parsed form of the text and the schema that are in its key.
const BYTES_PER_KEY_CHARACTER = 16;

const cache = new LruCache<unknown>(MAX_ENTRIES, MAX_BYTES);
/** Kernels for particular values of their parameters. They are cheap to make, and so must not push out the others. */
export const boundKernels = new LruCache<unknown>(MAX_ENTRIES, MAX_BYTES);

/** The cache that all of `compile`, `compilePredicate` and DataFrames share. */
export const kernelCache = {
  stats(): CacheStats {
    const stats = cache.stats();
    return { ...stats, hits: stats.hits + boundKernels.stats().hits };
  },
  /** Empties the cache and zeroes its statistics. Kernels that callers hold go on working. */
  clear(): void {
    cache.clear();
    boundKernels.clear();
  },
};

/** Joins parts so that no two lists give one key. */
export function cacheKey(kind: string, options: string, schema: string, text: string): string {
  return `${kind} ${options.length} ${schema.length} ${options}${schema}${text}`;
}

export function cached<Value>(key: string, make: () => { value: Value; program: Program }): Value {
  const known = cache.get(key);
  if (known) return known as Value;
  const { value, program } = make();
  if (!program.needs.privacy) cache.add(key, value, bytesOfEntry(key, program));
  return value;
}

export function bytesOfEntry(key: string, program: Program): number {
  return BYTES_PER_KEY_CHARACTER * key.length + program.bytes;
}
