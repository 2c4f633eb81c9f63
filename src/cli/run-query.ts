import { setImmediate } from "node:timers/promises";
import { SqlError } from "../errors/sql-error.js";
import { ColumnProgram } from "../execution/columns/block-driver.js";
import type { Input } from "../files/index.js";
import { type Product, programFor, wantsRows } from "../frame/execute.js";
import type { Relation } from "../frame/relation.js";
import { Pass } from "../runtime/run-state.js";
import type { ArrayValue } from "../runtime/values.js";
import { Table } from "../vectors/table.js";
import { placeText } from "./data-file.js";
import { withPlace } from "./failure.js";

/** The query's rows, a block at a time. */
export function queryRows(relation: Relation, input: Input): AsyncIterable<ArrayValue[]> {
  return overChunks(relation, "values", input, function* (program, table, pass) {
    const found: ArrayValue[] = [];
    for (const _ of program.collect(table, found, pass)) yield found.splice(0);
  });
}

export async function queryCount(relation: Relation, input: Input): Promise<number> {
  const counts = overChunks(relation, "count", input, (program, table, pass) => [program.count(table, pass)]);
  let total = 0;
  for await (const count of counts) total += count;
  return total;
}

/** Those that are left after optimization. */
export function neededColumns(relation: Relation, product: Product): string[] {
  return ColumnProgram.of(programFor(relation, product, "object")).columns.map(({ field }) => field.name);
}

/** Reads only until a LIMIT has its rows. */
async function* overChunks<Result>(
  relation: Relation,
  product: Product,
  input: Input,
  run: (program: ColumnProgram, table: Table, pass: Pass) => Iterable<Result>,
): AsyncGenerator<Result> {
  if (!wantsRows(relation)) return;
  const program = ColumnProgram.of(programFor(relation, product, "object"));
  // One pass for all chunks, so that they share LIMIT, OFFSET and the clock.
  const pass = new Pass();
  for await (const chunk of input.chunks(neededColumns(relation, product))) {
    try {
      for (const result of run(program, new Table(chunk.data), pass)) {
        yield result;
        // Lets Ctrl-C be heard while rows come from memory and none is written.
        await setImmediate();
      }
    } catch (error) {
      const row = error instanceof SqlError ? error.row : undefined;
      throw withPlace(row === undefined ? input.name : `${input.name}, ${placeText(chunk.place(row))}`, error);
    }
    if (!pass.wantsRows) return;
  }
}
