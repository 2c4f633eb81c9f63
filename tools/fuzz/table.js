// The table `t` and the options of one round, in the forms that Spark and the library take.
import { sql } from "../../dist/src/index.js";
import { COLUMNS, ZONES } from "./values.js";

const ROW_COUNT = 4;

export function randomTable(random) {
  const options = { ansi: random.chance(0.5), timeZone: random.pick(ZONES) };
  const row = () => COLUMNS.map(({ values }) => (random.chance(0.12) ? "NULL" : random.pick(values)));
  return makeTable(Array.from({ length: ROW_COUNT }, row), options);
}

export function makeTable(rows, options) {
  const tuples = rows.map((row) => `(${row.map((cell, i) => `CAST(${cell} AS ${COLUMNS[i].type})`).join(", ")})`);
  const names = COLUMNS.map(({ name }) => name).join(", ");
  const frame = sql(`SELECT * FROM VALUES ${tuples.join(", ")} AS t(${names})`, {}, options);
  const { fields } = frame.schema;
  const schema = COLUMNS.map(({ name, type }, i) => `${name} ${type}${fields[i].nullable ? "" : " NOT NULL"}`).join(
    ", ",
  );
  return { rows, options, frame, schema };
}
