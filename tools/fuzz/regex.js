// Compares random patterns with Spark: node tools/fuzz/regex.js [seed] [count], after `npm run build`.
import { sql } from "../../dist/src/index.js";
import { regexGenerator } from "../../test/functions/regex/patterns.js";
import { difference, frameOutcome, sparkOutcome } from "../../test/spark/outcome.js";
import { openOracle } from "../oracle/client.js";

const [seed = 1, count = 500] = process.argv.slice(2).map(Number);
const generator = regexGenerator(seed, { backtracking: true });

const quote = (text) =>
  `'${text.replace(/[\\']/g, "\\$&").replace(/[\n\r\u2028]|\u0301/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`)}'`;

const CALLS = [
  (pattern) => `s RLIKE ${pattern}`,
  (pattern) => `regexp_replace(s, ${pattern}, '<$0>')`,
  (pattern) => `regexp_extract_all(s, ${pattern}, 1)`,
];

const queries = Array.from({ length: count }, (_, i) => {
  const pattern = i % 4 === 0 ? generator.mutate(generator.pattern()) : generator.pattern();
  const subjects = Array.from({ length: 6 }, () => `(${quote(generator.subject(8))})`);
  return `SELECT ${CALLS[i % CALLS.length](quote(pattern))} AS r FROM VALUES ${subjects.join(", ")} t(s)`;
});

const oracle = await openOracle();
const answers = await oracle.ask(queries.map((query) => ({ sql: query })));
oracle.close();

let refused = 0;
let differing = 0;
for (const [i, query] of queries.entries()) {
  const ours = frameOutcome(() => sql(query, {}));
  const found = difference(sparkOutcome(answers[i]), ours);
  if (!found) continue;
  if (ours.error === "UNSUPPORTED_FEATURE" || ours.error === "LIMIT_EXCEEDED") {
    refused++;
  } else {
    differing++;
    console.log(`${query}\n    ${found}`);
  }
}
console.log(`${count} patterns: ${refused} refused, ${differing} differ`);
process.exitCode = differing > 0 ? 1 : 0;
