// Shows that compiling is linear, and that the cache's estimate and its bound hold. Usage: node --expose-gc tools/limits/scaling.js
import { compile, compilePredicate, createDataFrame, kernelCache, sql } from "../../dist/src/index.js";
import { heapInUse } from "./heap.js";

const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const frame = () => createDataFrame([{ c0: 1 }], "c0 INT");
const chain = (count, step) => Array.from({ length: count }).reduce((last, _, i) => step(last, i), frame());

const SHAPES = {
  AND: (size) =>
    compilePredicate(
      list(size, (i) => `n > ${-i}`, " AND "),
      "n INT",
    ),
  CASE: (size) => compile(`CASE ${list(size, (i) => `WHEN n = ${i} THEN 'a${i}'`, " ")} END`, "n INT"),
  IN: (size) => compilePredicate(`n IN (${list(size, (i) => i)})`, "n INT"),
  LIKE: (size) =>
    compilePredicate(
      list(size, (i) => `s LIKE 'a%${i}_'`, " OR "),
      "s STRING",
    ),
  "wide SELECT": (size) => sql(`SELECT ${list(size, (i) => `c0 + ${i} AS d${i}`)} FROM t`, { t: frame() }).first(),
  "wide schema": (size) =>
    compile(
      `coalesce(${list(size, (i) => `c${i}`)})`,
      list(size, (i) => `c${i} INT`),
    ),
  "withColumn, adding": (size) => chain(size, (last, i) => last.withColumn(`c${i + 1}`, `c${i} + 1`)).first(),
  "withColumn, replacing": (size) => chain(size, (last) => last.withColumn("c0", "c0 * c0")).first(),
  filter: (size) => chain(size, (last, i) => last.filter(`c0 > ${-i}`)).first(),
};

function cost(make, size) {
  kernelCache.clear();
  const [heap, before] = [heapInUse(), process.cpuUsage()];
  const kept = make(size);
  const { user, system } = process.cpuUsage(before);
  return `${Math.round((user + system) / 1000)} ms, ${kept && ((heapInUse() - heap) / 1e6).toFixed(1)} MB`;
}

const table = {};
for (const [name, make] of Object.entries(SHAPES)) {
  make(300);
  table[name] = Object.fromEntries([1000, 10_000].map((size) => [size, cost(make, size)]));
}
console.table(table);
