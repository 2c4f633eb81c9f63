import { expect, test } from "vitest";
import { numbers, useCommand } from "./command.js";

const folder = useCommand();
const BRIEFLY = ["--seconds", "0.05"];

test("bench gives a script its times and ratios", async () => {
  const lines = Array.from({ length: 30 }, (_, i) => JSON.stringify({ user: { age: i }, tags: i % 2 ? ["a"] : [] }));
  const rule = "user.age >= 10 AND exists(tags, t -> t = 'a')";
  const { code, out } = await folder({ "e.jsonl": lines.join("\n") }).run([
    "bench",
    rule,
    "e.jsonl",
    "-f",
    "json",
    ...BRIEFLY,
  ]);
  const report = JSON.parse(out);
  expect([code, report.expression, report.rows, report.matches]).toEqual([0, rule, 30, 10]);
  const { compiled, interpreted, columns } = report.nanosecondsPerRow;
  for (const time of [compiled, interpreted, columns, ...Object.values(report.compileMicroseconds)]) {
    expect(0 < time.lowerQuartile && time.lowerQuartile <= time.median && time.median <= time.upperQuartile).toBe(true);
  }
  expect(report.ratios.interpretedToCompiled / (interpreted.median / compiled.median)).toBeCloseTo(1, 1);
  expect(report.ratios.compiledToColumns / (compiled.median / columns.median)).toBeCloseTo(1, 1);
});

test("bench times a value, and stops reading when it has enough rows", async () => {
  const { out } = await folder({ "n.csv": numbers(200_000) }).run([
    "bench",
    "n * 2",
    "n.csv",
    "--rows",
    "10",
    ...BRIEFLY,
  ]);
  expect(Number(/^(\d+) rows\./.exec(out)[1])).toBeLessThan(200_000);
  expect(out).toMatch(/^compiled +[\d.]+ \([\d.]+ to [\d.]+\) +[\d.]+ /m);
  expect(out).toMatch(/^interpreted ÷ compiled: [\d.]+$/m);
});

test.each([
  [["1 / (n - 2)", "n.csv"], /n\.csv, line 3: \[DIVIDE_BY_ZERO\]/],
  [["m > 1", "n.csv"], /UNRESOLVED_COLUMN/],
  [["n > 1", "n.csv", "--rows", "none"], /--rows takes a number above 0/],
  [["n > 1", "empty.csv", "--schema", "n INT"], /has no rows to time/],
  [[], /Give an expression and a file/],
])("bench refuses %j", async (args, message) => {
  const { code, err } = await folder({ "n.csv": numbers(3), "empty.csv": "n\n" }).run(["bench", ...args]);
  expect([code, err]).toEqual([2, expect.stringMatching(message)]);
});
