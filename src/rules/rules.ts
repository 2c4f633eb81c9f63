import { resolveOptions } from "../api/resolve-options.js";
import type { InputMode, TakenRow } from "../api/row-types.js";
import type { SchemaInput } from "../api/schema-input.js";
import { type RuleOptions, type RuleSet, type RuleTexts, ruleSet } from "./rule-set.js";

/** Compiles named conditions into a set that finds those which an event meets, without testing each. */
export function compileRules<Schema extends SchemaInput = "", Input extends InputMode = InputMode>(
  rules: RuleTexts,
  schema?: Schema,
  options?: RuleOptions<TakenRow<Schema, NoInfer<Input>>> & { readonly input?: Input },
): RuleSet<TakenRow<Schema, Input>> {
  return ruleSet(rules, schema ?? "", options as RuleOptions | undefined, resolveOptions) as RuleSet<
    TakenRow<Schema, Input>
  >;
}
