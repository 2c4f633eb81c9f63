import { inspect } from "node:util";
import { startContestant } from "./contestant-process.js";
import { DEFAULT_UNIT } from "./meters.js";
import { quantile } from "./statistics.js";

/**
 * Each heat has new processes, since V8's choices and the heap's layout differ from one process to the next.
 * Within a heat the contestants take turns in short rounds, so that a busy spell of the machine slows them all alike.
 */
export const PACES = {
  careful: { heats: 2, warmUpSeconds: 0.2, rounds: 7, samplesPerRound: 1, sampleSeconds: 0.025 },
  quick: { heats: 1, warmUpSeconds: 0.15, rounds: 5, samplesPerRound: 1, sampleSeconds: 0.015 },
};

/** For a suite of many short workloads, whose figure is their mean. */
const SHARED_PACE = { heats: 1, warmUpSeconds: 0.1, sampleSeconds: 0.01 };

async function withProcesses(suite, contestants, nodeFlags, action) {
  const processes = contestants.map((contestant) => startContestant(suite, contestant, nodeFlags));
  try {
    await action(processes);
  } finally {
    for (const each of processes) each.stop();
  }
}

/** Some libraries give undefined for NULL. Nothing else is forgiven. */
const asList = (answer) => Array.from(answer?.length === undefined ? [answer] : answer, (value) => value ?? null);

function findDifference(expected, actual) {
  if (expected.length !== actual.length) return `${actual.length} values against ${expected.length}`;
  const at = expected.findIndex((value, i) => !Object.is(value, actual[i]));
  return at < 0 ? undefined : `${inspect(actual[at])} against ${inspect(expected[at])} at index ${at}`;
}

/** Throws unless, on every workload, all contestants give the same answer, value for value. */
export async function checkAnswers(suite, races, { small }) {
  const references = new Map();
  for (const contestant of new Set(races.flatMap((race) => race.contestants))) {
    await withProcesses(suite, [contestant], [], async ([{ name, ask }]) => {
      for (const { workload } of races.filter((race) => race.contestants.includes(contestant))) {
        await ask("prepare", { workloadName: workload.name, small });
        const answer = asList(await ask("answer"));
        if (!references.has(workload)) references.set(workload, { name, answer });
        const reference = references.get(workload);
        const difference = findDifference(reference.answer, answer);
        if (difference) throw new Error(`On ${workload.name}, ${name} differs from ${reference.name}: ${difference}.`);
      }
    });
  }
  for (const { workload, contestants } of races) {
    const { answer } = references.get(workload);
    const shown = answer.length === 1 ? inspect(answer[0]) : `the same ${answer.length} values`;
    console.error(`${suite.name}/${workload.name}: ${contestants.length} of ${contestants.length} give ${shown}`);
  }
}

function summarize(samples) {
  const at = (fraction) => Number(quantile(samples, fraction).toPrecision(4));
  return { median: at(0.5), lowerQuartile: at(0.25), upperQuartile: at(0.75), samples: samples.length };
}

/** One heat of a race, in processes that are already running. It adds to the race's samples. */
async function runHeat({ workload }, processes, pace, record) {
  const sizes = await Promise.all(processes.map(({ ask }) => ask("prepare", { workloadName: workload.name })));
  record.size = sizes[0];
  for (const { name, ask } of processes) {
    const way = await ask("chooseWay");
    if (way) record.ways.get(name).add(way);
    await ask("warmUp", workload.warmUpSeconds ?? pace.warmUpSeconds);
  }
  for (let round = 0; round < pace.rounds; round++) {
    for (const { name, ask } of processes) record.samples.get(name).push(...(await ask("sample", pace)));
  }
}

export async function measureSuite(suite, races, givenPace) {
  const pace = suite.sharesProcesses ? { ...givenPace, ...SHARED_PACE } : givenPace;
  const byName = ({ contestants }, make) => new Map(contestants.map(({ name }) => [name, make()]));
  const records = new Map(
    races.map((race) => [race, { samples: byName(race, () => []), ways: byName(race, () => new Set()) }]),
  );
  for (const group of suite.sharesProcesses ? [races] : races.map((race) => [race])) {
    const contestants = [...new Set(group.flatMap((race) => race.contestants))];
    for (let heat = 0; heat < pace.heats; heat++) {
      await withProcesses(suite, contestants, group[0].workload.nodeFlags, async (processes) => {
        for (const race of group) {
          if (heat === 0) console.error(`Measuring ${suite.name}/${race.workload.name}`);
          const taking = processes.filter(({ name }) => records.get(race).samples.has(name));
          await runHeat(race, taking, pace, records.get(race));
        }
      });
    }
  }
  return [...records].map(([{ workload }, { samples, ways, size }]) => {
    const results = Object.fromEntries([...samples].map(([name, values]) => [name, summarize(values)]));
    for (const [name, chosen] of ways) if (chosen.size > 0) results[name].way = [...chosen].join(" or ");
    return { name: workload.name, title: workload.title, unit: workload.unit ?? DEFAULT_UNIT, size, results };
  });
}
