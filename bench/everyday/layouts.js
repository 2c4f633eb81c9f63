// @ts-check
// The everyday table in the other layouts in which Arrow data arrives.
import * as arrow from "apache-arrow";

/** @typedef {(column: arrow.Data) => arrow.Data[]} Layout */

/** @type {(column: arrow.Data, rows: number) => arrow.Data[]} */
const inBatches = (column, rows) =>
  Array.from({ length: Math.ceil(column.length / rows) }, (_, i) =>
    column.slice(i * rows, Math.min(rows, column.length - i * rows)),
  );

/** @param {arrow.Data} column */
function asViews({ length, valueOffsets, values }) {
  const views = new Uint8Array(16 * length);
  const words = new Int32Array(views.buffer);
  for (let i = 0; i < length; i++) {
    const [start, end] = valueOffsets.subarray(i, i + 2);
    words[4 * i] = end - start;
    views.set(values.subarray(start, end - start > 12 ? start + 4 : end), 16 * i + 4);
    if (end - start > 12) words[4 * i + 3] = start;
  }
  return arrow.makeData({ type: new arrow.Utf8View(), length, nullCount: 0, views, variadicBuffers: [values] });
}

/**
 * Each batch adds the entries that are new in it, as a delta in a stream does.
 * @type {(column: arrow.Data, rows: number) => arrow.Data[]}
 */
function asDictionary(column, rows) {
  const type = new arrow.Dictionary(column.type, new arrow.Int32());
  const known = new Map();
  /** @type {arrow.Data[]} */
  const chunks = [];
  return inBatches(column, rows).map((batch) => {
    /** @type {unknown[]} */
    const added = [];
    const keys = Int32Array.from(new arrow.Vector([batch]), (value) => {
      if (!known.has(value)) added.push(value);
      return (known.has(value) ? known : known.set(value, known.size)).get(value);
    });
    if (added.length > 0) chunks.push(...arrow.vectorFromArray(added, column.type).data);
    return arrow.makeData({
      type,
      length: batch.length,
      nullCount: 0,
      data: keys,
      dictionary: new arrow.Vector([...chunks]),
    });
  });
}

/** @param {arrow.Data} column */
function mostlyNull(column) {
  const bitmap = Uint8Array.from({ length: Math.ceil(column.length / 8) }, (_, i) =>
    Math.imul(i, 0x9e3779b1) < 0 ? 1 << (i % 7) : 0,
  );
  const buffers = Object.assign([column.valueOffsets, column.values, bitmap], { length: 4 });
  return column.clone(column.type, 0, column.length, -1, /** @type {never} */ (buffers));
}

/** @param {arrow.Data} column */
const isText = (column) => arrow.DataType.isUtf8(column.type);
/** @param {arrow.Data} column */
const canBeCoded = (column) => isText(column) || arrow.DataType.isFloat(column.type);

/** @type {Record<string, Layout>} */
export const LAYOUTS = {
  plain: (column) => [column],
  sliced: (column) => [column.slice(3, column.length - 3)],
  "batches of 5,000": (column) => inBatches(column, 5000),
  "batches of 100": (column) => inBatches(column, 100),
  dictionary: (column) => (canBeCoded(column) ? asDictionary(column, column.length) : [column]),
  "delta dictionary": (column) => (canBeCoded(column) ? asDictionary(column, 1000) : inBatches(column, 1000)),
  views: (column) => [isText(column) ? asViews(column) : column],
  "mostly NULL": (column) => [mostlyNull(column)],
};
