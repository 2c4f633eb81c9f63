// @ts-check
import { readList, titleOf } from "../harness/list.js";
import * as nested from "./nested.js";

export const title = "Nested rows as a VARIANT";

/** The nested suite's rules with no schema: all of a row is the column `e`. */
export const workloads = readList(new URL("../nested/variant-rules.tsv", import.meta.url)).map(([name, sql]) => {
  const [{ load, javascript }] = nested.workloads.filter((rule) => rule.name === name);
  return {
    name,
    title: titleOf(sql),
    /** @param {{ small: boolean }} options */
    load: (options) => load(options).map((/** @type {object} */ e) => ({ e })),
    schema: "e VARIANT",
    sql,
    javascript: javascript.replace(/\br\./g, "r.e?."),
  };
});

export const contestants = nested.contestants.filter(({ name }) => name === "hand-written" || name === "compiled");

/** @type {import("../harness/suite.js").Target[]} */
export const targets = [
  { title: "compiled ÷ hand-written", score: (median) => median("compiled") / median("hand-written"), atMost: 1.5 },
];
