import type { Generated } from "./function.js";

// V8 gives equal texts one record of the shapes that they have met, so one kernel's rows would slow another.
let linked = 0;

/** Turns printed source into its function; or gives undefined if the host forbids code generation. */
export function link(source: string, { statements, name, externals }: Generated): unknown {
  const parameters = Array.from(externals.values(), (external) => external.name);
  parameters.push(`_${linked++}`);
  // V8 compiles a function in brackets at once. Any other it skims first, and reads again when it is called.
  const body = statements.length === 1 ? `return (${source});` : `${source}return ${name};`;
  const factory = unlessForbidden(() => new Function(parameters.join(), `"use strict";\n${body}`));
  return factory?.(...externals.keys());
}

/** Asks the host, at next to no cost, since V8 remembers this text. */
export function hostAllowsCode(): boolean {
  return unlessForbidden(() => new Function("return true"))?.() === true;
}

function unlessForbidden<Made>(make: () => Made): Made | undefined {
  try {
    return make();
  } catch (error) {
    // Hosts refuse with an EvalError. Anything else is a fault in the generator, which a fallback must not hide.
    if (error instanceof Error && error.name === "EvalError") return undefined;
    throw error;
  }
}
