// Compares random expressions with Spark: run.js [--seed N] [--count N] [--match REGEX] [--names] [--known].
import { parseArgs } from "node:util";
import { openOracle } from "../oracle/client.js";
import { compare } from "./compare.js";
import { reads } from "./expression.js";
import { generate } from "./generate.js";
import { KNOWN_DIFFERENCES } from "./known.js";
import { seededRandom } from "./random.js";
import { shrink } from "./shrink.js";
import { randomTable } from "./table.js";
import { COLUMNS } from "./values.js";

const EXPRESSIONS_A_TABLE = 250;

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: String(Date.now() % 1e9) },
    count: { type: "string", default: "2000" },
    match: { type: "string", default: "" },
    names: { type: "boolean" },
    known: { type: "boolean" },
  },
});
const [seed, count] = [Number(flags.seed), Number(flags.count)];
if (!Number.isInteger(seed) || !Number.isInteger(count) || count < 1) {
  console.error("--seed and --count take whole numbers, and the count must be at least 1.");
  process.exit(2);
}

const started = performance.now();
const random = seededRandom(seed);
const match = new RegExp(flags.match, "i");
const session = { oracle: await openOracle(), waived: flags.names ? [] : ["names"] };
const tally = new Map();
let compared = 0;
console.log(`Seed ${seed}`);
try {
  for (let made = 0; made < count; made += EXPRESSIONS_A_TABLE) {
    const table = randomTable(random);
    const all = generate(Math.min(EXPRESSIONS_A_TABLE, count - made), table, random);
    const expressions = all.filter(({ sql }) => match.test(sql));
    compared += expressions.length;
    const shown = new Set();
    for (const large of await compare(expressions, table, session)) {
      const finding = await shrink(large, session);
      const rule = KNOWN_DIFFERENCES.find(({ applies }) => applies(finding))?.name ?? "UNEXPLAINED";
      tally.set(rule, (tally.get(rule) ?? 0) + 1);
      if ((rule === "UNEXPLAINED" || flags.known) && !shown.has(finding.expression.sql)) show(rule, finding);
      shown.add(finding.expression.sql);
    }
  }
} finally {
  session.oracle.close();
}

console.log(`\nSeed ${seed}: ${compared} expressions in ${Math.round((performance.now() - started) / 1000)} s`);
for (const [rule, times] of [...tally].sort((a, b) => b[1] - a[1]))
  console.log(`${String(times).padStart(6)}  ${rule}`);
if (tally.has("UNEXPLAINED")) process.exitCode = 1;

function show(rule, { expression, table: { options, rows }, spark, summary }) {
  const row = /\brow (\d+):/.exec(summary)?.[1];
  const cells = (i) => (row ? [rows[row]] : rows).map((each) => each[i]).join(" | ");
  const lines = [
    `${rule} (ANSI ${options.ansi ? "on" : "off"}, ${options.timeZone}) ${expression.sql}`,
    summary,
    ...(spark.message ? [`Spark says: ${spark.message.slice(0, 200)}`] : []),
    ...COLUMNS.flatMap(({ name }, i) => (reads(expression, name) ? [`${name} = ${cells(i)}`] : [])),
  ];
  console.log(lines.map((line) => line.replaceAll("\n", "\\n")).join("\n    "));
}
