// @ts-check
import { readList, titleOf } from "../harness/list.js";
import { loadOrders, SCHEMA } from "../nested/orders.js";

/** @typedef {{ sql: string, javascript: string }} Rule */

export const title = "Nested rows";

export const workloads = readList(new URL("../nested/rules.tsv", import.meta.url)).map(([sql, javascript], i) => ({
  name: `rule-${i + 1}`,
  title: titleOf(sql),
  load: loadOrders,
  sql,
  javascript,
}));

/**
 * @param {string} name
 * @param {"codegen" | "interpreted"} mode
 */
const ours = (name, mode) => ({
  name,
  /** @type {(rule: Rule, rows: object[]) => Promise<() => number>} */
  async prepare({ sql }, rows) {
    const { compilePredicate } = await import("../../dist/src/index.js");
    const predicate = compilePredicate(sql, String(SCHEMA), { mode });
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

export const contestants = [handWritten, ours("compiled", "codegen"), ours("interpreted", "interpreted")];

/** @type {import("../harness/suite.js").Target[]} */
export const targets = [
  { title: "compiled ÷ hand-written", score: (median) => median("compiled") / median("hand-written"), atMost: 1.5 },
  { title: "interpreted ÷ compiled", score: (median) => median("interpreted") / median("compiled"), atLeast: 2 },
];
