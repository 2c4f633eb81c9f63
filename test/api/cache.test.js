import { beforeEach, expect, test, vi } from "vitest";
import { LruCache } from "../../codegen/cache.js";
import { compile, compilePredicate, kernelCache, parseSchema } from "../../src/index.js";
import { errorOf } from "../support/check.js";

beforeEach(() => kernelCache.clear());

test("an equal call gives the same kernel", () => {
  const kernel = compile("a + 1", "a INT");
  expect(compile("a + 1", "a INT", { ansi: true })).toBe(kernel);
  expect(compile("a + 1", parseSchema("a INT"))).toBe(compile("a + 1", parseSchema("a INT")));
  expect(kernelCache.stats()).toMatchObject({ hits: 2, misses: 2, entries: 2 });
});

test("the key covers everything that changes the result", () => {
  const twice = { parameters: ["INT"], returns: "INT", body: (n) => 2 * n };
  const variants = [
    {},
    { mode: "interpreted" },
    { ansi: false },
    { timeZone: "Asia/Tokyo" },
    { caseSensitive: true },
    { optimize: false },
    { params: { p: 1 } },
    { params: { p: 1n } },
    { params: { p: "1" } },
    { functions: { f: twice } },
    { functions: { f: { ...twice, body: (n) => 2 * n } } },
    { functions: { f: { ...twice, returns: "BIGINT" } } },
    { output: { bigint: "number" } },
    { limits: { work: 5 } },
    { now: new Date(0) },
  ];
  const kernels = [
    ...variants.map((options) => compile("a", "a BOOLEAN", options)),
    compile("a", "a BOOLEAN NOT NULL"),
    compilePredicate("a", "a BOOLEAN"),
  ];
  expect(new Set(kernels).size).toBe(kernels.length);
});

test("a misspelt or ill-typed option is an error", () => {
  expect(errorOf(() => compile("1", "", { timezone: "UTC" })).message).toContain("`timeZone`");
  expect(errorOf(() => compile("1", "", { ansi: "false" })).condition).toBe("INVALID_ARGUMENT");
  expect(errorOf(() => compile("1", "", { timeZone: "Mars/Base" })).condition).toBe("INVALID_TIMEZONE");
});

test("the least recently used entry goes first", () => {
  const cache = new LruCache(2, 100);
  cache.add("a", 1, 10);
  cache.add("b", 2, 10);
  cache.get("a");
  cache.add("c", 3, 10);
  expect(["a", "b", "c"].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
});

test("the cache is bounded in bytes", () => {
  const cache = new LruCache(10, 100);
  cache.add("a", 1, 60);
  cache.add("b", 2, 60);
  cache.add("huge", 3, 101);
  expect(cache.stats()).toMatchObject({ entries: 1, bytes: 60, evictions: 1 });
  expect(cache.get("b")).toBe(2);
});

test("a simple kernel generates its code once it has run often, or is asked about it", () => {
  const linked = vi.spyOn(globalThis, "Function");
  const kernels = () => linked.mock.calls.filter((args) => args.at(-1).includes("function kernel")).length;
  const [often, asked] = ["6 / a", "7 / a"].map((text) => compile(text, "a INT"));
  const { message } = errorOf(() => often({ a: 0 }));
  expect([often({ a: 2 }), asked.map([{ a: 1 }]), kernels()]).toEqual([3, [7], 0]);
  expect(new Set(Array.from({ length: 200 }, () => often({ a: 3 })))).toEqual(new Set([2]));
  expect([errorOf(() => often({ a: 0 })).message, kernels()]).toEqual([message, 1]);
  expect([asked.mode, kernels()]).toEqual(["codegen", 2]);
  const functions = { f: { parameters: [], returns: "INT", body: () => 1, deterministic: false } };
  compile("8 / a", "a INT", { mode: "codegen" });
  compile("f()", "", { functions });
  compile("sequence(1, a)", "a INT");
  expect(kernels()).toBe(5);
  linked.mockRestore();
});
