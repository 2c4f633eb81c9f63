import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import * as Conditions from "../../errors/conditions.js";
import { withDeclaredTypes } from "../chunk.js";
import type { Reader } from "../input.js";
import type { Reading } from "../reading.js";
import { Source } from "../source.js";
import { ParquetFile } from "./reader.js";

/** What Spark calls a Parquet file: a folder of parts. They are read in the order of their names, one open at a time. */
export async function openParquetFolder(folder: string, reading: Reading): Promise<Reader> {
  const refuse = (reason: string) => reading.error(Conditions.FAILED_READ_FILE, "", reason);
  // Spark's own records, such as _SUCCESS and checksums, start with these.
  const all = readdirSync(folder).sort();
  const entries = all.filter((name) => !/^[._]/.test(name));
  if (all.includes("_delta_log"))
    throw refuse("It is a Delta table, whose files may hold deleted rows. Export it as Parquet.");
  const other = entries.find((name) => !name.endsWith(".parquet") || !statSync(join(folder, name)).isFile());
  if (other?.includes("=")) throw refuse(`It is partitioned. Name one of its folders, such as ${join(folder, other)}.`);
  if (other || entries.length === 0) throw refuse("It is a folder, and not one of Parquet files only. Name a file.");

  const paths = entries.map((name) => join(folder, name));
  const sizes = paths.map((path) => statSync(path).size);
  const total = sizes.reduce((sum, size) => sum + size);

  function* files(): Generator<ParquetFile> {
    for (const [i, path] of paths.entries()) {
      const part = reading.renamed(path);
      const source = Source.open(path, part);
      try {
        yield new ParquetFile(source, sizes[i], part);
      } finally {
        source.close();
      }
    }
  }

  const schemas = Array.from(files(), (file) => file.schema);
  const odd = schemas.findIndex((schema) => schema.json() !== schemas[0].json());
  if (odd >= 0) throw refuse(`${entries[odd]} has other columns or types than ${entries[0]}. Read them one by one.`);
  return {
    format: "parquet",
    schema: withDeclaredTypes(schemas[0], reading),
    async *chunks(names) {
      let rows = 0;
      let done = 0;
      let index = 0;
      for (const file of files()) {
        const size = sizes[index++];
        const onShare = (share: number) => reading.progress("reading", done + Math.round(share * size), total);
        for await (const chunk of file.chunks(names, rows, onShare)) {
          rows += chunk.length;
          yield chunk;
        }
        done += size;
      }
    },
  };
}
