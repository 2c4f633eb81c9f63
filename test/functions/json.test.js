import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";

describe.each(["codegen", "interpreted"])("JSON and CSV, %s", (mode) => {
  const run = (text, s, limits) => compile(text, "s STRING", { mode, limits })({ s });

  test.each([
    "get_json_object(s, '$')",
    "get_json_object(s, '$[*][*]')",
    "json_array_length(s)",
    "from_json(s, 'array<string>')",
  ])("%s stops at the depth limit", (text) => {
    expect(() => run(text, "[".repeat(100_000))).toThrow(/LIMIT_EXCEEDED/);
  });

  test("under a higher limit, nesting past 1,000 is malformed", () => {
    const deep = "[".repeat(50_000) + "]".repeat(50_000);
    expect(run("get_json_object(s, '$[*][*]')", deep, { depth: 1_000_000 })).toBeNull();
  });

  test("__proto__ is an ordinary key", () => {
    const map = run("from_json(s, 'map<string,map<string,int>>')", '{"__proto__":{"x":1}}');
    expect(map).toEqual(new Map([["__proto__", new Map([["x", 1]])]]));
  });

  test.each(["to_json(array_repeat(s, 50))", "to_csv(struct(array_repeat(s, 50)))"])(
    "%s obeys the length limit",
    (text) => {
      expect(() => run(text, "x".repeat(100), { stringLength: 1000 })).toThrow(/LIMIT_EXCEEDED/);
    },
  );

  test.each([
    "from_json(s, 'n INT', map('locale', 'de-DE'))",
    "from_csv(s, 'n INT', map('unescapedQuoteHandling', 'RAISE_ERROR'))",
  ])("%s is refused", (text) => {
    expect(() => run(text, "1")).toThrow(/UNSUPPORTED_FEATURE/);
  });

  test("sortKeys orders structs and maps", () => {
    const text = "to_json(named_struct('z', map('y', s, 'x', s), 'b', 1), map('sortKeys', 'true'))";
    expect(run(text, "v")).toBe('{"b":1,"z":{"x":"v","y":"v"}}');
  });
});
