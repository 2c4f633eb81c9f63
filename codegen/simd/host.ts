import { constant, encodeModule, i8x16, i32x4 } from "./wasm.js";

/** Rows are handled in blocks of this many, so that what is copied in is still in the cache when it is read. */
export const BLOCK_ROWS = 4096;
/** With fewer rows in a table, compiling WebAssembly would take longer than they do. */
export const MIN_SIMD_ROWS = 1024;
export const MEMORY_BYTES = 1 << 20;

export interface SimdFunction {
  readonly run: (count: number) => number;
  /** Scratch space that all SIMD functions share: it holds nothing from one block to the next. */
  readonly memory: Uint8Array<ArrayBuffer>;
}

// Each memory reserves gigabytes of address space, so one for each kernel would run out.
let shared: WebAssembly.Memory | undefined;

/** Undefined if the host has no WebAssembly SIMD, or forbids compiling it. */
export function instantiate(bytes: Uint8Array<ArrayBuffer>): SimdFunction | undefined {
  if (typeof WebAssembly !== "object") return undefined;
  if (!WebAssembly.validate(bytes)) {
    const hasSimd = WebAssembly.validate(encodeModule([], i8x16.bitmask(i32x4.splat(constant(0)))));
    if (hasSimd) throw new Error("The generator made an invalid WebAssembly module.");
    return undefined;
  }
  try {
    shared ??= new WebAssembly.Memory({ initial: MEMORY_BYTES >>> 16, maximum: MEMORY_BYTES >>> 16 });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory: shared } });
    return { run: exports.run as SimdFunction["run"], memory: new Uint8Array(shared.buffer) };
  } catch {
    // The module is valid, so this is the host's refusal.
    return undefined;
  }
}
