// @ts-check
import { readList, titleOf } from "../harness/list.js";
import * as events from "../nested/events.js";
import * as orders from "../nested/orders.js";
import { peers } from "../nested/peers.js";

/** @typedef {{ sql: string, javascript: string, schema: string }} Rule */

export const title = "Nested rows";

/**
 * After the SQL and the JavaScript, a line has the rule for each peer, or "-" if its language cannot say it.
 * @param {string} prefix
 * @param {string} file
 * @param {string} schema
 * @param {(options: { small: boolean }) => object[]} load
 */
function rulesOf(prefix, file, schema, load) {
  return readList(new URL(`../nested/${file}`, import.meta.url)).map(([sql, javascript, ...others], i) => {
    const rules = Object.fromEntries(peers.flatMap(({ name }, at) => (others[at] === "-" ? [] : [[name, others[at]]])));
    const only = ["hand-written", "compiled", "interpreted", ...Object.keys(rules)];
    return { name: `${prefix}-${i + 1}`, title: titleOf(sql), load, schema, sql, javascript, rules, only };
  });
}

export const workloads = [
  ...rulesOf("rule", "rules.tsv", orders.SCHEMA, orders.loadOrders),
  ...rulesOf("event", "event-rules.tsv", events.SCHEMA, events.loadEvents),
];

/**
 * @param {string} name
 * @param {"codegen" | "interpreted"} mode
 */
const ours = (name, mode) => ({
  name,
  /** @type {(rule: Rule, rows: object[]) => Promise<() => number>} */
  async prepare({ sql, schema }, rows) {
    const { compilePredicate } = await import("../../dist/src/index.js");
    const predicate = compilePredicate(sql, schema, { mode });
    return () => predicate.count(rows);
  },
});

const handWritten = {
  name: "hand-written",
  /** @type {(rule: Rule, rows: object[]) => () => number} */
  prepare({ javascript }, rows) {
    const loop = `for (let i = 0; i < rows.length; i++) { const r = rows[i]; if (${javascript}) n++; }`;
    const count = new Function("rows", `let n = 0; ${loop} return n;`);
    return () => count(rows);
  },
};

export const contestants = [handWritten, ours("compiled", "codegen"), ours("interpreted", "interpreted"), ...peers];

/** @type {import("../harness/suite.js").Target[]} */
export const targets = [
  { title: "compiled ÷ hand-written", score: (median) => median("compiled") / median("hand-written"), atMost: 1.15 },
  { title: "interpreted ÷ compiled", score: (median) => median("interpreted") / median("compiled"), atLeast: 2 },
];
