import { describe, expect, test } from "vitest";
import { sql } from "../../src/index.js";
import { listFamilies, readFamily } from "./families.js";
import { difference, frameOutcome } from "./outcome.js";

// Without the optimizer, constant expressions reach the engines instead of being folded.
const ENGINES = new Map([
  ["codegen", { mode: "codegen", optimize: true }],
  ["codegen unoptimized", { mode: "codegen", optimize: false }],
  ["interpreted", { mode: "interpreted", optimize: true }],
  ["interpreted unoptimized", { mode: "interpreted", optimize: false }],
]);

function replay({ query, rowQueries, options, waived, answer }, engine) {
  const run = (text) => frameOutcome(() => sql(text, {}, { ...options, ...engine }));
  for (const [i, recorded] of (answer.byRow ?? []).entries()) {
    const expected = recorded.error ? recorded : { columns: answer.columns, rows: recorded };
    // The recorded nullability is that over the whole table.
    const found = difference(expected, run(rowQueries[i]), [...waived, "nullability"]);
    if (found) return `row ${i}: ${found}`;
  }
  return difference(answer, run(query), waived);
}

/** A line for each way in which the case differs, naming the engines unless all of them differ alike. */
function differences(each) {
  if (!each.answer) return ["not recorded: run `node tools/oracle/record.js`"];
  const engines = new Map();
  for (const [name, engine] of ENGINES) {
    const found = replay(each, engine);
    if (found) engines.set(found, [...(engines.get(found) ?? []), name]);
  }
  return [...engines].map(([found, names]) => (names.length < ENGINES.size ? `[${names.join(", ")}] ${found}` : found));
}

for (const family of listFamilies()) {
  describe(`family ${family}`, () => {
    test("answers as Spark does", () => {
      const cases = readFamily(family);
      const failures = cases.flatMap((each) => {
        const found = differences(each);
        const heading = `${family}.sql:${each.line}${each.options.ansi ? "" : " (ANSI off)"} ${each.id.sql}`;
        return found.length > 0 ? [[heading, ...found].join("\n    ")] : [];
      });
      if (failures.length > 0)
        expect.fail(`${failures.length} of ${cases.length} cases differ\n${failures.join("\n")}`);
    });
  });
}
