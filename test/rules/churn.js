// Prints the heap that rules take while they are in a set, and what stays after they have gone.
import { compileRules } from "../../dist/src/index.js";

const schema = "id INT, s STRING, x DOUBLE, m MAP<STRING, INT>";
const set = compileRules({ stays: "id = -1 AND x > 0" }, schema, { onError() {} });
const ruleFor = (n) =>
  [`id = ${n} AND x > ${n}`, `s LIKE 'p${n}%' OR m['k${n}'] = 1`, `x BETWEEN ${n} AND ${n + 9}`, `1 / (id - ${n}) > 2`][
    n % 4
  ];

function heap() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function churn(from, count) {
  for (let n = from; n < from + count; n++) {
    set.add(`r${n}`, ruleFor(n));
    if (n % 7 === 0) set.match({ id: n, x: n, s: `p${n}`, m: {} });
    set.remove(`r${n}`);
  }
}

const count = Number(process.argv[2]);
churn(0, 6000);
const before = heap();
churn(6000, count);
const left = heap() - before;
const pairs = (n) => Array.from({ length: 30 }, (_, i) => `(id = ${n + i} OR s = 's${n + i}')`).join(" AND ");
for (let n = 0; n < 100; n++) set.add(`pairs${n}`, pairs(100 * n));
console.log(
  JSON.stringify({ left, perCharacter: (heap() - before - left) / 100 / pairs(5000).length, size: set.size }),
);
