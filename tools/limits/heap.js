/** Bytes that are still reachable. Needs `node --expose-gc`. */
export function heapInUse() {
  // V8 frees generated source and code only after a few collections.
  for (let i = 0; i < 3; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
