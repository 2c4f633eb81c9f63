// Compiles and runs distinct expressions, and prints the real heap beside the cache's estimate, in MB, as lines of JSON.
// Usage: node --expose-gc tools/limits/cache-memory.js KIND COUNT, such as `small 1000000`
import { compilePredicate, createDataFrame, kernelCache, sql } from "../../dist/src/index.js";
import { heapInUse } from "./heap.js";

const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const [schema, row] = ["n INT, s STRING", { n: 1, s: "é" }];

const running = (write) => (i) => compilePredicate(write(i), schema)(row);

const KINDS = {
  small: running((i) => `n > ${i} AND s LIKE 'a%'`),
  interpreted: (i) => compilePredicate(`n > ${i}`, schema, { mode: "interpreted" })(row),
  loops: (i) => {
    const kernel = compilePredicate(`n > ${i} AND s LIKE 'a%'`, schema);
    return [kernel.filter([row]), kernel.count([row]), kernel.select({ n: Int32Array.of(1), s: ["a"] })];
  },
  long: running((i) => list(200, (j) => `n * ${j} > ${i}`, " OR ")),
  folded: running((i) => `n > ${list(300, () => i, " + ")}`),
  lists: running((i) => `s IN (${list(2000, (j) => `'${i}-${j}'`)})`),
  constants: running((i) => `s IN (upper(repeat('é€${i}', 30000)), 'b')`),
  arrays: running((i) => `array_contains(transform(sequence(${i}, 20000), x -> array(string(x))), array(s))`),
  patterns: running((i) => `s RLIKE r'(?iu)[\\p{L}&&[^a]]\\p{Lu}?${i}'`),
  schemas: (i) => compilePredicate(`n > ${i}`, `n INT, ${list(1000, (j) => `c${j} INT`)}`)(row),
  queries: (i) =>
    sql(`SELECT n + ${i} AS m, upper(s) AS t FROM t WHERE n > 0`, { t: createDataFrame([row], schema) }).first(),
};

const [kinds = Object.keys(KINDS).join(), count = 200] = process.argv.slice(2);
const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;

for (const kind of kinds.split(",")) {
  for (let i = 1; i <= 10; i++) KINDS[kind](10_000 + i);
  kernelCache.clear();
  const start = heapInUse();
  const heap = [];
  for (let i = 1; i <= count; i++) {
    KINDS[kind](i);
    if (i % (count / 4) === 0) heap.push(megabytes(heapInUse() - start));
  }
  const { entries, bytes } = kernelCache.stats();
  console.log(JSON.stringify({ kind, entries, estimate: megabytes(bytes), heap }));
}
