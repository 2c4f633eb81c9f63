import type { Column } from "../builder/column.js";
import { builtText, syntaxOfColumn, withoutAlias } from "../builder/column-syntax.js";
import { refuseSum } from "../builder/operators.js";
import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { type Options, resolveParams } from "../execution/options.js";
import type { Shape } from "../execution/rows/row-driver.js";
import { describeValue } from "../runtime/boundary/slot.js";
import { withinHostLimits } from "../runtime/host-limits.js";
import type { Limits } from "../runtime/limits.js";
import { StructType } from "../types/data-type.js";
import { kernelWithParameters } from "./bound-kernel.js";
import { buildParts } from "./build.js";
import { cached, cacheKey } from "./cache.js";
import type { Kernel, KernelInfo, Predicate } from "./kernel.js";
import { kernelOver } from "./kernel-object.js";
import { resolveAllButParams } from "./resolve-options.js";
import type { InputMode, TakenRow } from "./row-types.js";
import { inputColumns, resolveSchema, type SchemaInput, schemaKey } from "./schema-input.js";

/**
 * Compiles a Spark SQL expression, as text or as a Column, over rows of the schema. A schema written as a DDL literal
 * types the rows. An equal call returns the same kernel from the cache.
 */
export function compile<Schema extends SchemaInput = "", Input extends InputMode = InputMode>(
  expression: string | Column,
  schema?: Schema,
  options?: Options & { readonly input?: Input },
): Kernel<TakenRow<Schema, Input>> {
  return kernelFor("value", expression, schema, options) as Kernel<TakenRow<Schema, Input>>;
}

/** Compiles a condition, for which NULL counts as false. */
export function compilePredicate<Schema extends SchemaInput = "", Input extends InputMode = InputMode>(
  expression: string | Column,
  schema?: Schema,
  options?: Options & { readonly input?: Input },
): Predicate<TakenRow<Schema, Input>> {
  return kernelFor("test", expression, schema, options) as Predicate<TakenRow<Schema, Input>>;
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
  const config = resolveAllButParams(options);
  const { limits, wholeNumbers } = config.settings;
  const params = options?.params === undefined ? undefined : resolveParams(options.params, limits, wholeNumbers);
  const text = expressionText(expression, limits);
  // A kernel may be compiled later, when a schema that is plain data could have changed.
  const fixed = typeof schema === "string" || schema instanceof StructType ? schema : resolveSchema(schema, limits);
  const keyOfSchema = schemaKey(fixed);
  const request = { shape, text, config, params, columns: () => inputColumns(fixed, config.settings) };
  if (params?.size) return withinHostLimits(() => kernelWithParameters(request, keyOfSchema));
  return cached(cacheKey(shape, config.key, keyOfSchema, text), () => {
    const parts = buildParts(request);
    return { value: withinHostLimits(() => kernelOver(parts)), program: parts.program };
  });
}
