import type { Plan } from "../../../codegen/plan.js";
import type { Planner } from "../../../codegen/planner.js";
import type { ColumnReader } from "../../interpreter/interpret.js";
import { type InputSlot, ownProperty } from "../../runtime/boundary/slot.js";
import type { ColumnRead, Expr, Path } from "../../tree/expr.js";
import type { Settings } from "../../tree/settings.js";
import { inputSlot } from "../boundary.js";
import { physicalType, planForm } from "../lower.js";
import { callerStepReader, planCallerStep, propertyForm } from "./caller-paths.js";
import { checkerOf, planChecked } from "./checked-read.js";

/** How rows are held: a caller's objects, a caller's arrays in schema order, or arrays of values that are already checked. */
export type RowLayout = "object" | "tuple" | "internal";

type Row = Record<string | number, unknown>;

/** Reads columns, and the paths inside them, from rows, for both engines. */
export class RowInput {
  readonly layout: RowLayout;
  readonly read: ColumnReader;
  private readonly settings: Settings;
  private readonly slots = new Map<number, InputSlot>();

  constructor(layout: RowLayout, settings: Settings) {
    this.layout = layout;
    this.settings = settings;
    const read = (column: ColumnRead) => this.reader(column, column);
    this.read = layout === "internal" ? read : Object.assign(read, { inPlace: (path: Path) => this.stepReader(path) });
  }

  plan(expr: Expr, planner: Planner, lower: (expr: Expr) => Plan): Plan | undefined {
    if (expr.kind !== "column" && (expr.kind !== "path" || this.layout === "internal")) return undefined;
    const column = expr.kind === "path" ? expr.place.column : expr;
    if (expr.kind === "path" && expr.step !== "root")
      return planCallerStep(planner, expr, expr.args.map(lower), this.slot(column));
    const form = propertyForm(this.key(column), column.field.nullable);
    const row = [planner.named("row")];
    if (this.layout === "internal") return planForm(planner, form, row, physicalType(column.type));
    return planChecked(planner, planForm(planner, form, row, "object"), this.slot(column), expr);
  }

  slot({ field, ordinal }: ColumnRead): InputSlot {
    let slot = this.slots.get(ordinal);
    if (!slot) {
      slot = inputSlot(field.name, field.dataType, field.nullable, this.settings.timeZone, this.settings);
      this.slots.set(ordinal, slot);
    }
    return slot;
  }

  private stepReader(path: Path): (...args: never[]) => unknown {
    const { column } = path.place;
    return path.step === "root" ? this.reader(column, path) : callerStepReader(path, this.slot(column));
  }

  private reader(column: ColumnRead, read: ColumnRead | Path): (row: Row) => unknown {
    const key = this.key(column);
    if (this.layout === "internal") return (row) => row[key];
    const slot = this.slot(column);
    const check = checkerOf(read, slot);
    const { nullable } = slot;
    const isInherited = key in Object.prototype;
    return (row) => {
      const value = isInherited ? ownProperty(row, key as string) : row[key];
      return nullable && (value === null || value === undefined) ? null : check(value, slot);
    };
  }

  private key({ field, ordinal }: ColumnRead): string | number {
    return this.layout === "object" ? field.name : ordinal;
  }
}
