import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { checkAnswers, measureSuite, PACES } from "./harness/contest.js";
import { describeEnvironment } from "./harness/environment.js";
import { formatReport } from "./harness/report.js";
import { loadSuite, selectRaces, suiteNames } from "./harness/suite.js";
import { scoreTargets } from "./harness/targets.js";

const USAGE = `Usage: npm run bench -- [SUITE...] [options]

Suites: ${suiteNames.join(", ")} (by default, all but those of Spark, which need Java)

  --workload A,B     run only these workloads
  --contestant A,B   run only these contestants
  --quick            take few samples, for tuning
  --check            only check, on little data, that the contestants agree; time nothing
  --out FOLDER       where to save SUITE.json (default: bench/results, and only for a whole, careful run)`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        workload: { type: "string" },
        contestant: { type: "string" },
        quick: { type: "boolean" },
        check: { type: "boolean" },
        out: { type: "string" },
        help: { type: "boolean" },
      },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

function refuseUnknown(kind, given, known) {
  const unknown = given?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    refuse(`There is no ${kind} "${unknown}". Choose from: ${[...new Set(known)].join(", ")}.`);
}

const { values: flags, positionals } = readArguments();
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}

refuseUnknown("suite", positionals, suiteNames);
const suites =
  positionals.length > 0
    ? await Promise.all(positionals.map(loadSuite))
    : (await Promise.all(suiteNames.map(loadSuite))).filter(({ runsByDefault = true }) => runsByDefault);
const only = { workloads: flags.workload?.split(","), contestants: flags.contestant?.split(",") };
for (const kind of ["workload", "contestant"]) {
  const known = suites.flatMap((suite) => suite[`${kind}s`].map(({ name }) => name));
  refuseUnknown(kind, only[`${kind}s`], known);
}

const contests = suites
  .map((suite) => ({ suite, races: selectRaces(suite, only) }))
  .filter(({ races }) => races.length);
if (contests.length === 0) refuse("None of these contestants runs any of these workloads.");

for (const { suite, races } of contests) {
  // With nobody to agree with, a run proves only that it runs, as measuring will.
  const checked = flags.check ? races : races.filter(({ contestants }) => contestants.length > 1);
  await checkAnswers(suite, checked, { small: Boolean(flags.check || suite.sharesProcesses) });
}

if (!flags.check) {
  const isWholeRun = !flags.quick && !flags.workload && !flags.contestant;
  const folder = flags.out ?? (isWholeRun ? fileURLToPath(new URL("results", import.meta.url)) : undefined);
  for (const { suite, races } of contests) {
    const workloads = await measureSuite(suite, races, flags.quick ? PACES.quick : PACES.careful);
    const report = {
      suite: suite.name,
      title: suite.title,
      command: [
        "npm run bench --",
        suite.name,
        ...process.argv.slice(2).filter((word) => !positionals.includes(word)),
      ].join(" "),
      environment: describeEnvironment(races.flatMap((race) => race.contestants)),
      workloads,
      targets: scoreTargets(suite.targets, workloads),
    };
    console.log(`\n${formatReport(report)}`);
    if (folder === undefined) continue;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${suite.name}.json`), `${JSON.stringify(report, null, 2)}\n`);
  }
}
