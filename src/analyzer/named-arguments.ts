import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import type { Declaration } from "../functions/declare.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";
import { parseExpression } from "../syntax/parser.js";
import type { Syntax } from "../syntax/tree.js";
import { suggestion } from "./suggest.js";

/** Puts `name => value` arguments in their places, with defaults in the gaps. */
export function positionalArguments(
  name: string,
  declaration: Declaration,
  args: readonly Syntax[],
): readonly Syntax[] {
  const firstNamed = args.findIndex((arg) => arg.kind === "named");
  const { parameterNames, defaults } = declaration;
  if (args.length === 0 && parameterNames && defaults?.[parameterNames[0]] === undefined)
    throw missing(name, parameterNames[0]);
  if (firstNamed < 0) return args;
  if (!parameterNames) {
    const reason = `\`${name}\` takes no named arguments. Pass them by position.`;
    throw new SqlError(Conditions.NAMED_PARAMETERS_NOT_SUPPORTED, reason);
  }
  const placed: (Syntax | undefined)[] = args.slice(0, firstNamed);
  for (const arg of args.slice(firstNamed)) {
    const { span } = arg;
    if (arg.kind !== "named") {
      const reason = "An argument without a name follows a named one. Name it, or move it forward.";
      throw new SqlError(Conditions.UNEXPECTED_POSITIONAL_ARGUMENT, reason, { span });
    }
    const index = parameterNames.findIndex((parameter) => parameter.toLowerCase() === arg.name.toLowerCase());
    if (index < 0) {
      const reason = `\`${name}\` has no parameter \`${arg.name}\`.${suggestion(arg.name, parameterNames)}`;
      throw new SqlError(Conditions.UNRECOGNIZED_PARAMETER_NAME, reason, { span });
    }
    if (placed[index]) {
      const subclass = index < firstNamed ? "BOTH_POSITIONAL_AND_NAMED" : "DOUBLE_NAMED_ARGUMENT_REFERENCE";
      const reason = `\`${arg.name}\` is given twice. Remove one.`;
      throw new SqlError(Conditions.DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT, reason, { span, subclass });
    }
    placed[index] = arg.child;
  }
  return Array.from(placed, (arg, index) => {
    const fallback = defaults?.[parameterNames[index]];
    if (arg) return arg;
    if (fallback !== undefined) return { ...parseExpression(fallback, DEFAULT_LIMITS), span: undefined };
    throw missing(name, parameterNames[index]);
  });
}

function missing(name: string, parameter: string): SqlError {
  return new SqlError(Conditions.REQUIRED_PARAMETER_NOT_FOUND, `\`${name}\` needs a value for \`${parameter}\`.`);
}
