import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DECLARATIONS } from "../../src/functions/built-ins.js";
import * as families from "../../src/functions/families.js";
import { LEFT_OUT } from "../../src/functions/unsupported.js";
import { sql } from "../../src/index.js";
import { expectedName } from "../../src/types/type-class.js";
import { functionReference } from "../../tools/function-reference.js";

test("docs/functions.md is what `npm run generate` writes", () => {
  expect(readFileSync("docs/functions.md", "utf8")).toBe(functionReference({ families, expectedName, LEFT_OUT }));
});

test("no name is declared twice", () => {
  const names = DECLARATIONS.flatMap((declaration) => declaration.names);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});

// Unoptimized, so that the example reaches the generated code instead of being folded.
test.each(DECLARATIONS.map(({ names, example }) => [names[0], ...example]))("the example of %s", (_, text, result) => {
  for (const options of [{ mode: "codegen", optimize: false }, { mode: "interpreted" }]) {
    const expected = typeof result === "string" ? result : expect.stringMatching(result);
    expect(sql(`SELECT ${text}`, {}, options).collectText()).toEqual([[expected]]);
  }
});
