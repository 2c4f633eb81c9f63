import { setImmediate } from "node:timers/promises";
import { compilePredicate } from "../../api/compile.js";
import { resolveOptions } from "../../api/resolve-options.js";
import { type Checks, compileChecks } from "../../checks/checks.js";
import type { Options } from "../../execution/options.js";
import { INPUT_FLAGS, type Input, type Place } from "../../files/index.js";
import { parseExpression } from "../../syntax/parser.js";
import type { StructType } from "../../types/data-type.js";
import { refuseExtra, refuseWith } from "../arguments.js";
import { defineCommand, EXIT } from "../command.js";
import { dataPath, withInput } from "../data-file.js";
import { Failure, within } from "../failure.js";
import { isSameDestination, openDestination, writeWhole } from "../output/destination.js";
import { Rejects } from "../output/rejects.js";
import { type Findings, jsonReport, textReport } from "../output/report.js";
import { FORMULA_FLAG, formatOfName } from "../output/row-writer.js";
import { warnOfQuotedNames } from "../quoted-names.js";
import type { Rule } from "../rule-file.js";
import { RULE_FLAGS, rulesOf } from "../rules.js";
import { EMIT_FLAGS, refuseLoneTable, sparkScript } from "../spark/script.js";
import { optionsOf, SQL_FLAGS } from "../sql-flags.js";

export const command = defineCommand({
  usage: 'tungsten check [FILE] (--rule "[NAME: ]SQL" | --rules FILE)... [FLAGS]',
  description: `Tests every rule on every row, in one pass. A row fails a rule that is false, is NULL or raises an error.
    The exit code is 0 if all rows pass, 1 if any fails, and 2 for an error.`,
  examples: [
    `tungsten check orders.csv --rule "qty > 0" --rule "priced: price BETWEEN 0 AND 1000"`,
    "tungsten check orders.csv --rules rules.yaml --rejects rejects.csv --format json",
    "tungsten check orders.csv --rules rules.yaml --emit-sql --out checks.sql",
  ],
  flags: {
    ...RULE_FLAGS,
    rejects: { type: "string", value: "FILE", help: "write every failing row to FILE (.csv or .jsonl)" },
    format: { type: "string", short: "f", choices: ["text", "json"], help: "the report's form (default: text)" },
    out: { type: "string", short: "o", value: "FILE", help: "write the report to FILE, whole or not at all" },
    examples: { type: "string", value: "N", help: "how many failing rows to explain for each rule (default: 5)" },
    ...FORMULA_FLAG,
    ...EMIT_FLAGS,
    ...SQL_FLAGS,
    ...INPUT_FLAGS,
  },
  async run(operands, values) {
    refuseExtra(operands, 1);
    refuseWith(values, "emit-sql", ["rejects", "format", "examples"]);
    const { out = "-", examples = "5", format = /\.json$/i.test(out) ? "json" : "text" } = values;
    refuseLoneTable(values);
    if (!/^\d{1,9}$/.test(examples)) throw new Failure(`--examples takes a whole number, not \`${examples}\`.`);
    if (values.rejects !== undefined && isSameDestination(values.rejects, out)) {
      throw new Failure("The rejects and the report would go to the same place. Change --rejects or --out.");
    }
    const options = optionsOf(values);
    const rules = rulesOf(values);
    if (rules.length === 0) throw new Failure('Give a rule, as in --rule "qty > 0", or a file of them with --rules.');
    // Finding the schema may take a whole pass over the file, so what can fail without it fails first.
    const { limits } = resolveOptions(options).settings;
    for (const { sql, place } of rules) within(place, () => parseExpression(sql, limits));
    const path = dataPath(operands[0]);
    const inputs = [path, ...(values.rules ?? [])];
    const rejectsFormat = formatOfName(values.rejects);
    const rejectsFile = values.rejects === undefined ? undefined : await openDestination(values.rejects, inputs);
    const destination = await openDestination(out, inputs);

    return withInput(path, values, options.timeZone, async (input) => {
      warnOfQuotedNames(
        rules.map(({ sql }) => sql),
        input.schema,
      );
      const checks = compiled(rules, input.schema, options);
      if (values["emit-sql"]) {
        const file = { input, path, columns: checks.references, options };
        const job = { statement: checks.toSql, settings: checks.sparkSettings, file };
        await writeWhole(destination, await sparkScript(job, values));
        return EXIT.ok;
      }
      const rejects = rejectsFile && new Rejects(rejectsFile, input, rejectsFormat, !values["no-escape-formulas"]);
      const findings = { ...(await check(checks, input, Number(examples), rejects)), file: input.name, rules };
      await writeWhole(destination, format === "json" ? jsonReport(findings) : textReport(findings, values.rejects));
      return findings.report.ok ? EXIT.ok : EXIT.rowsFailed;
    });
  },
});

function compiled(rules: readonly Rule[], schema: StructType, options: Options): Checks {
  const byName = Object.fromEntries(rules.map(({ name, sql, allowNull }) => [name, { rule: sql, allowNull }]));
  try {
    return compileChecks(byName, schema, { ...options, output: { timestamp: "string" } });
  } catch (error) {
    // Finds the rule again, to say where it was written.
    for (const { sql, place } of rules) within(place, () => compilePredicate(sql, schema, options));
    throw error;
  }
}

async function check(
  checks: Checks,
  input: Input,
  examples: number,
  rejects: Rejects | undefined,
): Promise<Pick<Findings, "report" | "places">> {
  const pass = checks.start({ examples });
  const places = new Map<number, Place>();
  let firstRow = 0;
  for await (const chunk of input.chunks([...new Set([...checks.references, ...(rejects?.columns ?? [])])])) {
    if (rejects)
      await rejects.write(
        chunk,
        within(input.name, () => pass.feed(chunk.data)),
      );
    else within(input.name, () => pass.add(chunk.data));
    // Only its chunk knows where a row stands in the file.
    for (const { row } of Object.values(pass.report().rules).flatMap((rule) => rule.examples)) {
      if (row >= firstRow) places.set(row, chunk.place(row - firstRow));
    }
    firstRow += chunk.length;
    await setImmediate();
  }
  await rejects?.end();
  return { report: pass.report(), places };
}
