import { formatGoal, formatMethod, formatNumber, formatResults, formatTable } from "../harness/report.js";
import { meets } from "../harness/targets.js";

export const isOurs = (contestant) => /^(compiled|tungsten)/.test(contestant);

const isRival = (contestant) => !isOurs(contestant) && contestant !== "interpreted";

function formatTargets({ targets, workloads }) {
  const titleOf = (name) => workloads.find((workload) => workload.name === name).title;
  const rows = targets.map((target) => [
    target.title,
    formatNumber(target.judged),
    formatGoal(target),
    target.met ? "yes" : "**no**",
  ]);
  const misses = targets
    .filter(({ each, met }) => each && !met)
    .map((target) => {
      const missed = Object.entries(target.scores).filter(([, score]) => !meets(target, score));
      const listed = missed.map(([name, score]) => `${titleOf(name)} (${formatNumber(score)})`);
      return `- "${target.title}" is missed on ${listed.join("; ")}.`;
    });
  return [formatTable(["target", "measured", "goal", "met"], rows), misses.join("\n")];
}

/** Every workload on which another contestant's median is lower than that of a generated kernel. */
function formatLosses({ workloads }) {
  if (!workloads.some(({ results }) => Object.keys(results).some(isRival))) return [];
  const losses = workloads.flatMap(({ title, unit, results }) => {
    const names = Object.keys(results);
    return names.filter(isOurs).flatMap((ours) => {
      const { median } = results[ours];
      // Differences that the table's two decimals do not show are none.
      const winners = names.filter((name) => isRival(name) && results[name].median < median - 0.005);
      if (winners.length === 0) return [];
      const listed = winners.map((name) => `${name} ${formatNumber(results[name].median)}`);
      return `- ${title}: ${listed.join(", ")} against ${ours} ${formatNumber(median)} ${unit}.`;
    });
  });
  return losses.length === 0 ? ["We lose no workload."] : ["We lose these:", losses.join("\n")];
}

function formatWays({ workloads }) {
  const chosen = new Map();
  for (const { title, results } of workloads) {
    for (const [contestant, { way }] of Object.entries(results)) {
      const key = `${contestant} by \`${way}\``;
      if (way) chosen.set(key, [...(chosen.get(key) ?? []), title]);
    }
  }
  if (chosen.size === 0) return [];
  const lines = [...chosen].map(([key, titles]) => `- ${key}: ${titles.join("; ")}.`).sort();
  return ["<details><summary>The queries that proved fastest</summary>", lines.join("\n"), "</details>"];
}

/** The generated part of a suite's section. */
export function formatFigures(report, image) {
  return [
    image ?? "",
    formatResults(report.workloads),
    ...(report.targets.length > 0 ? formatTargets(report) : []),
    ...formatLosses(report),
    formatMethod(report),
    ...formatWays(report),
  ]
    .filter(Boolean)
    .join("\n\n")
    .replace(/^\|.*\|$/gm, unpadded);
}

// Padding is for a terminal. On a page, it would make one changed figure change every line.
const unpadded = (/** @type {string} */ row) => row.replace(/ {2,}/g, " ").replace(/-{2,}(:? \|)/g, "---$1");

/** Replaces what lies between a suite's two markers, and nothing else. */
export function withFigures(page, suite, figures) {
  const [opening, closing] = [`<!-- generated: ${suite} -->`, `<!-- end of ${suite} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start)
    throw new Error(`The page has no place for the suite "${suite}". Add the lines ${opening} and ${closing}.`);
  return `${page.slice(0, start)}${opening}\n\n${figures}\n\n${page.slice(end)}`;
}
