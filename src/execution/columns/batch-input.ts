import type { Operation, Physical, Plan } from "../../../codegen/plan.js";
import type { Planner } from "../../../codegen/planner.js";
import type { ColumnRead, Expr, Path } from "../../tree/expr.js";
import { absent, vectorReader, viewBuffer, viewLength, viewStart } from "../../vectors/read-vector.js";
import type { Vector, VectorOf } from "../../vectors/vector.js";
import { readScaled, readWords } from "../../vectors/words.js";
import { Lowering, physicalType } from "../lower.js";
import { planCallerStep } from "../rows/caller-paths.js";
import { planChecked } from "../rows/checked-read.js";
import { rootReader } from "./batch-paths.js";
import { entryResult, lazyResults } from "./entries.js";
import { type BatchColumn, type BatchLayout, type BatchRun, vectorIn } from "./layout.js";
import { type TextTest, textTestOf } from "./text-tests.js";

const ELEMENT = "$0[$1]";
const BIT = "$0[$1 + $2 >>> 3] >> ($1 + $2 & 7) & 1";
const OFFSETS = { 1: ["$0[$1] | 0", "$0[$1 + 1] | 0"], 2: ["$0[2 * $1]", "$0[2 * $1 + 2]"] };

/** By stride: a safe integer is put together from its two low words, with no bigint. */
const WORDS: Readonly<Record<number, string>> = {
  2: "$0[2 * $1 + 1] + 2097151 >>> 0 < 4194303 ? $0[2 * $1 + 1] * 4294967296 + ($0[2 * $1] >>> 0) : $body($0, 2 * $1, 2, false)",
  4:
    "$0[4 * $1 + 1] + 2097151 >>> 0 < 4194303 && $0[4 * $1 + 2] === $0[4 * $1 + 1] >> 31 && $0[4 * $1 + 3] === $0[4 * $1 + 2]" +
    " ? $0[4 * $1 + 1] * 4294967296 + ($0[4 * $1] >>> 0) : $body($0, 4 * $1, 4, false)",
};

/** Plans one loop's reads from a batch, for row `i`, and notes which buffers the loop needs. */
export class BatchInput {
  readonly planner: Planner;
  readonly lower: (expr: Expr) => Plan;
  private readonly buffers = new Map<string, (run: BatchRun) => unknown>();
  private readonly layout: BatchLayout;
  private readonly row: Plan;

  constructor(layout: BatchLayout) {
    const lowering = new Lowering((expr) => this.input(expr));
    this.layout = layout;
    this.planner = lowering.planner;
    this.lower = lowering.lower;
    this.row = this.planner.named("i", "number");
  }

  get bufferNames(): string[] {
    return [...this.buffers.keys()];
  }

  /** The buffers that the loop takes, in the order of their names. */
  bind(run: BatchRun): unknown[] {
    return Array.from(this.buffers.values(), (get) => get(run));
  }

  /** A buffer that belongs to one node of the tree rather than to a column. */
  table(get: (run: BatchRun) => unknown): Plan {
    const name = `table${this.buffers.size}`;
    this.buffers.set(name, get);
    return this.planner.named(name);
  }

  pure(template: string, args: readonly Plan[], physical: Physical = "number"): Plan {
    return this.planner.call({ template, effect: "pure" }, args, physical);
  }

  /** 1 if the row has a value, and else 0. */
  validityBit(column: BatchColumn): Plan {
    return this.bit(column, "validity");
  }

  /** A dictionary row's place in a table of results. */
  entry(column: BatchColumn): Plan {
    const keys = this.buffer<"dictionary">(column, "keys", (vector) => (vector.keys as VectorOf<"numbers">).values);
    const place = this.pure("$0[$1] + 1", [keys, this.row]);
    return column.hasValidity ? this.pure("$0 & -$1", [place, this.validityBit(column)]) : place;
  }

  /** What the buffers hold for the row, which means nothing if the row is NULL. */
  stored(column: BatchColumn): Plan {
    if (column.encoding === "bits") return this.pure("$0 === 1", [this.bit(column, "values")], "boolean");
    const args = [this.values(column), this.row];
    if (column.encoding === "numbers") return this.pure(ELEMENT, args);
    const { stride = 2, unsigned = false, factor = 1, divisor = 1 } = column;
    const call = (operation: Operation, ...constants: unknown[]): Plan =>
      this.planner.call(operation, [...args, ...constants.map((value) => this.planner.constant(value))], "number");
    if (factor !== divisor)
      return call({ callee: readScaled, template: "$body($0, 2 * $1, $2, $3)", effect: "throws" }, factor, divisor);
    if (!unsigned && stride in WORDS) return call({ callee: readWords, template: WORDS[stride], effect: "pure" });
    return call({ callee: readWords, template: "$body($0, $2 * $1, $2, $3)", effect: "pure" }, stride, unsigned);
  }

