import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { ColumnMetaData, Compressors, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import { compressors as portable } from "hyparquet-compressors";
import type { Value } from "../../runtime/values.js";
import type { Source } from "../source.js";
import { type LeafType, leafTypeOf } from "./leaf-types.js";

const compressors: Compressors = {
  ...portable,
  GZIP: (bytes) => new Uint8Array(gunzipSync(bytes)),
  BROTLI: (bytes) => new Uint8Array(brotliDecompressSync(bytes)),
};

const HEADER_BYTES = 1024;

/**
 * Walks through one stored column of one row group, and holds a page of it at a time. hyparquet's own reader holds
 * the whole group, which Spark makes 128 MB before it is unpacked.
 */
export class PageCursor {
  private readonly source: Source;
  private readonly decoder: Parameters<typeof readDataPage>[2];
  private readonly convert: LeafType["convert"];
  private readonly maxDefinition: number;
  private position: number;
  /** Entries in the pages still to be read. An entry is a value, or a NULL or an empty list at some level. */
  private unread: number;
  private dictionary: Value[] = [];
  private isIndexed = false;
  private values: ArrayLike<unknown> = [];
  private definitions: readonly number[] = [];
  private repetitions: readonly number[] = [];
  private entries = 0;
  private entry = 0;
  private value = 0;

  /** @param schemaPath from the root down to the column */
  constructor(source: Source, metadata: ColumnMetaData, schemaPath: SchemaTree[]) {
    const { element } = schemaPath[schemaPath.length - 1];
    const { type, codec, path_in_schema: pathInSchema } = metadata;
    this.source = source;
    this.decoder = { type, codec, pathInSchema, element, schemaPath, compressors, parsers: DEFAULT_PARSERS };
    this.convert = leafTypeOf(element).convert;
    this.maxDefinition = getMaxDefinitionLevel(schemaPath);
    this.position = Number(metadata.dictionary_page_offset || metadata.data_page_offset);
    this.unread = Number(metadata.num_values);
  }

  /** How many of the optional and repeated levels above the next entry are present. */
  definition(): number {
    while (this.entry === this.entries) this.readPage();
    return this.definitions.length === 0 ? this.maxDefinition : this.definitions[this.entry];
  }

  /** The depth of the list that the next entry continues; 0 if it starts a row, or there is none. */
  repetition(): number {
    while (this.entry === this.entries) {
      if (this.unread <= 0) return 0;
      this.readPage();
    }
    return this.repetitions[this.entry];
  }

  take(): Value {
    const isPresent = this.definition() === this.maxDefinition;
    this.entry++;
    if (!isPresent) return null;
    const stored = this.values[this.value++];
    const value = this.isIndexed ? this.dictionary[stored as number] : this.convert(stored as never);
    if (value === undefined) throw new Error("a page has too few values");
    return value;
  }

  private readPage(): void {
    if (this.unread <= 0) throw new Error("a column has too few values");
    const header = this.readHeader();
    const bytes = this.source.read(this.position, header.compressed_page_size);
    this.position += header.compressed_page_size;
    const { decoder } = this;
    const size = header.uncompressed_page_size;
    // A column of NULLs has an empty dictionary, which not every codec can unpack.
    const unpacked = () => (size === 0 ? new Uint8Array() : decompressPage(bytes, size, decoder.codec, compressors));
    if (header.dictionary_page_header) {
      const { buffer, byteOffset, length } = unpacked();
      const reader = { view: new DataView(buffer, byteOffset, length), offset: 0 };
      const stored = readPlain(
        reader,
        decoder.type,
        header.dictionary_page_header.num_values,
        decoder.element.type_length,
      );
      this.dictionary = Array.from(stored as ArrayLike<unknown>, (entry) => this.convert(entry as never));
      return;
    }
    const { data_page_header: first, data_page_header_v2: second } = header;
    const details = first ?? second;
    if (!details) throw new Error(`a page of the unknown kind ${header.type}`);
    const page = first ? readDataPage(unpacked(), first, decoder) : readDataPageV2(bytes, header, decoder);
    this.values = page.dataPage;
    this.definitions = page.definitionLevels ?? [];
    this.repetitions = page.repetitionLevels;
    this.isIndexed = details.encoding.endsWith("_DICTIONARY");
    this.entries = details.num_values;
    this.unread -= details.num_values;
    this.entry = this.value = 0;
  }

  /** A header's length is known only once it has been read, and its statistics can make it long. */
  private readHeader(): ReturnType<typeof parquetHeader> {
    for (let length = HEADER_BYTES; ; length *= 16) {
      const bytes = this.source.read(this.position, length);
      const reader = { view: new DataView(bytes.buffer), offset: 0 };
      const isAll = bytes.length < length || length > 1 << 24;
      try {
        const header = parquetHeader(reader);
        if (reader.offset < bytes.length || isAll) {
          this.position += reader.offset;
          return header;
        }
      } catch (error) {
        if (isAll) throw error;
      }
    }
  }
}
