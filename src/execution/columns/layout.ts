import { LOOKUP_ENTRIES } from "../../../codegen/simd/lanes.js";
import type { ColumnReader } from "../../interpreter/interpret.js";
import type { InputSlot } from "../../runtime/boundary/slot.js";
import type { RunState } from "../../runtime/run-state.js";
import type { ColumnRead, Expr } from "../../tree/expr.js";
import { childrenOf } from "../../tree/walk.js";
import { isNested } from "../../types/predicates.js";
import { fitsAsItIs } from "../../vectors/read-vector.js";
import type { Batch } from "../../vectors/table.js";
import type { Vector } from "../../vectors/vector.js";
import type { Program } from "../program.js";

/** What code may assume about a column. Batches whose layouts are equal run the same code. */
export interface ColumnLayout {
  /** "other" is read through a closure. */
  readonly encoding: "plain" | "numbers" | "words" | "bits" | "bytes" | "views" | "dictionary" | "other";
  readonly hasValidity: boolean;
  /** Whether no read can raise an error. */
  readonly isSafe: boolean;
  /** The class of the typed array that holds the numbers, or a dictionary's keys. */
  readonly arrayClass?: string;
  readonly stride?: number;
  readonly unsigned?: boolean;
  readonly factor?: number;
  readonly divisor?: number;
  /** A test is worked out for all of a dictionary's entries at once, unless they outnumber the rows. */
  readonly entries?: "few" | "some" | "many";
}

export function columnLayoutOf(vector: Vector, slot: InputSlot): ColumnLayout {
  const hasValidity = vector.validity !== undefined;
  const isSafe = readsSafely(vector, slot);
  const common = { hasValidity, isSafe };
  if (vector.encoding === "plain") return { ...common, encoding: "plain" };
  if (vector.encoding === "dictionary" && vector.keys.encoding === "numbers") {
    const { size } = vector.dictionary;
    const entries = size <= LOOKUP_ENTRIES ? "few" : size <= vector.length ? "some" : "many";
    return { ...common, encoding: "dictionary", arrayClass: vector.keys.values[Symbol.toStringTag], entries };
  }
  switch (fitsAsItIs(vector.type, slot.type) && vector.encoding) {
    case "numbers":
      return {
        ...common,
        encoding: "numbers",
        arrayClass: (vector as { values: Int8Array }).values[Symbol.toStringTag],
      };
    case "words":
    case "bytes":
    case "views":
    case "bits": {
      const { encoding, stride, unsigned, factor, divisor } = vector as ColumnLayout & Vector;
      return { ...common, encoding, stride, unsigned, factor, divisor };
    }
    default:
      return { ...common, encoding: "other" };
  }
}

function readsSafely(vector: Vector, slot: InputSlot): boolean {
  if (vector.encoding === "plain" || isNested(vector.type)) return false;
  if (!slot.nullable && (vector.validity !== undefined || vector.encoding === "null")) return false;
  if (vector.encoding === "dictionary") return vector.dictionary.chunks.every((chunk) => readsSafely(chunk, slot));
  const canFail = vector.encoding === "words" && (vector.factor > 1 || vector.type.kind === "date");
  return fitsAsItIs(vector.type, slot.type) && !canFail;
}

/** A column that a tree reads: how it is laid out, and how to find it in a batch. */
export interface BatchColumn extends ColumnLayout {
  readonly slot: InputSlot;
  /** Its place among the batch's vectors. */
  readonly index: number;
}

export function vectorIn<Kind extends Vector = Vector>(batch: Batch, column: BatchColumn): Kind {
  return batch.vectors[column.index] as Kind;
}

const NO_COLUMN = -1;
const MIXED = -2;

/** The layouts of all the columns that a tree reads. */
export class BatchLayout {
  private readonly byOrdinal: ReadonlyMap<number, BatchColumn>;
  private readonly sources = new Map<Expr, number>();

  constructor(byOrdinal: ReadonlyMap<number, BatchColumn>) {
    this.byOrdinal = byOrdinal;
  }

  column({ ordinal }: ColumnRead): BatchColumn {
    return this.byOrdinal.get(ordinal) as BatchColumn;
  }

  /** The dictionary column that alone decides the expression's value, if there is one. */
  dictionaryBehind(expr: Expr): BatchColumn | undefined {
    const column = this.byOrdinal.get(this.source(expr));
    return column?.encoding === "dictionary" && expr.type.kind !== "opaque" ? column : undefined;
  }

  private source(expr: Expr): number {
    if (expr.kind === "column") return expr.ordinal;
    if (expr.volatile || expr.kind === "variable" || expr.kind === "lambda") return MIXED;
    let source = this.sources.get(expr);
    if (source !== undefined) return source;
    source = NO_COLUMN;
    for (const child of childrenOf(expr)) {
      const other = this.source(child);
      if (other !== NO_COLUMN) source = source === NO_COLUMN || source === other ? other : MIXED;
    }
    this.sources.set(expr, source);
    return source;
  }
}

/** What the code for batches of one layout is made from. */
export interface LoopContext {
  readonly program: Program;
  readonly layout: BatchLayout;
  /** False for a table so short that compiling WebAssembly would take longer than the rows. */
  readonly useSimd: boolean;
}

/** One call's work on one batch. */
export interface BatchRun {
  readonly batch: Batch;
  readonly state: RunState;
  /** For the interpreter, whose row is a number. */
  readonly read: ColumnReader;
}
