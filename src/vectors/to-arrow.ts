import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { bytesAreUtf8 } from "../runtime/strings/utf8.js";
import type { DataType } from "../types/data-type.js";
import { DOUBLE_PRECISION, MICROSECOND_UNIT, YEAR_MONTH_UNIT } from "./arrow-types.js";
import { bitAt, countClearBits } from "./bits.js";
import { type Vector, type VectorOf, viewAs } from "./vector.js";

/** The module `apache-arrow` or `@uwdata/flechette`, which the caller hands over so that we depend on neither. */
export type ArrowLibrary =
  { readonly Vector: unknown; readonly Table: unknown } | { readonly Column: unknown; readonly Table: unknown };

type Instance<Class> = Class extends abstract new (...args: never[]) => infer Made ? Made : unknown;
export type ArrowColumnOf<Library> = Library extends { readonly Vector: infer Class }
  ? Instance<Class>
  : Library extends { readonly Column: infer Class }
    ? Instance<Class>
    : unknown;
export type ArrowTableOf<Library extends ArrowLibrary> = Instance<Library["Table"]>;

type Factory = (...args: unknown[]) => unknown;
type Exports = Record<string, Factory & (new (...args: unknown[]) => unknown)>;

/** A type constructor's name and arguments, in apache-arrow and then in flechette. */
type Recipe = readonly [apache: readonly [string, ...unknown[]], flechette: readonly [string, ...unknown[]]];

class Exporter {
  private readonly library: Exports;
  private readonly isApache: boolean;

  constructor(library: ArrowLibrary) {
    this.library = library as unknown as Exports;
    this.isApache = typeof this.library?.makeData === "function";
    if (!this.isApache && typeof this.library?.batchType !== "function") {
      const reason = 'Pass the whole module, as in `import * as arrow from "apache-arrow"` or "@uwdata/flechette".';
      throw new SqlError(Conditions.INVALID_ARGUMENT, `This is no Arrow library. ${reason}`);
    }
  }

  column(vector: Vector): unknown {
    const { type, chunk } = this.chunk(vector);
    return this.isApache ? new this.library.Vector([chunk]) : new this.library.Column([chunk], type);
  }

  table(names: readonly string[], vectors: readonly Vector[]): unknown {
    const { library } = this;
    if (!this.isApache) return library.tableFromColumns(vectors.map((vector, i) => [names[i], this.column(vector)]));
    const chunks = vectors.map((vector) => this.chunk(vector));
    const fields = chunks.map(({ type }, i) => this.field(names[i], type, true));
    const children = chunks.map(({ chunk }) => chunk);
    const data = library.makeData({ type: new library.Struct(fields), length: vectors[0]?.length ?? 0, children });
    return new library.Table(new library.RecordBatch(new library.Schema(fields), data));
  }

  private chunk(vector: Vector): { type: unknown; chunk: unknown } {
    if (vector.encoding === "bytes" && vector.type.kind === "string" && !vector.isValid) requireUtf8(vector);
    const inner = vector.encoding === "struct" ? vector.children : vector.encoding === "list" ? [vector.child] : [];
    const parts = inner.map((child) => this.chunk(child));
    const recipe = this.recipe(
      vector.type,
      parts.map((part) => part.type),
    );
    const [name, ...args] = recipe[this.isApache ? 0 : 1];
    const type = this.isApache ? new this.library[name](...args) : this.library[name](...args);
    const { length, validity } = vector;
    const nullCount = validity ? countClearBits(validity, length) : 0;
    const offsets = "offsets" in vector ? viewAs(Int32Array, vector.offsets) : undefined;
    const values = this.values(vector);
    const children = parts.map((part) => part.chunk);
    if (this.isApache) {
      const buffers = { nullBitmap: validity, valueOffsets: offsets, data: values, child: children[0], children };
      return { type, chunk: this.library.makeData({ type, length, nullCount, ...buffers }) };
    }
    // These options make flechette hand back 64-bit integers and maps without loss.
    const Batch = this.library.batchType(type, { useBigInt: true, useMap: true }) as Exports[string];
    return {
      type,
      chunk: new Batch({ type, length, nullCount, validity: validity ?? new Uint8Array(), offsets, values, children }),
    };
  }

  private values(vector: Vector): unknown {
    if (vector.encoding !== "words") return "values" in vector ? vector.values : undefined;
    if (vector.stride === 2) return viewAs(BigInt64Array, vector.values);
    return this.isApache ? viewAs(Uint32Array, vector.values) : viewAs(BigUint64Array, vector.values);
  }

  private field(name: string, type: unknown, nullable: boolean): unknown {
    return this.isApache ? new this.library.Field(name, type, nullable) : this.library.field(name, type, nullable);
  }

  private recipe(type: DataType, inner: readonly unknown[]): Recipe {
    const same = (apache: string, flechette: string, ...args: unknown[]): Recipe => [
      [apache, ...args],
      [flechette, ...args],
    ];
    switch (type.kind) {
      case "boolean":
        return same("Bool", "bool");
      case "tinyint":
        return same("Int8", "int8");
      case "smallint":
        return same("Int16", "int16");
      case "int":
        return same("Int32", "int32");
      case "bigint":
        return same("Int64", "int64");
      case "float":
        return same("Float32", "float32");
      case "double":
        return same("Float", "float", DOUBLE_PRECISION);
      case "decimal":
        return [
          ["Decimal", type.scale, type.precision, 128],
          ["decimal", type.precision, type.scale, 128],
        ];
      case "string":
        return same("Utf8", "utf8");
      case "binary":
        return same("Binary", "binary");
      case "date":
        return same("DateDay", "dateDay");
      case "timestamp":
      case "timestamp_ntz":
        return same("Timestamp", "timestamp", MICROSECOND_UNIT, type.kind === "timestamp" ? "UTC" : null);
      case "dayTimeInterval":
        return same("Duration", "duration", MICROSECOND_UNIT);
      case "yearMonthInterval":
        return same("Interval", "interval", YEAR_MONTH_UNIT);
      case "array":
        return same("List", "list", this.field("item", inner[0], true));
      case "struct":
        return same(
          "Struct",
          "struct",
          type.fields.map((field, i) => this.field(field.name, inner[i], field.nullable)),
        );
      case "map": {
        const [key, value] = (inner[0] as { children: unknown[] }).children;
        return [
          ["Map_", this.field("entries", inner[0], false)],
          ["map", key, value],
        ];
      }
      default:
        return same("Null", "nullType");
    }
  }
}

// A STRING may hold any bytes, but Arrow's Utf8 may not, and its readers rely on that.
function requireUtf8({ values, offsets, stride, length, validity, bitOffset }: VectorOf<"bytes">): void {
  for (let i = 0; i < length; i++) {
    if (bytesAreUtf8(values, offsets[i * stride], offsets[(i + 1) * stride])) continue;
    if (validity && !bitAt(validity, bitOffset + i)) continue;
    const reason = `String ${i} of a column is not valid UTF-8, which Arrow requires. Repair it with make_valid_utf8, or cast it to BINARY.`;
    throw new SqlError(Conditions.INVALID_UTF8_STRING, reason);
  }
}

/** The vectors must be in Arrow's layout. Their buffers are shared with the result. */
export function toArrowColumn(vector: Vector, library: ArrowLibrary): unknown {
  return new Exporter(library).column(vector);
}

export function toArrowTable(names: readonly string[], vectors: readonly Vector[], library: ArrowLibrary): unknown {
  return new Exporter(library).table(names, vectors);
}
