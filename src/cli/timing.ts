/** The median of some timings, and the range of their middle half. */
export interface Spread {
  readonly median: number;
  readonly lowerQuartile: number;
  readonly upperQuartile: number;
  readonly samples: number;
}

const MIN_ROUNDS = 5;
const MAX_ROUNDS = 50;
/** The share of the time in which V8 optimizes the jobs, and nothing is noted. */
const WARM_UP = 0.25;

/** Seconds for one run of each job. They take turns, so that a busy spell of the machine slows them all alike. */
export function timeInTurns(jobs: readonly (() => unknown)[], seconds: number): Spread[] {
  const share = seconds / jobs.length;
  for (const job of jobs) sample(job, share * WARM_UP);
  const samples = jobs.map((): number[] => []);
  const end = performance.now() + 1000 * seconds * (1 - WARM_UP);
  for (let round = 0; round < MIN_ROUNDS || (round < MAX_ROUNDS && performance.now() < end); round++) {
    for (const [i, job] of jobs.entries()) samples[i].push(sample(job, (share * (1 - WARM_UP)) / MAX_ROUNDS));
  }
  return samples.map(spreadOf);
}

/** Runs the job for at least that long. The clock is read ever more seldom, lest it outweigh a short job. */
function sample(job: () => unknown, seconds: number): number {
  const start = performance.now();
  for (let runs = 0, batch = 1; ; batch = Math.ceil(runs / 4)) {
    for (let i = 0; i < batch; i++) job();
    runs += batch;
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed >= seconds && elapsed > 0) return elapsed / runs;
  }
}

function spreadOf(samples: readonly number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (fraction: number): number => sorted[Math.round(fraction * (sorted.length - 1))];
  return { median: at(0.5), lowerQuartile: at(0.25), upperQuartile: at(0.75), samples: sorted.length };
}

export const rounded = (value: number): number => Number(value.toPrecision(3));

/** In another unit, to three digits. */
export function scaled({ median, lowerQuartile, upperQuartile, samples }: Spread, factor: number): Spread {
  const scale = (value: number): number => rounded(value * factor);
  return { median: scale(median), lowerQuartile: scale(lowerQuartile), upperQuartile: scale(upperQuartile), samples };
}
