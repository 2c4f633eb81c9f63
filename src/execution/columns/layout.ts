import { LOOKUP_ENTRIES } from "../../../codegen/simd/lanes.js";
import type { ColumnReader } from "../../interpreter/interpret.js";
import type { InputSlot } from "../../runtime/boundary/slot.js";
import type { RunState } from "../../runtime/run-state.js";
import type { ColumnRead, Expr, Place } from "../../tree/expr.js";
import { childrenOf } from "../../tree/walk.js";
import { isNested } from "../../types/predicates.js";
import { fitsAsItIs, partsOf } from "../../vectors/read-vector.js";
import type { Batch } from "../../vectors/table.js";
import type { Vector, VectorOf } from "../../vectors/vector.js";
import type { Program } from "../program.js";
import { canLoad, type Rows } from "./bytes/load.js";

/** What code may assume about a column. Batches whose layouts are equal run the same code. */
export interface ColumnLayout {
  /** "other" is read through a closure. */
  readonly encoding: Exclude<Vector["encoding"], "null" | "held" | "halves" | "fixedBytes"> | "other";
  readonly hasValidity: boolean;
  /** Whether no read can raise an error. */
  readonly isSafe: boolean;
  /** Whether its values are strings that can be loaded as spans. */
  readonly isText: boolean;
  /** The class of the typed array that holds the numbers, or a dictionary's keys. */
  readonly arrayClass?: string;
  readonly stride?: number;
  readonly unsigned?: boolean;
  readonly factor?: number;
  readonly divisor?: number;
  readonly base?: number;
  /** For a struct, a list or a map that is read in place: one for each of its slot's inner ones. */
  readonly parts?: readonly ColumnLayout[];
  /** For a cached frame's. With "few" codes, a test may be worked out for each of them. */
  readonly cached?: { readonly codes?: "few" | "many" | "rough"; readonly isInMemory: boolean };
  /** A test is worked out for all of a dictionary's entries at once, unless they outnumber the rows. */
  readonly entries?: "few" | "some" | "many";
}

const READ_BY_CODE: readonly string[] = ["numbers", "packed", "words", "bytes", "views", "bits"];

export function columnLayoutOf(vector: Vector, slot: InputSlot): ColumnLayout {
  const hasValidity = vector.validity !== undefined;
  const inner = partsOf(vector, slot)?.map((part, i) => columnLayoutOf(part, (slot.inner as InputSlot[])[i]));
  // The interpreter reads a whole value, so a part that could raise an error must be read whether it is used or not.
  const parts = inner?.every((part) => part.isSafe) && (slot.nullable || !hasValidity) ? inner : undefined;
  const isSafe = parts !== undefined || readsSafely(vector, slot);
  const fits = fitsAsItIs(vector.type, slot.type);
  const keys = vector.encoding === "dictionary" && vector.keys.encoding === "numbers" ? vector.keys : undefined;
  const isKnown = vector.encoding === "plain" || keys || parts || (fits && READ_BY_CODE.includes(vector.encoding));
  const numbers = vector.encoding === "numbers" || vector.encoding === "packed" ? vector : keys;
  const size = keys && (vector as VectorOf<"dictionary">).dictionary.size;
  const { encoding, stride, unsigned, factor, divisor, base } = vector as ColumnLayout & Vector;
  // One literal, since this runs for each batch, and V8 is slow to add properties to a copy.
  return {
    encoding: isKnown ? encoding : "other",
    hasValidity,
    isSafe,
    isText: fits && canLoad(vector),
    arrayClass: numbers?.values[Symbol.toStringTag],
    stride,
    unsigned,
    factor,
    divisor,
    base,
    parts,
    cached: isSafe ? cachedLayoutOf(vector) : undefined,
    entries: size === undefined ? undefined : size <= LOOKUP_ENTRIES ? "few" : size <= vector.length ? "some" : "many",
  };
}

/** Evaluating a test once takes as long as SIMD takes for this many rows. Strings have no lanes to lose to. */
const ROWS_PER_CODE = 64;

function cachedLayoutOf({ summary, length, encoding }: Vector): ColumnLayout["cached"] {
  if (!summary) return undefined;
  const { size, memory, sketch } = summary;
  const isFew = (count: number): boolean =>
    count < 2 ** 16 && (encoding === "dictionary" || count * ROWS_PER_CODE <= length);
  return {
    codes: size === undefined ? undefined : sketch ? "rough" : isFew(size) ? "few" : "many",
    isInMemory: memory !== undefined,
  };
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
  /** For a part of a column: its place among the parts at each level down. */
  readonly route: readonly number[];
  /** The column's own. */
  readonly rootSlot: InputSlot;
}

export function vectorIn<Kind extends Vector = Vector>(batch: Batch, column: BatchColumn): Kind {
  return column.route.length === 0 ? (batch.vectors[column.index] as Kind) : (rowsIn(batch, column, 0, 0)[0] as Kind);
}

/** The rows of a column, or of a part of one, that belong to these of the batch. */
export function rowsIn(batch: Batch, { index, route, rootSlot }: BatchColumn, start: number, stop: number): Rows {
  let [vector, slot, from, to] = [batch.vectors[index], rootSlot, start, stop];
  for (const part of route) {
    if (vector.encoding === "list")
      [from, to] = [vector.offsets[from * vector.stride], vector.offsets[to * vector.stride]];
    if (vector.encoding === "fixedList") [from, to] = [from * vector.stride, to * vector.stride];
    vector = (partsOf(vector, slot) as Vector[])[part];
    slot = (slot.inner as InputSlot[])[part];
  }
  return [vector, from, to];
}

const holdsText = ({ isText, parts }: ColumnLayout): boolean => isText || parts?.some(holdsText) === true;

const REACHING: readonly string[] = ["field", "element", "entry", "keyAt", "valueAt"];
const NO_COLUMN = -1;
const MIXED = -2;

/** The layouts of all the columns that a tree reads. */
export class BatchLayout {
  private readonly byOrdinal: ReadonlyMap<number, BatchColumn>;
  private readonly sources = new Map<Expr, number>();

  constructor(byOrdinal: ReadonlyMap<number, BatchColumn>) {
    this.byOrdinal = byOrdinal;
  }

  get hasText(): boolean {
    return this.columns.some(holdsText);
  }

  get columns(): BatchColumn[] {
    return [...this.byOrdinal.values()];
  }

  column({ ordinal }: ColumnRead): BatchColumn {
    return this.byOrdinal.get(ordinal) as BatchColumn;
  }

  /** The place's column must have parts. */
  part({ column, route }: Place): BatchColumn {
    return route.reduce(
      ({ parts = [], slot, index, route, rootSlot }, i) => ({
        ...parts[i],
        slot: (slot.inner as InputSlot[])[i],
        index,
        route: [...route, i],
        rootSlot,
      }),
      this.column(column),
    );
  }

  /** The column, or the part of one, from which the node takes a value as it stands. */
  vectorAt(expr: Expr): BatchColumn | undefined {
    if (expr.kind === "column") return this.column(expr);
    const isPart = expr.kind === "path" && REACHING.includes(expr.step) && this.column(expr.place.column).parts;
    return isPart ? this.part(expr.place) : undefined;
  }

  /** The column that alone decides the expression's value, if there is one. */
  soleColumn(expr: Expr): BatchColumn | undefined {
    return this.byOrdinal.get(this.source(expr));
  }

  /** The same, if it is a dictionary. */
  dictionaryBehind(expr: Expr): BatchColumn | undefined {
    const column = this.soleColumn(expr);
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
