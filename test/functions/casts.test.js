import { expect, test } from "vitest";
import { sql } from "../../src/index.js";
import { showText } from "../../src/runtime/cell-text.js";
import { zoneOf } from "../../src/runtime/datetime/zone.js";
import { ArrayType, BINARY, DAY_TIME_INTERVAL, MapType, STRING, TIMESTAMP } from "../../src/types/data-type.js";

const cells = (expression, options) => sql(`SELECT ${expression}`, {}, options).collectText()[0];

test("show prints NULL, bytes, intervals and nested values in its own style", () => {
  const zone = zoneOf("Asia/Tokyo");
  expect(showText(null, STRING, zone)).toBe("NULL");
  expect(showText(Uint8Array.of(10, 255), BINARY, zone)).toBe("[0A FF]");
  expect(showText(1_500_000, DAY_TIME_INTERVAL, zone)).toBe("INTERVAL '0 00:00:01.5' DAY TO SECOND");
  expect(showText({ keys: ["k"], values: [[0, null]] }, new MapType(STRING, new ArrayType(TIMESTAMP)), zone)).toBe(
    "{k -> [1970-01-01 09:00:00, NULL]}",
  );
});

test("date words and bare times follow the clock of the call", () => {
  const query = "CAST('tomorrow' AS DATE), CAST('now' AS TIMESTAMP), CAST('08:30' AS TIMESTAMP)";
  expect(cells(query, { timeZone: "Asia/Tokyo", now: new Date("2024-02-28T20:00:00Z") })).toEqual([
    "2024-03-01",
    "2024-02-29 05:00:00",
    "2024-02-29 08:30:00",
  ]);
});

test.each(["format_string('%2000000000d', 1)", "format_string('%.2000000000f', 1D)", "format_number(1.5, 2000000000)"])(
  "%s stops at the limit on strings",
  (expression) => {
    expect(() => cells(expression)).toThrow(/LIMIT_EXCEEDED/);
  },
);

test("a huge exponent is never multiplied out", () => {
  expect(cells("TRY_CAST('1e2000000000' AS DECIMAL), CAST('1e-2000000000' AS DECIMAL)")).toEqual(["NULL", "0"]);
  expect(cells("CAST('0x1p9999999999' AS DOUBLE), CAST('0x1p-9999999999' AS DOUBLE)")).toEqual(["Infinity", "0.0"]);
});

test.each(["format_string('%h', 'a')", "format_string('%tY', 1L)", "format_string('%s', x'41')"])(
  "%s, which depends on the JVM, is refused",
  (expression) => {
    expect(() => cells(expression)).toThrow(/UNSUPPORTED_FEATURE/);
  },
);
