import { type OutputOptions, writeOutput } from "../runtime/boundary/write.js";
import type { DataType } from "../types/data-type.js";
import { countClearBits } from "./bits.js";
import { inArrowLayout } from "./build-vector.js";
import { heldReader, type VectorReader } from "./read-vector.js";
import { type ArrowColumnOf, type ArrowLibrary, toArrowColumn } from "./to-arrow.js";
import type { Vector } from "./vector.js";

/** What `kernel.column()` gives. It holds numbers unboxed, converts a value only when asked, and can be a column again. */
export interface ResultColumn<Value = unknown> extends Iterable<Value> {
  readonly dataType: DataType;
  readonly length: number;
  readonly nullCount: number;
  /** A row's value, in the form that the kernel gives for a row object. A negative index counts from the end. */
  at(index: number): Value | undefined;
  toArray(): Value[];
  /** An apache-arrow Vector or a flechette Column, by the module that you pass. Most fixed-width values are not copied. */
  toArrow<Library extends ArrowLibrary>(library: Library): ArrowColumnOf<Library>;
}

export class StoredColumn implements ResultColumn {
  readonly vector: Vector;
  readonly #read: VectorReader;
  readonly #options: OutputOptions;

  constructor(vector: Vector, options: OutputOptions) {
    this.vector = vector;
    this.#read = heldReader(vector);
    this.#options = options;
  }

  get dataType(): DataType {
    return this.vector.type;
  }

  get length(): number {
    return this.vector.length;
  }

  get nullCount(): number {
    return this.vector.validity ? countClearBits(this.vector.validity, this.length) : 0;
  }

  at(index: number): unknown {
    const row = Math.trunc(index) + (index <= -1 ? this.length : 0);
    return row >= 0 && row < this.length ? writeOutput(this.#read(row), this.dataType, this.#options) : undefined;
  }

  toArray(): unknown[] {
    return Array.from({ length: this.length }, (_, i) => this.at(i));
  }

  toArrow<Library extends ArrowLibrary>(library: Library): ArrowColumnOf<Library> {
    return toArrowColumn(inArrowLayout(this.vector), library) as ArrowColumnOf<Library>;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (let i = 0; i < this.length; i++) yield this.at(i);
  }
}
