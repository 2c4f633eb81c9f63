// Prints how much memory 80 kernels keep, after each has seen a large row.
import { compile } from "../../dist/src/index.js";
import { heapInUse } from "../../tools/limits/heap.js";

const ITEMS = 200_000;

for (const mode of ["codegen", "interpreted"]) {
  const kernels = Array.from({ length: 80 }, (_, i) =>
    compile(`size(transform(a, x -> x)) + size(nullif(a[0], array(${i})))`, "a ARRAY<ARRAY<INT>>", { mode }),
  );
  const before = heapInUse();
  for (const [i, kernel] of kernels.entries()) {
    const a = [new Array(ITEMS).fill(1)];
    [() => kernel({ a }), () => kernel.map([{ a }]), () => kernel.column({ a: [a] })][i % 3]();
  }
  console.log(JSON.stringify({ mode, kept: heapInUse() - before, given: kernels.length * ITEMS * 8 }));
}
