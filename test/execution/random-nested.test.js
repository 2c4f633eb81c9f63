import { expect, test } from "vitest";
import { partsOf } from "../../src/api/kernel-object.js";
import { compile, compilePredicate, SqlError } from "../../src/index.js";
import { Frame } from "../../src/interpreter/calls.js";
import { interpret } from "../../src/interpreter/interpret.js";
import { condition, randomColumns, randomExpression, randomSource, randomValue } from "../support/random-nested.js";

const CASES = Number(process.env.NESTED_CASES ?? 500);

function outcome(run, describe = (error) => error.message) {
  try {
    return { value: run() };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { error: describe(error) };
  }
}

const reasonOf = (error) => `${error.condition}: ${error.reason}`;

function* cases(firstSeed, dirt) {
  for (let seed = firstSeed; seed < firstSeed + CASES; seed++) {
    const random = randomSource(Math.imul(seed, 2654435761) >>> 0);
    const columns = randomColumns(random);
    const expression = randomExpression(
      random,
      columns.filter(({ sql }) => sql !== "n"),
      2,
    );
    const isTest = random.below(3) === 0;
    const sql = isTest && expression.type.ddl !== "BOOLEAN" ? condition(random, expression) : expression.sql;
    const schema = columns.map((column) => `${column.sql} ${column.type.ddl}`).join(", ");
    const row = () => Object.fromEntries(columns.map((column) => [column.sql, randomValue(random, column.type, dirt)]));
    const ansi = random.below(4) > 0;
    const kernel = (options) => (isTest ? compilePredicate : compile)(sql, schema, { ansi, ...options });
    yield { kernel, isTest, rows: Array.from({ length: 12 }, row), label: `${sql} on ${schema}, seed ${seed}` };
  }
}

test("paths and loops give what whole values and closures give", () => {
  let errors = 0;
  for (const { kernel, rows, label } of cases(1, 0)) {
    const kernels = [{}, { mode: "interpreted" }].map((options) => kernel({ ...options, optimize: false }));
    const { program } = partsOf(kernels[0]);
    const plain = interpret(program.optimized, program.input.read);
    for (const row of rows) {
      const expected = outcome(() => plain(new Frame(program.begin(), row)), reasonOf);
      if (expected.error) errors++;
      for (const run of kernels)
        expect(
          outcome(() => run(row), reasonOf),
          label,
        ).toEqual(expected);
      if (!expected.error) expect(kernel()(row), label).toEqual(expected.value);
    }
  }
  expect(errors).toBeGreaterThan(CASES / 4);
}, 600_000);

test("the engines find the same misfits, on rows and on plain columns", () => {
  let misfits = 0;
  for (const { kernel, isTest, rows, label } of cases(1_000_001, 12)) {
    for (const optimize of [true, false]) {
      const [compiled, interpreted] = ["codegen", "interpreted"].map((mode) => kernel({ mode, optimize }));
      for (const row of rows) {
        const expected = outcome(() => interpreted(row));
        if (expected.error?.includes("is declared")) misfits++;
        expect(
          outcome(() => compiled(row)),
          label,
        ).toEqual(expected);
      }
      if (!isTest) continue;
      const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
      const expected = outcome(() => interpreted.count(rows));
      for (const run of [compiled, interpreted])
        expect(
          outcome(() => run.count(columns)),
          label,
        ).toEqual(expected);
    }
  }
  expect(misfits).toBeGreaterThan(CASES);
}, 600_000);
