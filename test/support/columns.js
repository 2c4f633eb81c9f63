import { expect } from "vitest";
import { createDataFrame, SqlError } from "../../src/index.js";
import { apache } from "./arrow.js";

const show = (value) =>
  Object.is(value, -0)
    ? "-0"
    : Array.isArray(value)
      ? `[${value.map(show)}]`
      : `${typeof value} ${value instanceof Date ? value.getTime() : value}`;

/** The result as text, which is quick to compare; or the error with its row and place. */
export function outcome(run) {
  try {
    const result = run();
    return typeof result === "number" ? result : Array.from(result, show);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { condition: error.condition, row: error.row, position: error.position };
  }
}

export function expectSame(actual, expected, text = "") {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  const row =
    Array.isArray(actual) && Array.isArray(expected) ? actual.findIndex((value, i) => value !== expected[i]) : -1;
  if (row >= 0) expect(actual[row], `${text}, row ${row}`).toEqual(expected[row]);
  expect(actual, text).toEqual(expected);
}

function viewsOf({ length, nullCount, nullBitmap, valueOffsets, values }) {
  const views = new Uint8Array(16 * length);
  const words = new Int32Array(views.buffer);
  for (let i = 0; i < length; i++) {
    const [start, end] = valueOffsets.subarray(i, i + 2);
    words[4 * i] = end - start;
    views.set(values.subarray(start, end - start > 12 ? start + 4 : end), 16 * i + 4);
    if (end - start > 12) words[4 * i + 3] = start;
  }
  return apache.makeData({
    type: new apache.Utf8View(),
    length,
    nullCount,
    nullBitmap,
    views,
    variadicBuffers: [values],
  });
}

const LAYOUTS = {
  plain: (data) => data,
  views: viewsOf,
  large: ({ length, nullCount, nullBitmap, valueOffsets, values }) =>
    apache.makeData({
      type: new apache.LargeUtf8(),
      length,
      nullCount,
      nullBitmap,
      data: values,
      valueOffsets: BigInt64Array.from(valueOffsets, BigInt),
    }),
  dictionary: (data) =>
    apache.vectorFromArray(
      new apache.Vector([data]).toArray(),
      new apache.Dictionary(new apache.Utf8(), new apache.Int16()),
    ).data[0],
};

/** Declares binaries to be strings, so that they may hold what is not UTF-8. */
function asText(data) {
  if (data.typeId === apache.Type.Binary) return data.clone(new apache.Utf8());
  const children = data.children.map(asText);
  const fields = (data.type.children ?? []).map((field, i) => field.clone({ type: children[i].type }));
  if (children.length === 0) return data;
  const type = new data.type.constructor(data.typeId === apache.Type.Struct ? fields : fields[0]);
  return data.clone(type, data.offset, data.length, data.nullCount, data, children);
}

/** The rows as Arrow columns: with `skip` rows sliced off before them, in batches, and with strings in a given layout. */
export function columnsOf(rows, schema, { skip = 0, batchRows = rows.length, strings = "plain" } = {}) {
  const frame = createDataFrame([...rows.slice(0, skip), ...rows], schema);
  const casts = frame.schema.fields.map(
    ({ name, dataType }) => `CAST(${name} AS ${dataType.sql().replace(/STRING( COLLATE \w+)?/g, "BINARY")}) AS ${name}`,
  );
  const table = frame.selectExpr(casts).toArrow(apache);
  const column = (name) => {
    const whole = asText(table.getChild(name).data[0]);
    const data = whole.typeId === apache.Type.Utf8 ? LAYOUTS[strings](whole) : whole;
    const starts = Array.from({ length: Math.ceil(rows.length / batchRows) }, (_, i) => i * batchRows);
    return new apache.Vector(starts.map((start) => data.slice(skip + start, Math.min(batchRows, rows.length - start))));
  };
  return Object.fromEntries(frame.columns.map((name) => [name, column(name)]));
}
