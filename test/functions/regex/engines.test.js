import { expect, test } from "vitest";
import { SqlError } from "../../../src/errors/sql-error.js";
import { DEFAULT_LIMITS } from "../../../src/runtime/limits.js";
import { backtrackingWork } from "../../../src/runtime/regex/cost.js";
import { linearEngineOf } from "../../../src/runtime/regex/linear.js";
import { Matches } from "../../../src/runtime/regex/matches.js";
import { JavaRegex } from "../../../src/runtime/regex/regex.js";
import { RunState } from "../../../src/runtime/run-state.js";
import { regexGenerator } from "./patterns.js";

const AFFORDABLE_WORK = 1e6;

const newState = () => new RunState(DEFAULT_LIMITS);

function unlessRefused(run) {
  try {
    return run();
  } catch (error) {
    // A cause would be an engine that could not read what we wrote.
    if (error instanceof SqlError && !error.cause) return error.condition;
    throw error;
  }
}

function allMatches(regex, subject, groups) {
  const matches = new Matches(regex, subject, groups, newState());
  const found = [];
  for (let match = matches.next(); match; match = matches.next()) {
    found.push([match.start, match.end, ...groups.map((group) => match.group(group))]);
  }
  return found;
}

function outcomes(regex, subject) {
  const groups = Array.from({ length: regex.parsed.groupCount + 1 }, (_, group) => group);
  return [
    regex.test(subject, newState()),
    ...groups.map((group) => unlessRefused(() => allMatches(regex, subject, [group]))),
  ];
}

test("the RegExp and RE2 find the same matches and groups", () => {
  const generator = regexGenerator(Number(process.env.REGEX_SEED ?? 1));
  let compared = 0;
  for (let i = 0; i < 600; i++) {
    const pattern = generator.pattern();
    const native = unlessRefused(() => new JavaRegex(pattern, false, "native"));
    if (typeof native === "string" || !linearEngineOf(native.parsed.root)) continue;
    const linear = new JavaRegex(pattern, false, "linear");
    // The longest crosses RE2's first window.
    for (const subject of [3, 8, 8, 80].map(generator.subject)) {
      if (backtrackingWork(native.parsed.root, subject.length, new Set()) > AFFORDABLE_WORK) continue;
      compared++;
      expect(outcomes(linear, subject), JSON.stringify([pattern, subject])).toEqual(outcomes(native, subject));
    }
  }
  expect(compared).toBeGreaterThan(1600);
}, 60_000);

test("a mutated pattern gives an answer or a SqlError", () => {
  const generator = regexGenerator(2, { backtracking: true });
  const seen = new Set();
  for (let i = 0; i < 2000; i++) {
    const pattern = generator.mutate(generator.mutate(generator.pattern()));
    seen.add(unlessRefused(() => new JavaRegex(pattern, i % 5 === 0).test(generator.subject(6), newState())));
  }
  expect(seen).toEqual(
    new Set([true, false, "INVALID_PARAMETER_VALUE.PATTERN", "UNSUPPORTED_FEATURE", "LIMIT_EXCEEDED"]),
  );
}, 60_000);
