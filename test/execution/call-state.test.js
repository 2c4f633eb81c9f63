import * as arrow from "apache-arrow";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  compile,
  compileChecks,
  compilePredicate,
  createDataFrame,
  kernelCache,
  parseSchema,
} from "../../src/index.js";
import { ENGINES, errorOf, outcome, raises } from "../support/check.js";
import { runInChild } from "../support/child.js";

afterEach(() => {
  vi.useRealTimers();
  kernelCache.clear();
});

const ownFunction = (returns, body, more) => ({ parameters: ["INT"], returns, body, ...more });

describe.each(ENGINES)("%o", (engine) => {
  test("a kernel that is entered again keeps its lambda's variables", () => {
    const down = ownFunction("INT", (n) => (n === 0 ? 0 : kernel({ a: [n - 1] })[0]));
    const kernel = compile("transform(a, x -> down(x) + x)", "a ARRAY<INT>", { ...engine, functions: { down } });
    expect(kernel({ a: [3] })).toEqual([6]);
    expect(kernel.map([{ a: [3, 1] }])).toEqual([[6, 1]]);
    expect(kernel.column({ a: [[3, 1]] }).toArray()).toEqual([[6, 1]]);
  });

  test("and its shared values", () => {
    const down = ownFunction("INT", (n) => (n === 0 ? -1 : kernel({ n: n - 1 })));
    const kernel = compile("nullif(n + 1, down(n))", "n INT", { ...engine, functions: { down } });
    expect(kernel({ n: 3 })).toBe(4);
  });

  test("and its count of work", () => {
    const again = ownFunction("INT", () => kernel({ n: 0 }).length, { deterministic: false });
    const options = { ...engine, functions: { again }, limits: { work: 5000 } };
    const kernel = compile("transform(array_repeat(1, n), x -> again(x))", "n INT", options);
    expect(kernel({ n: 10 })).toHaveLength(10);
    expect(outcome(() => kernel({ n: 600 }))).toEqual(raises("LIMIT_EXCEEDED"));
  });

  test("and its clock", () => {
    vi.useFakeTimers();
    const later = ownFunction("BOOLEAN", (n) => n === 0 || Boolean(vi.advanceTimersByTime(1000) && kernel({ n: 0 })));
    const kernel = compile("if(later(n), now(), NULL)", "n INT", { ...engine, functions: { later } });
    const [first, second] = kernel.map([{ n: 0 }, { n: 1 }]);
    expect(second).toEqual(first);
    expect(kernel({ n: 0 }) - first).toBe(1000);
  });

  test.each([
    ["rows", [1, 2, 3, 4, 5].map((n) => ({ n }))],
    ["columns", { n: [1, 2, 3, 4, 5] }],
  ])("a LIMIT on %s counts its own rows while the same query runs inside it", (_, data) => {
    let depth = 0;
    const nested = (n) => {
      if (depth++ === 0) expect(frame.take(3)).toHaveLength(3);
      depth--;
      return n;
    };
    const options = { ...engine, functions: { nested: ownFunction("INT", nested) } };
    const frame = createDataFrame(data, "n INT", options).filter("nested(n) > 1");
    expect(frame.take(3)).toEqual([{ n: 2 }, { n: 3 }, { n: 4 }]);
  });

  test("two passes of one set of checks count apart", () => {
    const checks = compileChecks({ small: "10 div n > 2" }, "n INT", engine);
    const [first, second] = [checks.start(), checks.start()];
    first.add([{ n: 1 }]);
    second.add([{ n: 0 }]);
    first.add([{ n: 9 }]);
    expect([first, second].map((pass) => pass.report().rules.small.examples[0].row)).toEqual([1, 0]);
  });

  test("a function that refills one Uint8Array leaves its earlier results alone", () => {
    const buffer = new Uint8Array(1);
    const functions = {
      byte: ownFunction("BINARY", (n) => buffer.fill(n)),
      bytes: ownFunction("MAP<INT, ARRAY<BINARY>>", (n) => ({ 0: [buffer.fill(n)] })),
    };
    const run = (text) => compile(text, "n INT", { ...engine, functions });
    expect(run("hex(concat(byte(n), byte(n + 1), byte(7)))")({ n: 1 })).toBe("010207");
    expect(run("hex(concat(bytes(n)[0][0], bytes(n + 1)[0][0]))")({ n: 1 })).toBe("0102");
    expect(
      run("byte(n)")
        .column({ n: [1, 2] })
        .toArray(),
    ).toEqual([Uint8Array.of(1), Uint8Array.of(2)]);
  });

  test("nor does a source that refills one", () => {
    const b = new Uint8Array(1);
    function* rows() {
      for (const n of [1, 2]) yield { b: b.fill(n) };
    }
    const table = createDataFrame(rows(), "b BINARY", engine).toArrow(arrow);
    expect(Array.from(table.getChild("b"), ([byte]) => byte)).toEqual([1, 2]);
    const kept = compile("array(b)", "b BINARY", engine).column({ b: [b] });
    b.fill(9);
    expect(kept.at(0)).toEqual([Uint8Array.of(2)]);
  });

  test("a row that raises an error draws one random number", () => {
    const draws = compile("rand(1)", "", engine).map([{}, {}]);
    const kernel = compile("rand(1) + 0 * (1 div n)", "n INT", engine);
    expect(errorOf(() => kernel({ n: 0 }))).toMatchObject({ condition: "DIVIDE_BY_ZERO", position: { start: 15 } });
    expect(kernel({ n: 1 })).toBe(draws[1]);
  });

  test("a dictionary's results follow each call's clock", () => {
    vi.useFakeTimers({ now: 0 });
    const s = arrow.vectorFromArray(["1970-01-02"], new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()));
    const isAhead = compilePredicate("timestamp(s) > now()", "s STRING", engine);
    expect(isAhead.count({ s })).toBe(1);
    vi.setSystemTime(2 * 86_400_000);
    expect(isAhead.count({ s })).toBe(0);
  });
});

test("the types that a cached kernel shares cannot be changed", () => {
  const schema = parseSchema("a ARRAY<STRUCT<d: DECIMAL(8,2)>>");
  const kernel = compile("map(1, a)", schema);
  const { fields } = kernel.dataType.valueType.elementType;
  const changes = [
    () => Object.assign(kernel.dataType, { valueContainsNull: false }),
    () => Object.assign(fields[0].dataType, { scale: 0 }),
    () => Object.assign(fields[0], { name: "e" }),
    () => fields.pop(),
    () => Object.assign(schema.fields[0], { name: "b" }),
    () => Object.assign(kernel.column({ a: [] }).dataType, { kind: "int" }),
    () => Object.assign(createDataFrame([], "n INT").selectExpr("n * 1.5").schema.fields[0].dataType, { scale: 0 }),
  ];
  for (const change of changes) expect(change).toThrow(TypeError);
});

test("a kernel that needs no state makes none", () => {
  expect(compile("n + 1", "n INT").source).not.toContain("state");
});

test("no kernel keeps a row alive", async () => {
  const lines = await runInChild(["--expose-gc"], "test/execution/rows-let-go.js");
  expect(lines.map(({ mode }) => mode)).toEqual(["codegen", "interpreted"]);
  for (const { kept, given } of lines) expect(kept).toBeLessThan(given / 10);
});
