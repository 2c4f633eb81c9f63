// Records Spark's answers: record.js [--all] [family ...]. Without --all, only cases that have no answer are asked.
import { parseArgs } from "node:util";
import { listFamilies, readFamily, writeAnswers } from "../../test/spark/families.js";
import { sparkOutcome } from "../../test/spark/outcome.js";
import { openOracle } from "./client.js";

const { values: flags, positionals } = parseArgs({ options: { all: { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.filter((family) => !listFamilies().includes(family));
if (unknown.length > 0) {
  console.error(`No such family in test/spark/cases: ${unknown.join(", ")}`);
  process.exit(1);
}

let oracle;
try {
  for (const family of positionals.length > 0 ? positionals : listFamilies()) await record(family);
} finally {
  oracle?.close();
}

async function ask(questions) {
  if (questions.length === 0) return [];
  oracle ??= await openOracle();
  return oracle.ask(questions);
}

async function record(family) {
  const cases = readFamily(family);
  const wanted = cases.filter((each) => flags.all || !each.answer);
  const replies = await ask(wanted.map(({ query, options }) => ({ sql: query, ...options })));
  for (const [i, each] of wanted.entries()) {
    const reply = replies[i];
    // One row's error would hide what the other rows give.
    const failedOnARow = reply.error && reply.columns && each.rowQueries.length > 1;
    const rowReplies = failedOnARow ? await ask(each.rowQueries.map((sql) => ({ sql, ...each.options }))) : [];
    const unanswered = [reply, ...rowReplies].find((one) => one.unanswered)?.unanswered;
    const place = `${family}.sql:${each.line}`;
    if (unanswered) {
      console.error(`${place}: not recorded. ${unanswered}`);
      process.exitCode = 1;
      continue;
    }
    // Usually a slip in the case, which would then test nothing that it was meant to.
    if (/^(PARSE_SYNTAX_ERROR|UNRESOLVED_|INVALID_INLINE_TABLE)/.test(reply.error?.condition ?? "")) {
      console.log(`${place}: note: ${reply.error.condition} for ${each.id.sql}`);
    }
    each.answer = sparkOutcome(reply);
    if (failedOnARow) {
      each.answer.columns = sparkOutcome({ columns: reply.columns }).columns;
      each.answer.byRow = rowReplies.map((one) => one.rows ?? sparkOutcome(one));
    }
  }
  writeAnswers(family, cases);
  const errors = cases.filter((each) => each.answer?.error).length;
  console.log(`${family}: ${cases.length} cases, ${wanted.length} asked, ${errors} give an error`);
}
