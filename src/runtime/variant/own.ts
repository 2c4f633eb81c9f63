import type { RunState } from "../run-state.js";
import type { TypeShape } from "../type-shape.js";
import type { ArrayValue, MapValue, Value } from "../values.js";
import { ownVariant } from "./value.js";

/** The value with a copy of each VARIANT in it. One that leaves a tree may be the caller's, and may have no end. */
export function withOwnVariants(value: Value, type: TypeShape, state: RunState): Value {
  if (value === null) return null;
  const each = (items: ArrayValue, typeAt: (index: number) => TypeShape): ArrayValue => {
    state.spend(items.length);
    return items.map((item, i) => withOwnVariants(item, typeAt(i), state));
  };
  switch (type.kind) {
    case "variant":
      return ownVariant(value, state) as Value;
    case "array":
      return each(value as ArrayValue, () => type.elementType);
    case "map":
      return { keys: (value as MapValue).keys, values: each((value as MapValue).values, () => type.valueType) };
    case "struct":
      return each(value as ArrayValue, (i) => type.fields[i].dataType);
    default:
      return value;
  }
}
