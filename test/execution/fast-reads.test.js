// Each shortcut at the boundary is held to the general code for the same value.
import { expect, test } from "vitest";
import { compile, Decimal } from "../../src/index.js";
import { isoDay, isoMicros } from "../../src/runtime/boundary/iso-text.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../../src/runtime/datetime/text.js";
import { zoneOf } from "../../src/runtime/datetime/zone.js";
import { randomSource } from "../support/random-nested.js";

const { below, pick } = randomSource(11);

function agree(sql, schema, values) {
  const [compiled, interpreted] = ["codegen", "interpreted"].map((mode) => compile(sql, schema, { mode }));
  const outcome = (kernel, x) => {
    try {
      return kernel({ x });
    } catch (error) {
      return error.message;
    }
  };
  expect(
    values.map((x) => outcome(compiled, x)),
    sql,
  ).toEqual(values.map((x) => outcome(interpreted, x)));
}

test("ISO text is read as the general parsers read it", () => {
  let taken = 0;
  for (let i = 0; i < 20_000; i++) {
    const instant = new Date(-62e12 + below(315e6) * 1e6 + below(1e6)).toISOString().slice(0, 19);
    const fraction = pick(["", ".", ".5", ".123", ".123456", ".123456789"]);
    const characters = [...(instant + fraction + pick(["", "Z", "+05:30", "-18:00", "+18:01", "-00:59", "+01:60"]))];
    if (below(2)) characters[below(characters.length + 1)] = pick([..."0123469 T:-+./Zx"]);
    const text = characters.join("");
    const zone = pick(["UTC", "+02:00"]);
    const [day, micros, clock] = [isoDay(text), isoMicros(text, zone), isoMicros(text, undefined)];
    // The blank makes the general parsers pass over their own shortcuts.
    if (day !== null && day !== parseDate(` ${text.slice(0, 10)}`)) expect.fail(text);
    if (micros !== null && micros !== parseTimestamp(` ${text}`, zoneOf(zone))) expect.fail(text);
    if (clock !== null && clock !== parseTimestampNtz(` ${text.replace(/Z$/, "")}`, false)) expect.fail(text);
    if (micros !== null) taken++;
  }
  expect(taken).toBeGreaterThan(7000);
});

test.each([
  [9, 2],
  [3, 3],
  [15, 0],
  [18, 4],
  [38, 15],
  [38, 18],
])("a number for DECIMAL(%i,%i)", (precision, scale) => {
  const edge = 10 ** (precision - scale);
  const values = [
    0,
    -0,
    edge,
    -edge,
    edge - 10 ** -scale,
    0.1 + 0.2,
    2 ** 53,
    1e300,
    Number.NaN,
    Number.POSITIVE_INFINITY,
  ];
  for (let i = 0; i < 500; i++)
    values.push(Number(`${pick(["", "-"])}${below(10 ** below(10))}${below(1e7)}e-${below(20)}`));
  agree("x", `x DECIMAL(${precision},${scale})`, values);
});

const LONGS = [
  0,
  1,
  -1,
  99,
  -100,
  2 ** 31,
  -(2 ** 31) - 1,
  2 ** 32,
  -(2 ** 32),
  2 ** 53 - 1,
  1 - 2 ** 53,
  2 ** 53 - 2,
  2n ** 62n,
];

test("BIGINT results and remainders are exact", () => {
  expect(compile("x", "x BIGINT").map(LONGS.map((x) => ({ x })))).toEqual(LONGS.map(BigInt));
  expect(LONGS.map((x) => new Decimal(x, 2).unscaled)).toEqual(LONGS.map(BigInt));
  for (const divisor of [1, -1, 2, 3, -7, 100, 2 ** 32 + 1, 2 ** 52, 2 ** 53 - 1]) {
    const remainders = compile(`x % ${divisor}L`, "x BIGINT", { output: { bigint: "number" } }).map(
      LONGS.map((x) => ({ x })),
    );
    expect(remainders).toEqual(LONGS.map((x) => Number(BigInt(x) % BigInt(divisor))));
  }
});

test("a length is compared as if it were counted", () => {
  const pieces = ["a", "é", "€", "😀", "😀", "\udcc2", "\udcf0", "\ud800"];
  const texts = Array.from({ length: 600 }, () => Array.from({ length: below(7) }, () => pick(pieces)).join(""));
  for (const operator of ["<", "<=", "=", ">=", ">"])
    for (const n of [0, 1, 2, 4]) agree(`length(x) ${operator} ${n}`, "x STRING", texts);
});

test("an error's stack begins with its whole message", () => {
  let error;
  try {
    compile("1 / x", "x INT").map([{ x: 0 }]);
  } catch (caught) {
    error = caught;
  }
  expect(error.message).toMatch(/\(row 0\)\n {2}1 \/ x/);
  expect(error.stack).toContain(`${error.message}\n    at `);
});
