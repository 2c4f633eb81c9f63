// @ts-check
import { readFileSync } from "node:fs";

/**
 * The lines of a tab-separated file, after its heading.
 * @param {URL} file
 * @returns {string[][]}
 */
export function readList(file) {
  const [, ...lines] = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => line.split("\t"));
}

/**
 * An expression as a workload's title, which goes into a Markdown table.
 * @param {string} sql
 */
export const titleOf = (sql) => `\`${sql.replaceAll("|", "\\|")}\``;
