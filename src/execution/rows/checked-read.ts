// How a value of the caller's is checked where it is read: a test that nearly every value passes, and a slow path.
import type { Plan } from "../../../codegen/plan.js";
import type { Planner } from "../../../codegen/planner.js";
import { openInput } from "../../runtime/boundary/in-place.js";
import { inputReaderFor } from "../../runtime/boundary/read-value.js";
import type { InputSlot } from "../../runtime/boundary/slot.js";
import type { TypeShape } from "../../runtime/type-shape.js";
import type { ColumnRead, Path } from "../../tree/expr.js";
import { physicalType } from "../lower.js";

const FAST_READS: Partial<Record<TypeShape["kind"], string>> = {
  boolean: 'typeof $0 === "boolean" ? $0 : $body($0, $1)',
  int: 'typeof $0 === "number" && ($0 | 0) === $0 ? $0 | 0 : $body($0, $1)',
  smallint: 'typeof $0 === "number" && $0 << 16 >> 16 === $0 ? $0 | 0 : $body($0, $1)',
  tinyint: 'typeof $0 === "number" && $0 << 24 >> 24 === $0 ? $0 | 0 : $body($0, $1)',
  bigint: "Number.isSafeInteger($0) ? $0 + 0 : $body($0, $1)",
  double: 'typeof $0 === "number" ? $0 : $body($0, $1)',
  string: 'typeof $0 === "string" ? $0 : $body($0, $1)',
};

// V8 answers both tests from the object's shape, which it must check anyway to read a field.
const OPEN_RECORD = "$0?.constructor === Object && !$0[Symbol.toStringTag] ? $0 : $body($0, $1)";
const OPEN_ARRAY = "Array.isArray($0) ? $0 : $body($0, $1)";

type Read = ColumnRead | Path;

const givesHandle = (read: Read): boolean => read.kind === "path" && read.type.kind === "opaque";

/** Checks a value that is not NULL, unless that is an error. A container that a path goes into is not converted. */
export function checkerOf(read: Read, slot: InputSlot): (value: unknown, slot: InputSlot) => unknown {
  return givesHandle(read) ? openInput : inputReaderFor(slot.type);
}

function fastTest(read: Read, { type }: InputSlot): string | undefined {
  if (!givesHandle(read)) return "length" in type ? undefined : FAST_READS[type.kind];
  if (type.kind === "array") return OPEN_ARRAY;
  return type.kind === "struct" && type.fields.some(({ name }) => name === "constructor") ? undefined : OPEN_RECORD;
}

/** Checks and converts `raw`, a caller's value. A NULL in a nullable slot must have been made null by `raw`. */
export function planChecked(planner: Planner, raw: Plan, slot: InputSlot, read: Read): Plan {
  const operation = { callee: checkerOf(read, slot), template: fastTest(read, slot), effect: "throws" } as const;
  return planner.call(operation, [raw, planner.constant(slot)], physicalType(read.type));
}
