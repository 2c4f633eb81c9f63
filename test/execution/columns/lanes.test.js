import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { columnsOf, expectSame, outcome } from "../../support/columns.js";

const SCHEMA = "i INT, j INT, b TINYINT, l BIGINT, x DOUBLE, m DECIMAL(9,3), d DATE, at TIMESTAMP, ntz TIMESTAMP_NTZ";
const DAY = 86_400_000;

let state = Number(process.env.SEED ?? 7);
function below(bound) {
  state = (Math.imul(state, 1103515245) + 12345) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const around = (bound) => below(2 * bound + 1) - bound;

/** No row makes SIMD give up. Days come in runs, to meet the ends of months, and many numbers are ties. */
const tame = Array.from({ length: 1500 }, (_, row) => {
  const at = new Date(around(24_000) * DAY + [0, -1, below(DAY)][row % 3]);
  const days = row < 800 ? row + 10_600 : row < 900 ? row - 26_350 : around(row < 1200 ? 25_000 : 700_000);
  const x = [around(99_999) / 1000, around(999) / 200, around(1e6) / 7, 0, -0][row % 5];
  const values = {
    i: around(1e6),
    j: around(9) || null,
    b: around(9),
    l: around(1e6) * around(1e8) + 0,
    x,
    at,
    ntz: at,
  };
  return { ...values, m: (around(row % 2 ? 2000 : 1e8) / 1000).toFixed(3), d: row % 50 ? new Date(days * DAY) : null };
});

const EDGES = [
  { i: -(2 ** 31), j: -1, b: -128, l: -(2n ** 63n), x: Number.NaN, m: "-999999.999" },
  {
    i: 2 ** 31 - 1,
    j: 0,
    b: 127,
    l: 2n ** 53n + 1n,
    x: 1e15 + 0.5,
    m: "999999.999",
    at: "9999-12-31 23:59:59.999999Z",
  },
  { l: 2 ** 31, x: 2 ** 31, d: "+5881580-07-11", ntz: "2200-01-01 00:00:00.000001" },
  { x: 2 ** 52 + 2 },
  { x: Number.NEGATIVE_INFINITY, d: "-5877641-06-23" },
];
const samples = [tame, ...EDGES.map((edge) => [...tame.slice(0, 1030), { ...tame[1], ...edge }])].map((rows, i) => ({
  rows,
  table: columnsOf(rows, SCHEMA, { skip: i }),
}));

const output = { timestamp: "string" };
const ofDate = "year quarter month day dayofyear dayofweek weekday weekofyear last_day".split(" ");

test.each([
  ...ofDate.map((name) => `${name}(d)`),
  ...["hour", "minute", "second", "year", "unix_seconds", "unix_millis", "unix_timestamp"].map((name) => `${name}(at)`),
  ...["YEAR", "QUARTER", "MONTH", "WEEK"].map((unit) => `trunc(d, '${unit}')`),
  ...["YEAR", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "MILLISECOND"].map((unit) => `date_trunc('${unit}', at)`),
  ...[
    "add_months(d, j * 5)",
    "d + INTERVAL 1 YEAR",
    "date_add(d, i)",
    "date_sub(d, b)",
    "datediff(d, at)",
    "extract(HOUR FROM ntz)",
  ],
  ...[
    "at + INTERVAL 90 MINUTES",
    "at - ntz",
    "CAST(at AS TIMESTAMP_NTZ)",
    "CAST(ntz AS TIMESTAMP)",
    "CAST(ntz AS DATE)",
    "CAST(CAST(at AS DATE) AS TIMESTAMP)",
  ],
  ...[
    "i % j",
    "l % 7",
    "l % j",
    "pmod(l, 10)",
    "pmod(i, 3)",
    "i div j",
    "l div 1000",
    "m % 2.5",
    "abs(i)",
    "abs(l)",
    "abs(x)",
    "abs(m)",
    "int(abs(b))",
    "int(b * b)",
  ],
  ...[
    "greatest(i, j)",
    "least(j, b, 3)",
    "greatest(x, 0d)",
    "least(l, j)",
    "sqrt(x)",
    "floor(x)",
    "ceil(x)",
    "round(x)",
    "round(x, 2)",
    "round(x * 1.19d, 1)",
  ],
  ...[
    "round(m, 2)",
    "round(m)",
    "floor(m)",
    "ceil(m, 1)",
    "CAST(m AS DECIMAL(7,1))",
    "CAST(i AS DECIMAL(9,2))",
    "int(x)",
    "bigint(x)",
    "int(m)",
    "int(l div 1000000)",
  ],
  ...[
    "int(l % 100000) + int(tinyint(j))",
    "try_add(i, j)",
    "CASE WHEN j < 0 THEN 'less than nothing' WHEN b > 3 THEN if(x > 0, 'é', '') WHEN i * j > 0 THEN 'c' END",
    "double(i % 2)",
    "double(int(x))",
  ],
])("%s runs in lanes, and gives the interpreter's values and errors", (written) => {
  // A Date holds only some of the dates.
  const text = compile(written, SCHEMA).dataType.kind === "date" ? `unix_date(${written})` : written;
  for (const [i, { rows, table }] of samples.entries()) {
    for (const options of [{ timeZone: "UTC" }, { ansi: false, timeZone: i % 2 ? "Europe/Oslo" : "-05:30" }]) {
      const kernel = compile(text, SCHEMA, { ...options, output });
      const expected = outcome(() => compile(text, SCHEMA, { ...options, output, mode: "interpreted" }).map(rows));
      expectSame(
        outcome(() => kernel.column(table)),
        expected,
        text,
      );
      if (i === 0) expect(kernel.explain(table)).toContain("In WebAssembly SIMD");
    }
  }
});
