// The process of one contestant. It does nothing between requests, so that another can be timed meanwhile.
import { isDeepStrictEqual } from "node:util";
import { DEFAULT_UNIT, METERS } from "./meters.js";
import { loadSuite } from "./suite.js";

const [suiteName, contestantName] = process.argv.slice(2);
const loading = loadSuite(suiteName);
let job;

/** A way's best of a few passes counts. One that is far behind gets no more than two. */
async function fastestOf(ways) {
  let fastest = { time: Number.POSITIVE_INFINITY };
  for (let trial = 0, left = Object.keys(ways); trial < 5 && left.length > 1; trial++) {
    const times = new Map();
    for (const way of left) {
      const start = performance.now();
      await ways[way]();
      times.set(way, performance.now() - start);
      if (times.get(way) < fastest.time) fastest = { way, time: times.get(way) };
    }
    if (trial > 0) left = left.filter((way) => way === fastest.way || times.get(way) < 1.5 * fastest.time);
  }
  return fastest.way ?? Object.keys(ways)[0];
}

const requests = {
  async prepare({ workloadName, small = false }) {
    const suite = await loading;
    const workload = suite.workloads.find(({ name }) => name === workloadName);
    const contestant = suite.contestants.find(({ name }) => name === contestantName);
    const data = await workload.load({ small });
    const prepared = await contestant.prepare(workload, data);
    job = {
      size: workload.size?.(data) ?? data.length,
      ...(typeof prepared === "function" ? { pass: prepared } : prepared),
      isShared: suite.sharesProcesses,
      meter: METERS[workload.unit ?? DEFAULT_UNIT],
    };
    return job.size;
  },

  async answer() {
    const { pass, ways = { pass }, read = (result) => result } = job;
    const [first, ...others] = Object.keys(ways);
    const answer = await read(await ways[first]());
    for (const way of others) {
      if (!isDeepStrictEqual(await read(await ways[way]()), answer))
        throw new Error(`The answer of ${contestantName} by "${way}" differs from that by "${first}".`);
    }
    return answer;
  },

  async chooseWay() {
    if (!job.ways) return undefined;
    const way = await fastestOf(job.ways);
    job.pass = job.ways[way];
    return way;
  },

  async warmUp(seconds) {
    if (job.timeItself) return job.timeItself(seconds);
    if (!job.isShared) globalThis.gc();
    const first = job.pass();
    job.isAsync = first instanceof Promise;
    await first;
    const start = performance.now();
    let passes = 0;
    for (; passes < 3 || performance.now() - start < seconds * 1000; passes++) await job.pass();
    job.secondsPerPass = (performance.now() - start) / 1000 / passes;
  },

  async sample(pace) {
    const samples = await job.meter(job, pace);
    // A native library frees its results only once their small handles are collected, which V8 is in no hurry to do.
    if (job.read && !job.isShared) globalThis.gc();
    return samples.map((perPass) => perPass / job.size);
  },
};

process.on("message", async ({ request, argument }) => process.send({ reply: await requests[request](argument) }));
