import { expect, test } from "vitest";
import { compile, compileRules } from "../../src/index.js";

test.each([
  [(n) => `e:user.id::int = ${n}`, { user: { id: "7" } }],
  [(n) => `variant_get(e, '$.items[0].sku', 'string') IN ('s${n}', 't${n}')`, { items: [{ sku: "t7" }] }],
  [(n) => `e:x::double >= ${n} AND e:x::double < ${n}.5`, { x: 7.25 }],
  [(n) => `e:url::string LIKE '/${n}/%'`, { url: "/7/a" }],
  [(n) => `array_contains(e:tags::array<string>, 't${n}')`, { tags: ["t7", null] }],
  [(n) => `e:flags.f${n}::boolean`, { flags: { f7: true, f8: false } }],
])("rules on a VARIANT such as %s are indexed", (rule, e) => {
  for (const mode of ["codegen", "interpreted"]) {
    const seen = [];
    const functions = {
      seen: { parameters: ["INT"], returns: "BOOLEAN", deterministic: false, body: (n) => seen.push(n) > 0 },
    };
    const rules = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`r${n}`, `seen(${n}) AND ${rule(n)}`]));
    expect(compileRules(rules, "e VARIANT", { mode, functions }).match({ e })).toEqual(["r7"]);
    expect(seen).toEqual([7]);
  }
});

test("rules that differ only inside a constant VARIANT are told apart", () => {
  const rule = (n) => `variant_get(parse_json('{"span": ${n}}'), path, 'int') = 1`;
  expect(compileRules({ one: rule(1), two: rule(2) }, "path STRING").match({ path: "$.span" })).toEqual(["one"]);
});

test("a kernel lists the keys of its VARIANT paths, up to the first index", () => {
  const text = "array(e:user.plan, e:items[0].sku, variant_get(s.v, '$.a'), variant_get(e:rest, :path))";
  const { uses } = compile(text, "e VARIANT, s STRUCT<v: VARIANT>", { params: { path: "$.b" } });
  expect(uses.paths).toEqual([
    ["e", "user", "plan"],
    ["e", "items"],
    ["s", "v", "a"],
    ["e", "rest", "b"],
  ]);
  expect(compile("e:a::int", "e VARIANT", { allowedFunctions: [] }).uses.functions).toEqual([]);
});
