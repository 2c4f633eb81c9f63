// Runs expressions on Spark and on each engine, and says how they differ.
import { difference, sparkOutcome } from "../../test/spark/outcome.js";
import { ENGINES, outcomeHere, printedHere } from "./here.js";

const COLUMNS_A_QUERY = 40;

/** Resolves to a finding for each expression that differs: `{ expression, table, outcomes, spark, ours, summary }`. */
export async function compare(expressions, table, { oracle, waived }) {
  const trials = expressions.map((expression) => {
    const outcomes = [...ENGINES].map(([name, engine]) => [name, outcomeHere(expression.sql, table, engine)]);
    const works = outcomes.every(([, outcome]) => outcome.rows);
    return { expression, outcomes, works, printed: works ? printedHere(expression.sql, table) : undefined };
  });

  const answers = new Map();
  const working = [
    ...new Set(trials.filter(({ works }) => works).flatMap((each) => [each.expression.sql, each.printed])),
  ];
  const groups = trials.filter(({ works }) => !works).map(({ expression }) => [expression.sql]);
  for (let i = 0; i < working.length; i += COLUMNS_A_QUERY) groups.push(working.slice(i, i + COLUMNS_A_QUERY));
  await askInGroups(groups, table, oracle, answers);

  return trials.flatMap((trial) => {
    const finding = judge(trial, answers, waived);
    return finding ? [{ expression: trial.expression, table, outcomes: new Map(trial.outcomes), ...finding }] : [];
  });
}

/** Asks for each group in one query. One error fails a whole query, so such a group is halved and asked again. */
async function askInGroups(groups, table, oracle, answers) {
  if (groups.length === 0) return;
  const { rows, schema, options } = table;
  const replies = await oracle.ask(
    groups.map((group) => ({ sql: `SELECT ${group.join(", ")} FROM t`, table: { schema, rows }, ...options })),
  );
  const halves = [];
  for (const [i, group] of groups.entries()) {
    const reply = replies[i];
    if (reply.rows) {
      for (const [k, text] of group.entries()) {
        answers.set(text, sparkOutcome({ columns: [reply.columns[k]], rows: reply.rows.map((row) => [row[k]]) }));
      }
    } else if (group.length > 1) halves.push(group.slice(0, group.length >> 1), group.slice(group.length >> 1));
    else if (reply.unanswered) throw new Error(`${reply.unanswered} The expression: ${group[0]}`);
    else
      answers.set(group[0], { ...sparkOutcome(reply), message: reply.error.message, failedAnalysis: !reply.columns });
  }
  await askInGroups(halves, table, oracle, answers);
}

function judge({ expression, outcomes, printed }, answers, waived) {
  const spark = answers.get(expression.sql);
  const found = outcomes
    .map(([engine, ours]) => ({ engine, ours, summary: difference(spark, ours, waived) }))
    .filter(({ summary }) => summary);
  if (found.length === outcomes.length) return { spark, ours: found[0].ours, summary: found[0].summary };
  if (found.length > 0) {
    const engines = found.map(({ engine }) => engine).join(", ");
    return { spark, ours: found[0].ours, summary: `[${engines}] ${found[0].summary}` };
  }
  if (printed === undefined) return undefined;
  const [[, ours]] = outcomes;
  const summary = difference(answers.get(printed), ours, ["names"]);
  return summary && { spark: answers.get(printed), ours, summary: `[toSql: ${printed}] ${summary}` };
}
