import { generateStore, type RangeLoop, type Storage as Writer } from "../../../codegen/column-loops.js";
import { BLOCK_ROWS } from "../../../codegen/simd/host.js";
import { GAVE_UP, type ResultStorage } from "../../../codegen/simd/kernel.js";
import { STORAGE_BYTES } from "../../../codegen/simd/lanes.js";
import { copyBits } from "../../vectors/bits.js";
import { type Output, widened } from "../../vectors/build-vector.js";
import type { Batch } from "../../vectors/table.js";
import { viewAs } from "../../vectors/vector.js";
import { widenWords, writeInt64, writeInt128 } from "../../vectors/words.js";
import { BatchLoop, type LoopContext, once } from "../columns/loops.js";
import { type FedKernel, fedKernel } from "../columns/simd.js";
import { vectorize } from "../columns/to-lanes.js";

/** How to write a tree's results for a batch into a column. */
export class StorePlan {
  private readonly simd: (FedKernel & { readonly storage: ResultStorage }) | undefined;
  private readonly scalar: BatchLoop<RangeLoop>;

  /** `output` is any vector of the result's type. */
  constructor(output: Output, context: LoopContext) {
    const { layout, program, useSimd } = context;
    const storage = simdStorage(output);
    const vectorized = useSimd && storage && vectorize(program.tree, layout);
    const kernel = vectorized && fedKernel(vectorized, storage, program.state);
    const writer = writerFor(output);
    this.simd = kernel ? { ...kernel, storage } : undefined;
    this.scalar = new BatchLoop(
      context,
      (input) => input.lower(program.tree),
      (job) => generateStore(job, writer),
    );
  }

  /** Returns the vector that now holds the results: SIMD gives only 64-bit DECIMALs, but the scalar loop may not. */
  store(batch: Batch, given: Output): Output {
    let output = given;
    const runner = this.simd?.bind(batch);
    const scalar = once(() => this.scalar.bind(batch));
    for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
      const rows = Math.min(BLOCK_ROWS, batch.length - start);
      if (this.simd && runner && runner(start, rows) !== GAVE_UP) {
        copyOut(this.simd, this.simd.storage, output, batch.firstRow + start, rows);
      } else {
        const { run, buffers } = scalar();
        output = widened(output, batch.firstRow + start);
        run(buffers, start, start + rows, output.values, output.validity, batch.firstRow);
      }
    }
    return output;
  }

  describe(): string {
    return `${this.simd ? "In WebAssembly SIMD. A block that it gives up on goes row by row" : "Row by row"}:\n${this.scalar.source}`;
  }
}

function simdStorage({ encoding, values }: Output): ResultStorage | undefined {
  if (encoding === "words") return "i64";
  if (encoding === "bits") return "bit";
  return values instanceof Int32Array ? "i32" : values instanceof Float64Array ? "f64" : undefined;
}

function writerFor(output: Output): Writer {
  if (output.encoding === "words") return output.stride === 4 ? writeInt128 : writeInt64;
  return output.encoding === "bits" ? "bit" : "element";
}

function copyOut(
  { memory, output: place }: FedKernel,
  storage: ResultStorage,
  output: Output,
  at: number,
  rows: number,
): void {
  const bytes = viewAs(Uint8Array, output.values as ArrayBufferView);
  const width = STORAGE_BYTES[storage];
  if (output.validity) copyBits(memory, 8 * place.validity, output.validity, at, rows);
  if (storage === "bit") copyBits(memory, 8 * place.values, bytes, at, rows);
  else if (output.encoding === "words" && output.stride === 4)
    widenWords(new Int32Array(memory.buffer, place.values), output.values, at, rows);
  else bytes.set(memory.subarray(place.values, place.values + rows * width), at * width);
}
