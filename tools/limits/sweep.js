// Looks for a function that does more than it is charged for. Each documented example runs in a lambda until a limit
// stops it: as it is, and with each argument made huge. Prints the cases that take long, and fails if there are any.
// Usage: node --max-old-space-size=256 tools/limits/sweep.js [pattern of examples]
import { createContext, runInContext } from "node:vm";
import { FAMILIES } from "../../dist/src/functions/built-ins.js";
import { compile, kernelCache, SqlError } from "../../dist/src/index.js";
import { DEFAULT_LIMITS } from "../../dist/src/runtime/limits.js";
import { parseExpression } from "../../dist/src/syntax/parser.js";
import { printSql } from "../../dist/src/syntax/printer.js";
import { mapChildren } from "../../dist/src/syntax/walk.js";

const DECLARATIONS = FAMILIES.flatMap(({ declarations }) => declarations);

const MOST_MILLISECONDS = 1000;
const wanted = new RegExp(process.argv[2] ?? "");

// What the examples of functions do not reach.
const CASTS = "BOOLEAN,INT,BIGINT,DOUBLE,FLOAT,DECIMAL(38,9),DATE,TIMESTAMP,BINARY,INTERVAL DAY TO SECOND,INTERVAL";
const COLLATED = ["# = 'B'", "# < 'B'", "contains(#, 'B')", "endswith(#, 'B')", "replace(#, 'B', 'c')", "upper(#)"]
  .concat(["initcap(#)", "trim('B', #)", "translate(#, 'B', 'c')", "# LIKE '%B_'", "hash(#)", "split_part(#, 'B', -1)"])
  .concat(["array_distinct(array(#, 'B'))", "sort_array(array(#, 'B'))"]);
const MORE = [
  ...CASTS.split(/,(?=[A-Z])/).map((type) => `try_cast('1' AS ${type})`),
  ...["UTF8_LCASE", "UNICODE_CI_AI"].flatMap((name) => COLLATED.map((t) => t.replace("#", `collate('ab', '${name}')`))),
  ...["1.5D", "1.5F", "1.5", "DATE '2024-02-29'", "TIMESTAMP '2024-02-29 01:02:03'"].flatMap((item) => [
    `string(array(${item}))`,
    `to_json(array(${item}))`,
    `CAST(array(${item}) AS ARRAY<STRING>)`,
    `hash(array(${item}))`,
  ]),
  "CAST(array('1 2:3:4', 'x') AS ARRAY<BINARY>)",
  "try_cast(array('2024-02-29', 'x') AS ARRAY<TIMESTAMP>)",
  "array_distinct(array(x'01', x'02'))",
  "12345678901234567890.123456789 / 98765432109876543.21",
  "contains(x'0102', x'02')",
  "'ab' LIKE '%b%'",
  "from_json('[{\"a\":\"x\"},1]', 'ARRAY<STRUCT<a: DATE, b: INT>>')",
];

/** Texts for huge values that can stand for this argument. */
function hugeValues(syntax, { stringLength, arrayLength }) {
  const text = printSql(syntax);
  const fill = (unit) => `repeat(${unit}, ${stringLength / 2} div length(${unit}))`;
  const half = `repeat('x', ${stringLength / 8})`;
  if (syntax.kind === "number") return syntax.digits.includes(".") ? [] : ["2147483647", "-2147483647", arrayLength];
  if (syntax.kind === "binary") return [`binary(${fill(`string(${text})`)})`, `binary(${fill("'x'")})`];
  if (syntax.kind === "string" && syntax.value !== "") {
    const units = [text, "'x'", "'9'", "' '", "'É🐺'", "string(x'FF')"];
    const repeated = `repeat(substr(${text}, 2, length(${text}) - 2) || ',', ${stringLength / 2} div length(${text}))`;
    const wrapped = /^[[{]/.test(syntax.value) ? [`'${syntax.value[0]}' || ${repeated} || substr(${text}, 2)`] : [];
    return [...units.map(fill), `${half} || 'y' || ${half}`, ...wrapped];
  }
  if (syntax.kind !== "call" || syntax.name !== "array" || syntax.args.length === 0) return [];
  const distinct = `sequence(1, ${arrayLength / 2})`;
  const shuffled = `CAST(shuffle(${distinct}, 1) AS ${compile(text).dataType.sql()})`;
  return [`flatten(array_repeat(${text}, ${Math.floor(arrayLength / 2 / syntax.args.length)}))`, shuffled];
}

/** The example with its argument at `target` replaced, and the other strings too if `others` is given. */
function replaced(root, target, others) {
  const change = (node) => {
    if (node === target) return { kind: "name", parts: ["v"] };
    return others && node.kind === "string" ? parseExpression(others) : mapChildren(node, change);
  };
  return printSql(change(root));
}

function casesOf(example, limits) {
  const root = parseExpression(example);
  const looped = (value, body) =>
    `exists(array(${value}), v -> exists(array_repeat(0, 1000), i -> size(transform(array_repeat(0, 1000), j -> ${body})) < 0))`;
  const cases = [looped(0, example)];
  const visit = (node) => {
    for (const value of hugeValues(node, limits)) {
      cases.push(looped(value, replaced(root, node)));
      if (node.kind === "string") cases.push(looped(value, replaced(root, node, `'x'`)));
    }
    if (node.kind === "string") {
      const half = `repeat('x', ${limits.stringLength / 8})`;
      cases.push(looped(`${half} || 'y' || ${half}`, replaced(root, node, `repeat('x', ${limits.stringLength / 2})`)));
    }
    return mapChildren(node, visit);
  };
  visit(root);
  return cases;
}

// Only a script in a context can be interrupted.
const context = createContext();

/** Processor time in milliseconds, and what came of it. */
function measure(text, limits, timeout) {
  const before = process.cpuUsage();
  let outcome = "a value";
  try {
    context.run = () => compile(text, "", { limits, optimize: false })({});
    runInContext("run()", context, { timeout });
  } catch (error) {
    outcome = error instanceof SqlError ? error.condition : `FAULT ${error.message}`;
  }
  kernelCache.clear();
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, outcome };
}

function scaled(divisor) {
  const { stringLength, arrayLength, work } = DEFAULT_LIMITS;
  return { stringLength: stringLength / divisor, arrayLength: arrayLength / divisor, work: work / divisor };
}

// Small limits find the suspects quickly, and larger ones rule out noise.
const SCALES = [100, 10];
for (const example of [...DECLARATIONS.map(({ example }) => example[0]), ...MORE]) {
  if (!wanted.test(example)) continue;
  const [first, second] = SCALES.map((divisor) => casesOf(example, scaled(divisor)));
  for (const [i, text] of first.entries()) {
    if (first.indexOf(text) < i) continue;
    const quick = measure(text, scaled(SCALES[0]), 1000);
    if (quick.ms * SCALES[0] < MOST_MILLISECONDS && !quick.outcome.startsWith("FAULT")) continue;
    const confirm = () => measure(second[i], scaled(SCALES[1]), 3000);
    const once = confirm();
    // The first run may have paid for another case's garbage.
    const { ms, outcome } = once.ms * SCALES[1] < MOST_MILLISECONDS ? once : confirm();
    if (ms * SCALES[1] < MOST_MILLISECONDS && !outcome.startsWith("FAULT")) continue;
    console.log(`${Math.round(ms * SCALES[1])} ms\t${outcome}\t${second[i].replace(/v -> .* j -> /, "v -> ")}`);
    process.exitCode = 1;
  }
}
