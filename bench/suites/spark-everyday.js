// @ts-check
import { plainRows, SCHEMA } from "../everyday/table.js";
import { spark } from "../spark/contestant.js";
import { workloads as expressions, MOST_OBJECTS, tungsten } from "./everyday.js";

export const title = "Everyday expressions, against Spark's generated code";

export const runsByDefault = false;
export const sharesProcesses = true;

export const workloads = expressions.map((workload) => ({
  ...workload,
  schema: SCHEMA,
  warmUpSeconds: 0.5,
  load: (/** @type {{ small: boolean }} */ { small }) => plainRows(small ? 5000 : MOST_OBJECTS),
}));

/** A formula's answer is the number of its values that are not NULL. The everyday suite checks the values. */
const onColumns = {
  name: "tungsten",
  /** @type {typeof tungsten.prepare} */
  async prepare(expression, rows) {
    const { pass } = await tungsten.prepare(expression, rows);
    const read = (/** @type {{ length: number, nullCount: number }} */ column) => column.length - column.nullCount;
    return expression.isFilter ? { pass } : { pass, read: /** @type {(result: unknown) => number} */ (read) };
  },
};

export const contestants = [onColumns, spark];

/** @type {import("../harness/suite.js").Target[]} */
export const targets = [
  { title: "Spark ÷ tungsten", score: (median) => median("spark") / median("tungsten"), atLeast: 2 },
  { title: "the same, at worst", score: (median) => median("spark") / median("tungsten"), each: true, atLeast: 1 },
];
