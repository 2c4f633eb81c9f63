/** For work whose errors are thrown away. Their stack traces are most of their cost in V8. */
export function withoutStacks<Result>(work: () => Result): Result {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  const isLowered = typeof limit === "number" && Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return work();
  } finally {
    if (isLowered) Reflect.set(Error, "stackTraceLimit", limit);
  }
}

let isStackLazy: boolean | undefined;

/** The stack, which is what Node prints, begins with the message. Reading it is slow, and needless if it is written late. */
export function changeMessage(error: Error, message: string): void {
  isStackLazy ??= Object.assign(new Error("before"), { message: "after" }).stack?.startsWith("Error: after") === true;
  if (!isStackLazy) error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}
