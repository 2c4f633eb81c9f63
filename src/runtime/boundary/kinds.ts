// `instanceof` fails for a value from another realm, such as `node:vm`, Jest's sandbox or an iframe. These do not.

export function isDate(value: unknown): value is Date {
  if (typeof (value as Partial<Date> | null | undefined)?.getTime !== "function") return false;
  try {
    Date.prototype.getTime.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === "Uint8Array";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return isCollection(value, Map.prototype);
}

export function isSet(value: unknown): value is Set<unknown> {
  return isCollection(value, Set.prototype);
}

// A proxy of one has only the tag, and a subclass may have another tag.
function isCollection(value: unknown, prototype: Map<unknown, unknown> | Set<unknown>): boolean {
  if (typeof (value as Partial<Set<unknown>> | null | undefined)?.has !== "function") return false;
  if (tagOf(value as object) === tagOf(prototype)) return true;
  try {
    prototype.has.call(value, 0);
    return true;
  } catch {
    return false;
  }
}

export function tagOf(value: object): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}

/** Built-in objects that keep their content anywhere but in properties. */
const CONTAINER_TAGS =
  /^(?:Weak(?:Map|Set|Ref)|(?:Shared)?ArrayBuffer|(?:Async)?Generator|URLSearchParams|FormData|Headers|ReadableStream)$/;

/** What to call an object whose properties are not its content, such as "a Map". Undefined for any other. */
export function containerName(value: object): string | undefined {
  if (Array.isArray(value)) return "an array";
  if (typeof (value as Partial<PromiseLike<unknown>>).then === "function") return "a Promise";
  if (isDate(value)) return "a Date";
  const tag = tagOf(value);
  if (typeof tag !== "string") return undefined;
  if (isMap(value)) return "a Map";
  if (isSet(value)) return "a Set";
  return ArrayBuffer.isView(value) || CONTAINER_TAGS.test(tag) ? `${/^[AI]/.test(tag) ? "an" : "a"} ${tag}` : undefined;
}

/**
 * What an object of a class stands for in JSON, or else the object itself. Of MongoDB's numbers, a Decimal128 writes
 * itself as `{ $numberDecimal }`, and a Long not at all.
 */
export function jsonFormOf(value: object): unknown {
  const { toJSON, toBigInt } = value as { toJSON?: unknown; toBigInt?: unknown };
  if (typeof toJSON !== "function") return typeof toBigInt === "function" ? toBigInt.call(value) : value;
  const json = toJSON.call(value);
  return typeof json?.$numberDecimal === "string" ? json.$numberDecimal : json;
}
