import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compile, compilePredicate, Decimal, toModule } from "../../src/index.js";
import { exampleKernels } from "../support/example-kernels.js";
import { importModule } from "../support/modules.js";
import { outcomesOf } from "../support/outcomes.js";

const now = "2025-01-01T00:00:00Z";
const strict = exampleKernels({ now });
const named = (examples) => Object.fromEntries(examples.map(({ kernel }, i) => [`example${i}`, kernel]));

test.each([
  ["on", () => strict],
  ["off", () => exampleKernels({ now, ansi: false })],
])("every function gives its kernel's answers from a module, with ANSI %s", async (_, make) => {
  const examples = make();
  expect(examples.filter(({ kernel }) => kernel.references.length > 0).length).toBeGreaterThan(300);
  const module = await importModule(toModule(named(examples)).js);
  for (const [i, { kernel, row, varies }] of examples.entries()) {
    const observe = (each) => (varies ? typeof each(row) : outcomesOf(each, [row, {}]));
    expect(observe(module[`example${i}`]), kernel.toSql()).toEqual(observe(kernel));
  }
});

/** TypeScript for a value of the same type. */
function sourceOf(value) {
  if (value instanceof Decimal) return "decimal";
  if (value instanceof Date) return "new Date()";
  if (value instanceof Uint8Array) return "new Uint8Array()";
  if (value instanceof Map) return `new Map(${sourceOf([...value])})`;
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  if (typeof value === "bigint") return "0n";
  if (typeof value === "number") return "0";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}: ${sourceOf(field)}`)}}`;
}

test("the declarations accept every function's real rows and results, and refuse misuse", () => {
  const { dts } = toModule({
    ...named(strict),
    adult: compilePredicate("age >= 18", 'age INT NOT NULL, `a "b"\n*/` STRING, twice INT, twice INT'),
    default: compile("age + 1", "age INT"),
  });
  const uses = strict.map(
    ({ kernel, row }, i) => `{ let x = rules.example${i}(${sourceOf(row)}); x = ${sourceOf(kernel(row))}; }`,
  );
  const program = `
    import { compile, type Decimal } from "tungsten-expr";
    import * as rules from "./rules.js";
    declare const decimal: Decimal;
    export const all = [rules.adult, rules.default] as const;
    export const ids: string[] = rules.adult.filter([{ id: "a", age: 1 }]).map(({ id }) => id);
    compile(rules.adult.sql, rules.adult.schema, rules.adult.options);
    // @ts-expect-error
    rules.adult({});
    // @ts-expect-error
    rules.adult({ age: "1" });
    // @ts-expect-error
    export const next: number = rules.default({ age: 1 });
    ${uses.join("\n")}`;

  // Inside the project, so that the library's own imports resolve.
  mkdirSync("dist", { recursive: true });
  const folder = mkdtempSync("dist/declarations-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = { "tungsten-expr": ["../../src/index.ts"] };
  const compilerOptions = { noEmit: true, rootDir: "../..", paths };
  const config = { extends: "../../tsconfig.json", compilerOptions, include: [], files: ["program.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  // Not as a .d.ts, which skipLibCheck would leave unchecked.
  writeFileSync(join(folder, "rules.ts"), dts);
  writeFileSync(join(folder, "program.ts"), program);
  const { status, stdout } = spawnSync(`npx tsc -p ${folder}`, { shell: true, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
