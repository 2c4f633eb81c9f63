import type { DataType } from "../types/data-type.js";
import { bitAt } from "./bits.js";
import { textReader } from "./text-reader.js";
import type { Vector, VectorOf } from "./vector.js";

export const MOST_ARROW_BYTES = 0x7fffffff;

/** A column of strings in the making. A block of it comes as UTF-8, which goes into Arrow's layout, or as strings. */
export class TextBuilder {
  readonly validity: Uint8Array | undefined;
  private bytes = new Uint8Array(0);
  /** How many rows have their offsets. */
  private done = 0;
  private ownOffsets: Uint32Array | undefined;
  private ownStrings: (string | undefined)[] | undefined;

  constructor(
    private readonly type: DataType,
    private readonly length: number,
    nullable: boolean,
  ) {
    this.validity = nullable ? new Uint8Array((length + 7) >>> 3).fill(255) : undefined;
  }

  /** For the rows that come as strings. */
  get strings(): (string | undefined)[] {
    this.ownStrings ??= new Array(this.length);
    return this.ownStrings;
  }

  /** Before `addBytes`, each of its rows' sizes is put where that row's end will be. */
  get offsets(): Uint32Array {
    this.ownOffsets ??= new Uint32Array(this.length + 1);
    return this.ownOffsets;
  }

  /** Adds the rows from `start` up to `stop`, whose bytes lie end to end. */
  addBytes(start: number, stop: number, bytes: Uint8Array): void {
    const { offsets } = this;
    const used = offsets[this.done];
    offsets.fill(used, this.done, start + 1);
    for (let row = start; row < stop; row++) offsets[row + 1] += offsets[row];
    this.done = stop;
    const needed = used + bytes.length;
    if (needed > MOST_ARROW_BYTES) {
      const own = offsets.slice(start, stop + 1).map((offset) => offset - used);
      const read = textReader({ ...this.asBytes(), values: bytes, offsets: own, length: stop - start });
      for (let row = start; row < stop; row++) this.strings[row] = read(row - start);
      offsets.fill(used, start, stop + 1);
      return;
    }
    if (needed > this.bytes.length) {
      // The rows to come are likely to be like those so far.
      const expected = needed + ((1.05 * needed) / stop) * (this.length - stop);
      const grown = new Uint8Array(Math.min(expected, 64 * needed + (1 << 26), MOST_ARROW_BYTES));
      grown.set(this.bytes.subarray(0, used));
      this.bytes = grown;
    }
    this.bytes.set(bytes, used);
  }

  finish(): Vector {
    const { type, length, validity, done } = this;
    if (!this.ownStrings && done === length) return { ...this.asBytes(), isValid: true };
    const { strings } = this;
    const read = textReader(this.asBytes());
    for (let row = 0; row < done; row++) if (!validity || bitAt(validity, row)) strings[row] ??= read(row);
    return { type, length, validity, bitOffset: 0, encoding: "held", values: strings };
  }

  private asBytes(): VectorOf<"bytes"> {
    const { type, validity, offsets, done } = this;
    const size = offsets[done];
    const values = size < this.bytes.length / 2 ? this.bytes.slice(0, size) : this.bytes.subarray(0, size);
    return { type, length: done, validity, bitOffset: 0, encoding: "bytes", values, offsets, stride: 1 };
  }
}