  private input(expr: Expr): Plan | undefined {
    const { planner } = this;
    const dictionary = this.layout.dictionaryBehind(expr);
    if (dictionary) {
      const template = "$0.known[$1] !== undefined ? $0.known[$1] : $body($0, $1)";
      const args = [this.table(lazyResults(expr, dictionary)), this.entry(dictionary)];
      return planner.call(
        { callee: entryResult, template, returnsNull: expr.nullable, effect: "throws" },
        args,
        physicalType(expr.type),
      );
    }
    if (expr.kind === "column") return this.read(expr);
    if (expr.kind === "path") return this.step(expr);
    const test = bytesTestOf(expr, this.layout);
    return test && this.whereValid(this.layout.column(test.column), this.onBytes(test));
  }

  private step(path: Path): Plan | undefined {
    if (path.step === "root") return this.read(path);
    const { encoding, slot } = this.layout.column(path.place.column);
    return encoding === "plain" ? planCallerStep(this.planner, path, path.args.map(this.lower), slot) : undefined;
  }

  private read(expr: ColumnRead | Path): Plan {
    const { planner } = this;
    const column = this.layout.column(expr.kind === "path" ? expr.place.column : expr);
    const { encoding, slot } = column;
    if (encoding === "numbers" || encoding === "words" || encoding === "bits")
      return this.whereValid(column, this.stored(column));
    if (encoding === "plain") {
      const operation = {
        template: ELEMENT,
        returnsNull: slot.nullable && "missing",
        effect: "throws",
        hint: "input",
      } as const;
      return planChecked(planner, planner.call(operation, [this.values(column), this.row], "object"), slot, expr);
    }
    const reader =
      expr.kind === "path"
        ? this.buffer(column, "root", (vector) => rootReader(vector, slot))
        : this.buffer(column, "read", (vector) => vectorReader(vector, slot));
    const returnsNull = slot.nullable && (column.hasValidity || encoding === "other");
    return planner.call(
      { template: "$0($1)", returnsNull, effect: "throws" },
      [reader, this.row],
      physicalType(expr.type),
    );
  }

  private onBytes({ column: read, callee, operand, template }: TextTest): Plan {
    const { planner, row } = this;
    const column = this.layout.column(read);
    const values = this.values(column);
    let span: Plan[];
    if (column.encoding === "bytes") {
      const offsets = this.buffer<"bytes">(column, "offsets", (vector) => vector.offsets);
      span = [values, ...OFFSETS[column.stride === 2 ? 2 : 1].map((offset) => this.pure(offset, [offsets, row]))];
    } else {
      const part = (find: Operation["callee"], ...args: Plan[]): Plan =>
        planner.call({ callee: find, effect: "pure" }, [values, ...args, row], "number");
      const buffers = this.buffer<"views">(column, "buffers", (vector) => vector.buffers);
      span = [part(viewBuffer, buffers), part(viewStart), this.pure("$0 + $1", [part(viewStart), part(viewLength)])];
    }
    const args = operand === undefined ? span : [...span, planner.constant(operand)];
    return planner.call({ callee, template, effect: "pure" }, args, "boolean");
  }

  private whereValid(column: BatchColumn, value: Plan): Plan {
    if (!column.hasValidity) return value;
    const { planner } = this;
    const missing = column.slot.nullable
      ? planner.constant(null)
      : planner.call({ callee: absent, effect: "throws" }, [planner.constant(column.slot)], value.physical);
    return planner.case([this.pure("$0 === 1", [this.validityBit(column)], "boolean"), value], missing, value.physical);
  }

  private bit(column: BatchColumn, bitmap: "validity" | "values"): Plan {
    const bits = this.buffer<"bits">(column, bitmap, (vector) => vector[bitmap]);
    return this.pure(BIT, [bits, this.row, this.buffer(column, "bitOffset", (vector) => vector.bitOffset)]);
  }

  private values(column: BatchColumn): Plan {
    return this.buffer<"numbers">(column, "values", (vector) => vector.values);
  }

  private buffer<E extends Vector["encoding"]>(
    column: BatchColumn,
    role: string,
    get: (vector: VectorOf<E>) => unknown,
  ): Plan {
    const name = role + column.index;
    this.buffers.set(name, ({ batch }) => get(vectorIn<VectorOf<E>>(batch, column)));
    return this.planner.named(name);
  }
}

/** The expression as a test on undecoded bytes, if it is one and its column allows that. */
export function bytesTestOf(expr: Expr, layout: BatchLayout): TextTest | undefined {
  const subject = expr.kind === "call" ? expr.args[0] : undefined;
  const encoding = subject?.kind === "column" && layout.column(subject).encoding;
  return encoding === "bytes" || encoding === "views" ? textTestOf(expr) : undefined;
}
