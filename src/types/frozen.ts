import type { DataType } from "./data-type.js";

/** The same type, now unchangeable at every level: cached kernels share it with their callers. Metadata stays the caller's. */
export function frozen<Type extends DataType>(type: Type): Type {
  if (done.has(type)) return type;
  done.add(type);
  if (type.kind === "array") frozen(type.elementType);
  if (type.kind === "map") [type.keyType, type.valueType].forEach(frozen);
  if (type.kind === "struct") for (const field of Object.freeze(type.fields)) frozen(Object.freeze(field).dataType);
  return Object.freeze(type);
}

// One type can occur in another a vast number of times.
const done = /* @__PURE__ */ new WeakSet<DataType>();
