import { setImmediate } from "node:timers/promises";
import { SqlError } from "../errors/sql-error.js";
import type { BlockDriver } from "../execution/columns/block-driver.js";
import { COUNT } from "../execution/sinks/count.js";
import { COLLECT } from "../execution/sinks/lists.js";
import type { Input } from "../files/index.js";
import { compileChain, type Product } from "../frame/execute.js";
import type { Relation } from "../frame/relation.js";
import type { RunState } from "../runtime/run-state.js";
import type { ArrayValue } from "../runtime/values.js";
import { Table } from "../vectors/table.js";
import { placeText } from "./data-file.js";
import { withPlace } from "./failure.js";

/** The query's rows, a block at a time. */
export function queryRows(relation: Relation, input: Input): AsyncIterable<ArrayValue[]> {
  return overChunks(relation, "values", input, function* (driver, table, state) {
    const found: ArrayValue[] = [];
    for (const _ of driver.blocks(COLLECT, table, found, state)) yield found.splice(0);
  });
}

export async function queryCount(relation: Relation, input: Input): Promise<number> {
  const counts = overChunks(relation, "count", input, (driver, table, state) => [driver.run(COUNT, table, 0, state)]);
  let total = 0;
  for await (const count of counts) total += count;
  return total;
}

/** Those that are left after optimization. */
export function neededColumns(relation: Relation, product: Product): string[] {
  return compileChain(relation, product)
    .onColumns()
    .columns.map(({ field }) => field.name);
}

/** Reads only until a LIMIT has its rows. */
async function* overChunks<Result>(
  relation: Relation,
  product: Product,
  input: Input,
  run: (driver: BlockDriver, table: Table, state: RunState) => Iterable<Result>,
): AsyncGenerator<Result> {
  if (relation.parts.isEmpty) return;
  const driver = compileChain(relation, product).onColumns();
  // One state for all chunks, so that they share LIMIT, OFFSET and the clock.
  const state = driver.program.begin();
  for await (const chunk of input.chunks(neededColumns(relation, product))) {
    try {
      for (const result of run(driver, new Table(chunk.data), state)) {
        yield result;
        // Lets Ctrl-C be heard while rows come from memory and none is written.
        await setImmediate();
      }
    } catch (error) {
      const row = error instanceof SqlError ? error.row : undefined;
      throw withPlace(row === undefined ? input.name : `${input.name}, ${placeText(chunk.place(row))}`, error);
    }
    if (!state.pass.wantsRows) return;
  }
}
