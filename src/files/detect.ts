import * as Conditions from "../errors/conditions.js";
import type { Format } from "./flags.js";
import type { Reading } from "./reading.js";

const EXTENSIONS = new Map<string, Format>([
  ["csv", "csv"],
  ["tsv", "tsv"],
  ["tab", "tsv"],
  ["json", "json"],
  ["jsonl", "jsonl"],
  ["ndjson", "jsonl"],
  ["arrow", "arrow"],
  ["arrows", "arrow"],
  ["feather", "arrow"],
  ["parquet", "parquet"],
]);

const UNPACK = "Unpack it, or pipe it in unpacked.";
const CONVERT = "Convert it to Parquet or CSV.";

/** The first bytes, as Latin-1, of files that people are likely to try. */
const FOREIGN: readonly (readonly [start: string, reason: string])[] = [
  ["PK\x03\x04", "It is an Excel workbook or another ZIP archive. Save the sheet as CSV, or unpack the archive."],
  ["\xd0\xcf\x11\xe0", "It is an Excel workbook. Save the sheet as CSV."],
  ["\x28\xb5\x2f\xfd", `It is compressed with zstd. ${UNPACK}`],
  ["\xfd7zXZ", `It is compressed with xz. ${UNPACK}`],
  ["BZh91AY", `It is compressed with bzip2. ${UNPACK}`],
  ["Obj\x01", `It is an Avro file. ${CONVERT}`],
  ["FEA1\0", `It is a Feather file of version 1. ${CONVERT}`],
  ["SQLite format 3\0", "It is a SQLite database. Export the table as CSV."],
  ["PARE\x15", "It is an encrypted Parquet file. Write it again without encryption."],
];

const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:[{["\]]|-?\d[\d.]*\s*,))/;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Undefined for text. The first bytes count for more than the name, and `--input-format` for more than both. */
export function binaryFormatOf(head: Buffer, reading: Reading): "arrow" | "parquet" | undefined {
  const start = head.toString("latin1", 0, 16);
  let format = reading.settings.format;
  if (!format) {
    const foreign = FOREIGN.find(([magic]) => start.startsWith(magic));
    if (foreign) throw reading.error(Conditions.FAILED_READ_FILE, "", foreign[1]);
    if (start.startsWith("PAR1\x15")) format = "parquet";
    else if (start.startsWith("ARROW1\0") || start.startsWith("\xff\xff\xff\xff")) format = "arrow";
    else format = formatOfName(reading.name);
  }
  return format === "arrow" || format === "parquet" ? format : undefined;
}

export function textFormatOf(sample: string, { settings, name }: Reading): Format {
  const named = settings.format ?? formatOfName(name);
  if (named) return named;
  if (!JSON_START.test(sample)) return "csv";
  return sample.trimStart().startsWith("[") ? "json" : "jsonl";
}

function formatOfName(name: string): Format | undefined {
  return EXTENSIONS.get(/\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "");
}
