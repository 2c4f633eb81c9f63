import { resolveOptions } from "../api/resolve-options.js";
import type { InputRow } from "../api/row-types.js";
import type { SchemaInput } from "../api/schema-input.js";
import { type RuleOptions, type RuleSet, type RuleTexts, ruleSet } from "./rule-set.js";

/** Compiles named conditions into a set that finds those which an event meets, without testing each. */
export function compileRules<Schema extends SchemaInput = "">(
  rules: RuleTexts,
  schema?: Schema,
  options?: RuleOptions<InputRow<Schema>>,
): RuleSet<InputRow<Schema>> {
  return ruleSet(rules, schema ?? "", options as RuleOptions | undefined, resolveOptions) as RuleSet<InputRow<Schema>>;
}
