import { Analyzer } from "../analyzer/analyzer.js";
import { requireCondition } from "../analyzer/condition.js";
import { Scope } from "../analyzer/scope.js";
import type { Column } from "../builder/column.js";
import { builtText, syntaxOfColumn, withoutAlias } from "../builder/column-syntax.js";
import { bindParameters } from "../builder/literal-syntax.js";
import { refuseSum } from "../builder/operators.js";
import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import type { Config, Options } from "../execution/options.js";
import { toOutput } from "../execution/output.js";
import { Program } from "../execution/program.js";
import type { Shape } from "../execution/rows/row-driver.js";
import { asFilter } from "../optimizer/conditionals.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { withinHostLimits } from "../runtime/host-limits.js";
import type { Limits } from "../runtime/limits.js";
import { parseExpression } from "../syntax/parser.js";
import { cached, cacheKey } from "./cache.js";
import type { Kernel, KernelInfo, Predicate } from "./kernel.js";
import { kernelOver } from "./kernel-object.js";
import { resolveOptions } from "./resolve-options.js";
import type { InputRow } from "./row-types.js";
import { columnsOf, resolveSchema, type SchemaInput, schemaKey } from "./schema-input.js";

/**
 * Compiles a Spark SQL expression, as text or as a Column, over rows of the schema. A schema written as a DDL literal
 * types the rows. An equal call returns the same kernel from the cache.
 */
export function compile<Schema extends SchemaInput = "">(
  expression: string | Column,
  schema?: Schema,
  options?: Options,
): Kernel<InputRow<Schema>> {
  return kernelFor("value", expression, schema, options) as Kernel<InputRow<Schema>>;
}

/** Compiles a condition, for which NULL counts as false. */
export function compilePredicate<Schema extends SchemaInput = "">(
  expression: string | Column,
  schema?: Schema,
  options?: Options,
): Predicate<InputRow<Schema>> {
  return kernelFor("test", expression, schema, options) as Predicate<InputRow<Schema>>;
}

/** The SQL text of an expression that a caller gave in either form. */
export function expressionText(expression: string | Column, limits: Limits): string {
  if (typeof expression === "string") return refuseSum(expression, true);
  const built = syntaxOfColumn(expression);
  if (built) return builtText(withoutAlias(built), limits);
  throw new SqlError(
    Conditions.INVALID_ARGUMENT,
    `An expression must be SQL text or a Column, but this is ${describeValue(expression)}.`,
  );
}

function kernelFor(shape: Shape, expression: string | Column, schema: SchemaInput = "", options?: Options): KernelInfo {
  const config = resolveOptions(options);
  const text = expressionText(expression, config.settings.limits);
  const key = cacheKey(shape, config.key, schemaKey(schema), text);
  return cached(key, () => withinHostLimits(() => build(shape, text, schema, config)));
}

function build(
  shape: Shape,
  text: string,
  schema: SchemaInput,
  config: Config,
): { value: KernelInfo; program: Program } {
  const { settings } = config;
  const { fields } = resolveSchema(schema, settings.limits);
  const scope = new Scope(columnsOf({ fields }), settings.caseSensitive);
  const syntax = bindParameters(parseExpression(text, settings.limits), config.params);
  const resolved = new Analyzer(config).resolve(syntax, scope);
  const analyzed = shape === "test" ? requireCondition(resolved, settings) : resolved;
  const program = new Program(
    shape === "test" ? asFilter(analyzed) : toOutput(analyzed, config.output),
    "object",
    config,
  );
  return { value: kernelOver({ shape, program, analyzed, syntax, fields }), program };
}
