// Calls over many rows or columns that once ran out of heap. Prints the outcome of each.
import * as arrow from "apache-arrow";
import { compile, compileChecks, createDataFrame, SqlError, sql } from "../../dist/src/index.js";

const options = { mode: process.argv[2] };
const range = (length, item) => Array.from({ length }, (_, i) => item(i));
const wide = (width) => ({
  schema: range(width, (i) => `c${i} INT`).join(", "),
  row: Object.fromEntries(range(width, (i) => [`c${i}`, -i])),
});
const chain = (width, step) => {
  const { schema, row } = wide(width);
  return range(width, (i) => i).reduce(step, createDataFrame([row], schema, options));
};
const SHARING = "transform(array(sequence(1, 500000 * n)), m -> transform(sequence(1, 3000), i -> m))";

const CALLS = {
  sharedInColumn: () =>
    compile(SHARING, "n INT", options)
      .column({ n: [1] })
      .toArray().length,
  sharedInArrow: () =>
    createDataFrame({ n: [1] }, "n INT", options)
      .selectExpr(SHARING)
      .toArrow(arrow).numRows,
  paddedElement: () => compile("upper(a[0])", "a ARRAY<CHAR(300000000)>", options)({ a: ["x"] }).length,
  paddedField: () => compile("upper(s.f)", "s STRUCT<f: CHAR(300000000)>", options).column({ s: [{ f: "x" }] }).length,
  dictionary() {
    const keys = range(250, (i) => `k${i}`);
    const k = arrow.vectorFromArray(keys, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()));
    const checks = compileChecks({ same: "upper(lpad(k, 2000000, 'ab')) = t" }, "k STRING, t STRING", options);
    return checks.run({ k, t: keys }).failedRows;
  },
  values: () =>
    sql(`SELECT sequence(1, 1000000 * col1) FROM VALUES ${range(100, () => "(1)")}`, {}, options).collect().length,
  manyChecks() {
    const { schema, row } = wide(1000);
    const { rules } = compileChecks(
      Object.fromEntries(range(1000, (i) => [`r${i}`, `c${i} > 0`])),
      schema,
      options,
    ).run([row]);
    return rules.r999.examples[0].message;
  },
  replacedColumns: () => chain(1500, (frame, i) => frame.withColumn(`c${i}`, `c${i} + 1`)).first().c1499,
  manyReplacedColumns: () => chain(15_000, (frame, i) => frame.withColumn(`c${i}`, `c${i} + 1`)).columns.length,
  renamedColumns: () => chain(15_000, (frame, i) => frame.withColumnRenamed(`c${i}`, `d${i}`)).columns.at(-1),
  droppedColumns: () => chain(15_000, (frame, i) => frame.drop(`c${i + 1}`)).columns.join(),
};

for (const [name, call] of Object.entries(CALLS)) {
  let outcome;
  try {
    outcome = call();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    outcome = error.condition;
  }
  console.log(JSON.stringify([name, outcome]));
}
