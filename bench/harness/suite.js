import { readdirSync } from "node:fs";

/**
 * A suite is a file in suites/ that exports `title`, `workloads`, `contestants` and `targets`. If it exports
 * `runsByDefault = false`, it runs only when it is named. With `sharesProcesses = true`, each contestant runs all
 * the workloads in one process, and so can load their data once; answers are then checked on little data.
 *
 * @typedef {object} Workload A job to do. It may carry any other fields that its contestants need.
 * @property {string} name
 * @property {string} title
 * @property {(options: { small: boolean }) => unknown} load Makes the data, or a promise of it. Not timed. With
 *   `small`, nothing will be timed, and a little data will do.
 * @property {(data: unknown) => number} [size] What a pass is divided by. By default, `data.length`.
 * @property {keyof typeof import("./meters.js").METERS} [unit] By default, "ns per row".
 * @property {number} [warmUpSeconds] For code that V8 needs longer than usual to optimize.
 * @property {string[]} [nodeFlags] For the processes that measure it.
 * @property {string[]} [only] The contestants that take part. By default, all.
 *
 * @typedef {object} Contestant
 * @property {string} name
 * @property {string} [library] The package whose version the report gives.
 * @property {() => Record<string, string>} [versions] For software that is no npm package.
 * @property {(workload: Workload, data: unknown) => Pass | Job | Promise<Pass | Job>} prepare Not timed. It imports
 *   its library itself, so that no other contestant's process loads it.
 *
 * @typedef {() => unknown} Pass Does the job once. Returns the answer (a value or an array), or a promise of it.
 *
 * @typedef {object} Job For a contestant that needs more than a pass.
 * @property {Pass} [pass]
 * @property {Record<string, Pass>} [ways] Instead of `pass`. All must give one answer, and the fastest is measured.
 * @property {(result: unknown) => unknown} [read] Turns a result in the contestant's own form into the answer. Not timed.
 * @property {number} [size] If its pass covers less than the workload's data.
 * @property {(seconds: number) => Promise<number>} [timeItself] Runs passes for so long, and gives the seconds of one.
 *
 * @typedef {object} Target
 * @property {string} title
 * @property {(median: (contestant: string, workload?: string) => number) => number} score For one workload.
 * @property {string[]} [workloads] The scores whose geometric mean is judged. By default, all.
 * @property {boolean} [each] Judge the worst score instead.
 * @property {number} [atMost]
 * @property {number} [atLeast]
 *
 * @typedef {{ workload: Workload, contestants: Contestant[] }} Race
 */

const folder = new URL("../suites/", import.meta.url);

export const suiteNames = readdirSync(folder).map((file) => file.replace(/\.js$/, ""));

export async function loadSuite(name) {
  return { name, ...(await import(new URL(`${name}.js`, folder))) };
}

const allows = (names, { name }) => names === undefined || names.includes(name);

/** @returns {Race[]} */
export function selectRaces(suite, only) {
  return suite.workloads
    .filter((workload) => allows(only.workloads, workload))
    .map((workload) => ({
      workload,
      contestants: suite.contestants.filter((each) => allows(only.contestants, each) && allows(workload.only, each)),
    }))
    .filter((race) => race.contestants.length > 0);
}
