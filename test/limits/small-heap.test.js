import { expect, test } from "vitest";
import { ALLOWED, ATTACKS } from "../../tools/limits/attacks.js";
import { runInChild } from "../support/child.js";

// These use up most of a second each, by design. `node --max-old-space-size=256 tools/limits/run.js` runs them too.
const SLOW = /many|^wide struct|used often|^long (array|IN|needle in)|swallowed/;

test.each(["codegen", "interpreted"])("under a 256 MB heap, each attack ends at its limit: %s", async (mode) => {
  const cases = Object.entries({ ...ATTACKS, ...ALLOWED }).filter(([name]) => !SLOW.test(name));
  const names = cases.map(([name]) => name);
  const lines = await runInChild(["--max-old-space-size=256"], "tools/limits/run.js", [mode, ...names]);
  expect(lines.map(({ name, outcome }) => [name, outcome])).toEqual(cases.map(([name, [wanted]]) => [name, wanted]));
});

test("the cache stays within its bound, however large the constants of its kernels", async () => {
  const lines = await runInChild(["--expose-gc"], "tools/limits/cache-memory.js", ["constants,lists", "80"]);
  expect(lines).toHaveLength(2);
  for (const { entries, estimate, heap } of lines) {
    expect(entries).toBeLessThan(80);
    expect(heap.at(-1)).toBeLessThan(Math.min(estimate, 32));
  }
});

test("distinct expressions leave memory flat", async () => {
  const [{ entries, heap }] = await runInChild(["--expose-gc"], "tools/limits/cache-memory.js", [
    "interpreted",
    "8000",
  ]);
  expect(entries).toBe(1000);
  expect(heap.at(-1) - heap[0]).toBeLessThan(1);
});

test.each(["codegen", "interpreted"])("whole calls stay within a small heap: %s", async (mode) => {
  const lines = await runInChild(["--max-old-space-size=256"], "test/limits/whole-calls.js", [mode]);
  expect(Object.fromEntries(lines)).toEqual({
    sharedInColumn: "LIMIT_EXCEEDED",
    sharedInArrow: "LIMIT_EXCEEDED",
    paddedElement: "LIMIT_EXCEEDED",
    paddedField: "LIMIT_EXCEEDED",
    dictionary: 250,
    values: "LIMIT_EXCEEDED",
    manyChecks: "c999 > 0 is false: c999 = -999",
    replacedColumns: -1498,
    manyReplacedColumns: 15_000,
    renamedColumns: "d14999",
    droppedColumns: "c0",
  });
});
