import { once } from "../execution/once.js";
import type { Sink } from "../execution/sink.js";
import { COUNT } from "../execution/sinks/count.js";
import { FILTER, MAP } from "../execution/sinks/lists.js";
import { withinHostLimits } from "../runtime/host-limits.js";
import { beginCall, type RunState } from "../runtime/run-state.js";
import { isColumns } from "../vectors/table.js";
import { buildParts, type Request } from "./build.js";
import { boundKernels, bytesOfEntry, cached } from "./cache.js";
import type { KernelInfo } from "./kernel.js";
import { type AnyKernel, finishKernel, kernelOver, partsOf, rowArray } from "./kernel-object.js";
import { Scalars, Template, unlessRefused } from "./template.js";

// From here on, a compile costs less than reading the values from the state does.
const ROWS_WORTH_COMPILING = 100_000;

/** The cache's entry for a text and the types of its parameters. */
interface Family {
  template?: Template | undefined;
}

/** `keyFor` gives the cache's key from what is known of the options. */
export function kernelWithParameters(request: Request, keyFor: (options: string) => string): KernelInfo {
  const key = keyFor(request.config.key);
  const known = boundKernels.get(key);
  if (known) return known as KernelInfo;
  const { kernel, program } = withinHostLimits(() => bind(request, keyFor));
  if (!program.needs.privacy) boundKernels.add(key, kernel, bytesOfEntry(key, program));
  return kernel;
}

function bind(request: Request, keyFor: (options: string) => string) {
  const withLiterals = once(() => {
    const parts = buildParts(request);
    return { kernel: withinHostLimits(() => kernelOver(parts)), program: parts.program };
  });
  const scalars = new Scalars(request.config);
  for (let known = `${request.config.keyWithoutParams} ${scalars.signature}`; ; ) {
    let isFirst = false;
    const family = cached<Family>(keyFor(known), () => {
      isFirst = true;
      return { value: {}, program: withLiterals().program };
    });
    // Most texts only ever get one set of values, and those run fastest as literals.
    if (isFirst) return withLiterals();
    family.template ??= unlessRefused(() => new Template(request, scalars));
    const { template } = family;
    if (!template) return withLiterals();
    const answers = template.answers(scalars);
    if (answers === template.assumes) {
      const model = template.modelFor(scalars);
      if (!model) return withLiterals();
      const kernel = boundKernel(template, request, model, () => withLiterals().kernel as AnyKernel);
      return { kernel, program: template.program };
    }
    known += ` ${answers}`;
  }
}

/**
 * Runs rows through the template. All else goes to the kernel with literals, which is compiled on demand: columns, whose
 * fast paths are built round constants, and errors, of which the optimizer may have removed some for these values.
 */
function boundKernel(template: Template, { shape }: Request, model: RunState, exact: () => AnyKernel): KernelInfo {
  const { run, onRows } = template;
  const { needs, stepsPerRow } = template.program;
  const kernel = ((row: object): unknown => {
    try {
      if (!needs.state) return run(row, model);
      const state = beginCall(model);
      if (stepsPerRow > 0) state.nextRow(stepsPerRow);
      return run(row, state);
    } catch {
      return exact()(row);
    }
  }) as AnyKernel;

  const loop = <Result>(sink: Sink<Result>, given: Iterable<unknown>, exactly: (rows: object[]) => unknown): never => {
    const rows = rowArray(given);
    try {
      if (rows.length < ROWS_WORTH_COMPILING) return onRows.run(sink, rows, beginCall(model)) as never;
    } catch {}
    return exactly(rows as object[]) as never;
  };

  kernel.toSql = () => exact().toSql();
  kernel.explain = (columns) => exact().explain(columns);
  kernel.map = (given) => loop(MAP, given, (rows) => exact().map(rows));
  kernel.column = (columns) => exact().column(columns);
  if (shape === "test") {
    kernel.filter = (given) => loop(FILTER, given, (rows) => exact().filter(rows));
    kernel.count = (data) => (isColumns(data) ? exact().count(data) : loop(COUNT, data, (rows) => exact().count(rows)));
    kernel.select = (columns) => exact().select(columns);
    kernel.explainRow = (row) => exact().explainRow(row);
  }
  return finishKernel(kernel, template.facts, () => partsOf(exact()));
}
