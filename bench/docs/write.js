// Usage: node bench/docs/write.js [FOLDER]
// Writes the figures of docs/performance.md from the results in the folder, by default bench/results.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { drawChart } from "./chart.js";
import { formatFigures, withFigures } from "./figures.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const PAGE = join(root, "docs", "performance.md");
const CHART = "performance-columns.svg";

const folder = process.argv[2] ?? join(root, "bench", "results");
const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
if (files.length === 0) {
  console.error(`There are no results in ${folder}. Run \`npm run bench\` first.`);
  process.exit(1);
}

let page = readFileSync(PAGE, "utf8");
for (const file of files) {
  const report = JSON.parse(readFileSync(join(folder, file), "utf8"));
  const hasChart = report.suite === "columns";
  const image = hasChart ? `![Each peer's time divided by ours, for every workload](${CHART})` : undefined;
  page = withFigures(page, report.suite, formatFigures(report, image));
  if (hasChart) writeFileSync(join(root, "docs", CHART), drawChart(report));
}
writeFileSync(PAGE, page);
