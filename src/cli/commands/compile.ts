import { toModule } from "../../api/ahead-of-time/to-module.js";
import { compile, compilePredicate } from "../../api/compile.js";
import type { KernelInfo } from "../../api/kernel.js";
import { defineCommand, EXIT } from "../command.js";
import { Failure, within } from "../failure.js";
import { openDestination } from "../output/destination.js";
import type { Rule } from "../rule-file.js";
import { distinctlyNamed, RULE_FLAGS, ruleOfText, rulesOf } from "../rules.js";
import { optionsOf, SCHEMA_FLAG, SQL_FLAGS, schemaOf } from "../sql-flags.js";

export const command = defineCommand({
  usage: 'tungsten compile ["NAME: SQL"]... [--rule "NAME: SQL"]... [--rules FILE] --schema DDL [FLAGS]',
  description: `Writes an ES module that exports a function of one row for each expression, and a predicate for each
    rule. It generates no code when it runs, and imports only tungsten-expr/runtime.`,
  examples: [
    `tungsten compile "total: qty * price" --rule "bulk: qty >= 10" --schema "qty INT, price DOUBLE"`,
    `tungsten compile --rules rules.yaml --schema "$(tungsten schema orders.csv)" --out rules.js`,
  ],
  flags: {
    ...RULE_FLAGS,
    ...SCHEMA_FLAG,
    out: { type: "string", short: "o", value: "FILE", help: "write FILE (.js or .mjs), and its types beside it" },
    ...SQL_FLAGS,
  },
  async run(operands, values) {
    const options = optionsOf(values);
    const schema = schemaOf(values, options);
    const rules = rulesOf(values);
    const all = distinctlyNamed([...operands.map(ruleOfText), ...rules]);
    if (all.length === 0) throw new Failure('Give something to compile, such as "total: qty * price" or --rules FILE.');

    const kernelOf = (rule: Rule): KernelInfo => {
      if (!/^[A-Za-z_$][\w$]*$/.test(rule.name)) {
        throw new Failure('An export needs a name of letters, digits and _, as in "total: qty * price".');
      }
      if (!rules.includes(rule)) return compile(rule.sql, schema, options);
      const strict = compilePredicate(rule.sql, schema, options);
      return rule.allowNull ? compilePredicate(`(${strict.toSql()}) IS NOT FALSE`, schema, options) : strict;
    };
    const { js, dts } = toModule(
      Object.fromEntries(all.map((rule) => [rule.name, within(rule.place, () => kernelOf(rule))])),
    );

    const { out = "-", rules: inputs = [] } = values;
    if (out !== "-" && !/\.m?js$/.test(out)) throw new Failure(`--out must end in .js or .mjs, but is ${out}.`);
    const files = out === "-" ? { [out]: js } : { [out]: js, [out.replace(/\.(m?)js$/, ".d.$1ts")]: dts };
    const written = [];
    for (const [path, text] of Object.entries(files)) {
      const destination = await openDestination(path, inputs);
      await destination.write(text);
      written.push(destination);
    }
    for (const destination of written) await destination.commit();
    return EXIT.ok;
  },
});
