import { requireDistinctNames } from "../runtime/boundary/write.js";
import { encodeVector } from "../vectors/cache/encode.js";
import { inOneMemory } from "../vectors/cache/store.js";
import { StoredColumn } from "../vectors/result-column.js";
import { Table } from "../vectors/table.js";
import { computeVectors } from "./execute.js";
import type { Relation } from "./relation.js";

/** A chain's rows, stored as columns. */
export class FrameCache {
  /** Reads the stored columns, but says in SQL what the chain said. */
  readonly relation: Relation;
  private readonly origin: Relation;
  private stored: Table | undefined;
  /** After `release`: so that one action computes the columns once. */
  private recent: WeakRef<Table> | undefined;

  constructor(origin: Relation) {
    requireDistinctNames(origin.columns.map(({ name }) => name));
    this.origin = origin;
    this.store();
    this.relation = origin.storedAs(() => this.table());
  }

  store(): void {
    this.stored ??= this.compute();
  }

  release(): void {
    this.stored = undefined;
    this.recent = undefined;
  }

  table(): Table {
    if (this.stored) return this.stored;
    const table = this.recent?.deref() ?? this.compute();
    this.recent = new WeakRef(table);
    return table;
  }

  private compute(): Table {
    const { origin } = this;
    const { length, vectors } = computeVectors(origin);
    const stored = inOneMemory(vectors.map(encodeVector));
    const columns = stored.map((vector) => new StoredColumn(vector, origin.parts.config.output));
    return Table.stored(length, origin.schema.fieldNames(), columns);
  }
}
