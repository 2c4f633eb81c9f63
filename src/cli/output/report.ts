import type { Example, Report } from "../../checks/pass.js";
import type { Place } from "../../files/index.js";
import { Decimal } from "../../runtime/numbers/decimal-value.js";
import { placeText } from "../data-file.js";
import type { Rule } from "../rule-file.js";
import { counted, oneLine } from "./terminal.js";

export interface Findings {
  readonly file: string;
  readonly rules: readonly Rule[];
  readonly report: Report;
  /** Of the examples, by row number. */
  readonly places: ReadonlyMap<number, Place>;
}

export function textReport({ file, rules, report, places }: Findings, rejectsPath: string | undefined): string {
  const lines = rules.flatMap(({ name }) => {
    const { failed, examples } = report.rules[name];
    if (failed === 0) return [`ok    ${name}`];
    const unseen = failed - examples.length;
    return [
      `FAIL  ${name}: ${counted(failed, "row")}`,
      ...examples.map(({ row, message }) => `        ${placeText(places.get(row) as Place)}: ${message}`),
      ...(unseen > 0 && examples.length > 0 ? [`        and ${unseen.toLocaleString("en-US")} more`] : []),
    ];
  });
  const total = counted(report.rows, "row");
  const verdict = report.ok
    ? `${total} checked, and none failed.`
    : `${report.failedRows.toLocaleString("en-US")} of ${total} failed.${rejectsPath ? ` See ${rejectsPath}.` : ""}`;
  return [...lines, "", `${file}: ${verdict}`].map(oneLine).join("\n");
}

/** The library's report, with each example's place in the file instead of its number from 0. */
export function jsonReport({ file, rules, report, places }: Findings): string {
  const example = ({ row, clause, outcome, values, message, error }: Example): object => {
    const { unit, number } = places.get(row) as Place;
    const failure = error && { error: { condition: error.condition, sqlState: error.sqlState, reason: error.reason } };
    return { [unit]: number, clause, outcome, values, message, ...failure };
  };
  const byName = rules.map(({ name, sql, allowNull }) => {
    const { failed, examples } = report.rules[name];
    return [name, { rule: sql, allowNull, failed, examples: examples.map(example) }] as const;
  });
  return looseJson({ file, ok: report.ok, rows: report.rows, failedRows: report.failedRows, rules: new Map(byName) });
}

/** JSON for values as the library returns them, whose SQL types are not at hand. */
export function looseJson(value: unknown): string {
  if (typeof value === "bigint" || value instanceof Decimal) return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0.0" : JSON.stringify(value ?? null);
  // Timestamps come as text, so a Date is a DATE.
  if (value instanceof Date) return `"${value.toISOString().split("T")[0]}"`;
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString("base64")}"`;
  if (Array.isArray(value)) return `[${value.map(looseJson).join(",")}]`;
  const members = Array.from(value instanceof Map ? value : Object.entries(value), ([key, member]) => {
    const name = looseJson(key);
    return `${name.startsWith('"') ? name : JSON.stringify(name)}:${looseJson(member)}`;
  });
  return `{${members.join(",")}}`;
}
