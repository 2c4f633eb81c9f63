import type { Operation, Plan } from "../../../codegen/plan.js";
import type { Planner } from "../../../codegen/planner.js";
import { inputReaderFor } from "../../runtime/boundary/read-value.js";
import { type InputSlot, ownProperty } from "../../runtime/boundary/slot.js";
import type { TypeShape } from "../../runtime/type-shape.js";
import type { ColumnRead } from "../../tree/expr.js";
import { inputSlot } from "../boundary.js";
import { physicalType } from "../lower.js";

/** How rows are held: a caller's objects, a caller's arrays in schema order, or arrays of values that are already checked. */
export type RowLayout = "object" | "tuple" | "internal";

type Row = Record<string | number, unknown>;

/** The test that nearly every value passes, with the reader as the slow path. */
const FAST_READS: Partial<Record<TypeShape["kind"], string>> = {
  boolean: 'typeof $0 === "boolean" ? $0 : $body($0, $1)',
  int: 'typeof $0 === "number" && ($0 | 0) === $0 ? $0 | 0 : $body($0, $1)',
  smallint: 'typeof $0 === "number" && $0 << 16 >> 16 === $0 ? $0 | 0 : $body($0, $1)',
  tinyint: 'typeof $0 === "number" && $0 << 24 >> 24 === $0 ? $0 | 0 : $body($0, $1)',
  bigint: "Number.isSafeInteger($0) ? $0 + 0 : $body($0, $1)",
  double: 'typeof $0 === "number" ? $0 : $body($0, $1)',
  string: 'typeof $0 === "string" ? $0 : $body($0, $1)',
};

/** Checks and converts `raw`, a caller's value. A NULL in a nullable column must have been made null by `raw`. */
export function planChecked(planner: Planner, raw: Plan, slot: InputSlot, column: ColumnRead): Plan {
  const template = "length" in slot.type ? undefined : FAST_READS[slot.type.kind];
  const operation = { callee: inputReaderFor(slot.type), template, effect: "throws" } as const;
  return planner.call(operation, [raw, planner.constant(slot)], physicalType(column.type));
}

/** Reads columns from rows, for both engines. */
export class RowInput {
  readonly layout: RowLayout;
  private readonly timeZone: string;
  private readonly slots = new Map<number, InputSlot>();

  constructor(layout: RowLayout, timeZone: string) {
    this.layout = layout;
    this.timeZone = timeZone;
  }

  plan(column: ColumnRead, planner: Planner): Plan {
    const key = this.key(column);
    const args = [planner.named("row"), planner.constant(key)];
    const isInherited = key in Object.prototype;
    const operation: Operation = {
      callee: isInherited ? ownProperty : undefined,
      template: isInherited ? undefined : "$0[$1]",
      returnsNull: column.field.nullable && "missing",
      effect: "throws",
      hint: "input",
    };
    if (this.layout === "internal") return planner.call(operation, args, physicalType(column.type));
    return planChecked(planner, planner.call(operation, args, "object"), this.slot(column), column);
  }

  readonly read = (column: ColumnRead): ((row: unknown) => unknown) => {
    const key = this.key(column);
    if (this.layout === "internal") return (row) => (row as Row)[key];
    const slot = this.slot(column);
    const read = inputReaderFor(slot.type);
    const { nullable } = slot;
    const isInherited = key in Object.prototype;
    return (row) => {
      const value = isInherited ? ownProperty(row as Row, key as string) : (row as Row)[key];
      return nullable && (value === null || value === undefined) ? null : read(value, slot);
    };
  };

  slot({ field, ordinal }: ColumnRead): InputSlot {
    let slot = this.slots.get(ordinal);
    if (!slot) {
      slot = inputSlot(field.name, field.dataType, field.nullable, this.timeZone);
      this.slots.set(ordinal, slot);
    }
    return slot;
  }

  private key({ field, ordinal }: ColumnRead): string | number {
    return this.layout === "object" ? field.name : ordinal;
  }
}
