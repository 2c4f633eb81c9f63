import { statSync } from "node:fs";
import { Readable } from "node:stream";
import * as Conditions from "../errors/conditions.js";
import { binaryFormatOf, isGzip, textFormatOf } from "./detect.js";
import { type InputFlags, settingsOf } from "./flags.js";
import type { Input, InputOptions, Progress, Reader } from "./input.js";
import { Reading } from "./reading.js";
import { gunzipped, headOf, Source } from "./source.js";
import { openText } from "./text/decode.js";

export { type Format, INPUT_FLAGS, type InputFlags } from "./flags.js";
export type { Chunk, Input, InputOptions, Place, Progress } from "./input.js";

const HEAD_BYTES = 4096;

/** Opens a file, a folder of Parquet files, or standard input for `-`, and finds its schema. */
export async function openInput(path: string, flags: InputFlags = {}, options: InputOptions = {}): Promise<Input> {
  const reading = new Reading(path === "-" ? "standard input" : path, settingsOf(flags), options);
  const sources: Source[] = [];
  const close = async (): Promise<void> => {
    for (const source of sources) source.close();
  };
  try {
    return { ...(await openReader(path, reading, sources)), name: reading.name, written: reading.written, close };
  } catch (error) {
    await close();
    throw reading.failure(error, "It cannot be read");
  }
}

// Each reader is loaded when it is needed, so that a run pays for one format's library only.
async function openReader(path: string, reading: Reading, sources: Source[]): Promise<Reader> {
  if (path !== "-" && statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return (await import("./parquet/folder.js")).openParquetFolder(path, reading);
  }
  let source = Source.open(path, reading);
  sources.push(source);
  const file = source;
  const isPacked = isGzip(await headOf(file.blocks(), HEAD_BYTES));
  reading.written.isPacked = isPacked;
  const blocks = (phase?: Progress["phase"]) =>
    isPacked ? gunzipped(file.blocks(phase), reading) : file.blocks(phase);
  const head = await headOf(blocks(), HEAD_BYTES);
  const binary = binaryFormatOf(head, reading);
  if (binary) {
    if (isPacked) {
      source = Source.spool(Readable.from(blocks()), reading);
      sources.push(source);
    }
    if (binary === "arrow") return (await import("./arrow/reader.js")).openArrow(source, reading);
    return (await import("./parquet/reader.js")).openParquet(source, reading);
  }
  const text = await openText(blocks, head, reading);
  if (text.isWhole && text.sample.trim() === "" && !reading.settings.declared) {
    throw reading.error(Conditions.UNABLE_TO_INFER_SCHEMA, "", "It is empty. To read it as no rows, give --schema.");
  }
  const format = textFormatOf(text.sample, reading);
  if (format === "json" || format === "jsonl")
    return (await import("./json/reader.js")).openJson(text, format, reading);
  return (await import("./csv/reader.js")).openCsv(text, reading);
}
