import type { ColumnJob } from "../../../codegen/column-loops.js";
import { type Generated, print } from "../../../codegen/function.js";
import type { Plan } from "../../../codegen/plan.js";
import type { Batch } from "../../vectors/table.js";
import type { Program } from "../program.js";
import { BatchInput } from "./batch-input.js";
import type { BatchLayout } from "./layout.js";

/** A generated loop over a batch. It is linked when it is first needed, since SIMD often leaves it nothing to do. */
export class BatchLoop<Loop> {
  private made: { readonly input: BatchInput; readonly source: string; readonly run: Loop } | undefined;
  private readonly make: () => NonNullable<BatchLoop<Loop>["made"]>;

  constructor(context: LoopContext, plan: (input: BatchInput) => Plan, generate: (job: ColumnJob) => Generated) {
    const { program, layout, explainError } = context;
    this.make = () => {
      const input = new BatchInput(layout, program.state);
      const job = { plan: plan(input), ...program.rowControls(input.lower, false), explain: explainError };
      const generated = generate({ ...job, buffers: input.bufferNames });
      const source = print(generated.statements);
      return { input, source, run: program.link(source, generated) as Loop };
    };
  }

  get source(): string {
    this.made ??= this.make();
    return this.made.source;
  }

  /** The loop and the buffers to call it with. */
  bind(batch: Batch): { readonly run: Loop; readonly buffers: readonly unknown[] } {
    this.made ??= this.make();
    return { run: this.made.run, buffers: this.made.input.bind(batch) };
  }
}

export interface LoopContext {
  readonly program: Program;
  readonly layout: BatchLayout;
  /** False for a table so short that compiling WebAssembly would take longer than the rows. */
  readonly useSimd: boolean;
  readonly explainError: (error: unknown, row: number) => unknown;
}

/** Calls `make` at most once. */
export function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
