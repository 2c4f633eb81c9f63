import { type Column, CompressionType, setCompressionCodec, type Table, Type, tableFromIPC } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { type DataType, STRING, StructField, StructType } from "../../types/data-type.js";
import { containsType } from "../../types/predicates.js";
import { type ArrowType, typeOfArrow } from "../../vectors/arrow-types.js";
import { vectorOfValues } from "../../vectors/build-vector.js";
import { StoredColumn } from "../../vectors/result-column.js";
import { Table as ColumnTable } from "../../vectors/table.js";
import { sliceVector } from "../../vectors/vector.js";
import { CHUNK_ROWS, chunkOf, ordinalsOf, withDeclaredTypes } from "../chunk.js";
import type { Reader } from "../input.js";
import type { Reading } from "../reading.js";
import type { Source } from "../source.js";
import { timeOfDayText } from "../time-of-day.js";
import { unpackLz4Frame } from "./lz4.js";

/** The whole file is held in memory, and kernels read its buffers where they lie. */
export async function openArrow(source: Source, reading: Reading): Promise<Reader> {
  const size = await source.size();
  const table = decode(source, size, reading);
  const names = reading.distinctNames(table.schema.fields.map(({ name }) => name));
  const columns = names.flatMap((name, index) => {
    const found = sqlColumn(table.getChildAt(index));
    if (!found) reading.notice(`The column \`${name}\` is left out, as no SQL type here holds its Arrow type.`);
    return found ? [{ ...found, name }] : [];
  });
  const schema = withDeclaredTypes(
    new StructType(columns.map(({ name, type }) => new StructField(name, type))),
    reading,
  );
  const { numRows } = table;
  const data = new ColumnTable({ schema, numRows, getChildAt: (index) => columns[index].values });
  return {
    format: "arrow",
    schema,
    async *chunks(needed) {
      const ordinals = ordinalsOf(schema, needed);
      for (const batch of data.batches(
        ordinals.map((ordinal) => schema.fields[ordinal]),
        true,
      )) {
        for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
          const length = Math.min(CHUNK_ROWS, batch.length - start);
          const firstRow = batch.firstRow + start;
          const vectors = batch.vectors.map((vector) => sliceVector(vector, start, start + length));
          reading.progress("reading", Math.round((size * (firstRow + length)) / numRows), size);
          yield chunkOf(schema, ordinals, vectors, { firstRow, length });
        }
      }
    },
  };
}

function decode(source: Source, size: number, reading: Reading): Table {
  const encode = (): never => {
    throw new Error("Arrow is only read here.");
  };
  setCompressionCodec(CompressionType.LZ4_FRAME, { decode: unpackLz4Frame, encode });
  // A copy, because data that did not shrink comes back as a view that is not aligned for typed arrays.
  setCompressionCodec(CompressionType.ZSTD, { decode: (bytes) => new Uint8Array(decompressZstd(bytes)), encode });
  try {
    const table = tableFromIPC(source.read(0, size), { useBigInt: true });
    if (table.schema.fields.length === 0) throw new Error("no columns");
    return table;
  } catch (error) {
    throw reading.failure(error, "It is not Arrow, or is damaged or cut short");
  }
}

function sqlColumn(column: Column<unknown>): { type: DataType; values: unknown } | undefined {
  const { type } = column;
  if (type.typeId === Type.Time) {
    const texts = Array.from(column, (count) =>
      count === null ? null : timeOfDayText(count as bigint, 3 * type.unit),
    );
    return { type: STRING, values: new StoredColumn(vectorOfValues(STRING, texts), {}) };
  }
  const sqlType = typeOfArrow(type as ArrowType);
  return containsType(sqlType, ({ kind }) => kind === "opaque") ? undefined : { type: sqlType, values: column };
}
