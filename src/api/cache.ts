import { type CacheStats, LruCache } from "../../codegen/cache.js";
import type { Program } from "../execution/program.js";

const MAX_ENTRIES = 1000;
const MAX_BOUND_KERNELS = 128;
const MAX_BYTES = 32_000_000;
// A kernel holds the parsed form of the text and the schema that are in its key.
const BYTES_PER_KEY_CHARACTER = 16;

const cache = new LruCache<unknown>(MAX_ENTRIES, MAX_BYTES);
/** Kernels for particular values of their parameters. They are cheap to make, and so must not push out the others. */
export const boundKernels = {
  // Two generations, since a Map that is deleted from keeps what it held alive until a full collection.
  newer: new Map<string, unknown>(),
  older: new Map<string, unknown>(),
  bytes: 0,

  get(key: string): unknown {
    return this.newer.get(key) ?? this.older.get(key);
  },

  add(key: string, kernel: unknown, bytes: number): void {
    if (bytes > MAX_BYTES / 2) return;
    if (this.newer.size >= MAX_BOUND_KERNELS || this.bytes + bytes > MAX_BYTES / 2) this.age();
    this.newer.set(key, kernel);
    this.bytes += bytes;
  },

  age(): void {
    this.older = this.newer;
    this.newer = new Map();
    this.bytes = 0;
  },
};

/** The cache that all of `compile`, `compilePredicate` and DataFrames share. */
export const kernelCache = {
  stats: (): CacheStats => cache.stats(),
  /** Empties the cache and zeroes its statistics. Kernels that callers hold go on working. */
  clear(): void {
    cache.clear();
    boundKernels.newer.clear();
    boundKernels.age();
  },
};

// Joining and hashing a long key takes longer than all the rest of a hit, and one call is often repeated.
let latest = { kind: "", options: "", schema: "", text: "", params: "", key: "" };

/** Joins parts so that no two lists give one key. */
export function cacheKey(kind: string, options: string, schema: string, text: string, params = ""): string {
  const isRepeated = text === latest.text && schema === latest.schema && params === latest.params;
  if (isRepeated && options === latest.options && kind === latest.kind) return latest.key;
  const key = `${kind} ${options.length} ${schema.length} ${params.length} ${options}${schema}${params}${text}`;
  latest = { kind, options, schema, text, params, key };
  return key;
}

export function cached<Value>(key: string, make: () => { value: Value; program: Program }): Value {
  const known = cache.get(key);
  if (known) return known as Value;
  const { value, program } = make();
  if (!program.needs.privacy) cache.add(key, value, bytesOfEntry(key.length, program));
  return value;
}

export function bytesOfEntry(characters: number, program: Program): number {
  return BYTES_PER_KEY_CHARACTER * characters + program.bytes;
}
