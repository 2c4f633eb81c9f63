// The long run of mutations.js. Usage: node tools/fuzz/parsers.js [seed] [inputs for each parser]
import * as library from "../../dist/src/index.js";
import { fuzz, targetsOf } from "../../test/safety/mutations.js";

const [seed = Date.now() % 1_000_000, count = 100_000] = process.argv.slice(2).map(Number);

for (const [name, target] of Object.entries(targetsOf(library))) {
  const { faults, returned, refused } = fuzz(target, seed, count);
  console.log(`${name}, seed ${seed}: ${returned} results, ${refused} SqlErrors, ${faults.length} faults`);
  const shortestFirst = faults.sort((a, b) => a.input.length - b.input.length);
  for (const fault of shortestFirst.filter((one, i) => faults.findIndex(({ error }) => error === one.error) === i)) {
    console.log({ ...fault, input: fault.input.slice(0, 500) });
    process.exitCode = 1;
  }
}
