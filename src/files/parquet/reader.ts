import { setImmediate } from "node:timers/promises";
import { type FileMetaData, parquetMetadata, parquetSchema, type RowGroup, type SchemaTree } from "hyparquet";
import { StructField, StructType } from "../../types/data-type.js";
import { allocateVector, storeValue } from "../../vectors/build-vector.js";
import { CHUNK_ROWS, chunkOf, ordinalsOf, withDeclaredTypes, withoutEmptyValidity } from "../chunk.js";
import type { Chunk, Reader } from "../input.js";
import type { Reading } from "../reading.js";
import type { Source } from "../source.js";
import { type Assembly, assemblyOf, leavesOf } from "./nesting.js";
import { PageCursor } from "./pages.js";

const TAIL_BYTES = 8;
// Chunks of wide rows get fewer of them.
const CHUNK_BYTES = 1 << 22;

export async function openParquet(source: Source, reading: Reading): Promise<Reader> {
  const size = await source.size();
  const file = new ParquetFile(source, size, reading);
  const schema = withDeclaredTypes(file.schema, reading);
  return {
    format: "parquet",
    schema,
    chunks: (names) => file.chunks(names, 0, (share) => reading.progress("reading", Math.round(share * size), size)),
  };
}

export class ParquetFile {
  readonly schema: StructType;
  private readonly source: Source;
  private readonly reading: Reading;
  private readonly metadata: FileMetaData;
  private readonly assemblies: Assembly[];
  /** For each leaf of the schema, its place in a row group. */
  private readonly leaves: Map<SchemaTree | undefined, number>;

  constructor(source: Source, size: number, reading: Reading) {
    this.source = source;
    this.reading = reading;
    try {
      const tail = Buffer.from(source.read(Math.max(0, size - TAIL_BYTES), TAIL_BYTES));
      if (tail.toString("latin1", 4) !== "PAR1") throw new Error("its end is not marked PAR1");
      const length = tail.readUInt32LE(0) + TAIL_BYTES;
      this.metadata = parquetMetadata(source.read(Math.max(0, size - length), length).buffer, { geoparquet: false });
      const root = parquetSchema(this.metadata);
      this.leaves = new Map(leavesOf([root]).map((path, index) => [path.at(-1), index]));
      this.assemblies = root.children.map((child) => assemblyOf([root, child]));
      const names = reading.distinctNames(root.children.map(({ element }) => element.name));
      this.schema = new StructType(names.map((name, i) => new StructField(name, this.assemblies[i].type)));
    } catch (error) {
      throw reading.failure(error, "It is not Parquet, or is damaged or cut short");
    }
  }

  async *chunks(names: readonly string[], rowsBefore: number, onShare: (share: number) => void): AsyncGenerator<Chunk> {
    const { schema } = this;
    const ordinals = ordinalsOf(schema, names);
    let firstRow = rowsBefore;
    for (const group of this.metadata.row_groups) {
      const rows = Number(group.num_rows);
      const { readers, bytes } = this.openGroup(group, ordinals);
      const step = Math.min(CHUNK_ROWS, Math.ceil((CHUNK_BYTES * rows) / (bytes + 1)));
      for (let left = rows; left > 0; left -= step) {
        const length = Math.min(step, left);
        const vectors = ordinals.map((ordinal, i) => {
          const { name, dataType } = schema.fields[ordinal];
          const vector = allocateVector(dataType, length, true);
          const read = readers[i];
          let row = 0;
          try {
            for (; row < length; row++) storeValue(vector, row, read());
          } catch (error) {
            throw this.reading.failure(error, `The column \`${name}\` cannot be read at row ${firstRow + row + 1}`);
          }
          return withoutEmptyValidity(vector);
        });
        onShare((firstRow + length - rowsBefore) / Number(this.metadata.num_rows));
        yield chunkOf(schema, ordinals, vectors, { firstRow, length });
        firstRow += length;
        await setImmediate();
      }
    }
  }

  /** A reader for each column, and how large they are unpacked. */
  private openGroup(group: RowGroup, ordinals: readonly number[]) {
    const cursors = new Map<number, PageCursor>();
    let bytes = 0;
    const cursorAt = (path: SchemaTree[]): PageCursor => {
      const index = this.leaves.get(path.at(-1)) as number;
      const known = cursors.get(index);
      if (known) return known;
      const metadata = group.columns[index]?.meta_data;
      if (!metadata) throw this.reading.failure("a row group lacks a column", "It is damaged or encrypted");
      const cursor = new PageCursor(this.source, metadata, path);
      cursors.set(index, cursor);
      bytes += Number(metadata.total_uncompressed_size);
      return cursor;
    };
    const readers = ordinals.map((ordinal) => this.assemblies[ordinal].open(cursorAt));
    return { readers, bytes };
  }
}
