import { expect, test, vi } from "vitest";
import { compile, compilePredicate, toModule } from "../../src/index.js";
import { errorOf } from "../support/check.js";
import { importModule } from "../support/modules.js";

const load = (kernels) => importModule(toModule(kernels).js);

test("a module's kernels work on rows and in loops", async () => {
  const schema = "age INT NOT NULL, name STRING";
  const { adult, default: label } = await load({
    adult: compilePredicate("age >= :least", schema, { params: { least: 18 } }),
    default: compile("upper(name) || '!'", schema, { mode: "interpreted" }),
  });
  const rows = [{ age: 30, name: "ann" }, { age: 9 }];
  expect([rows.map(adult), adult.filter(new Set(rows)), adult.count(rows)]).toEqual([[true, false], [rows[0]], 1]);
  expect(label.map(rows)).toEqual(["ANN!", null]);
  expect(errorOf(() => adult.count([rows[0], { age: "9" }])).message).toMatch(/`age`.*"9".*row 1/);
  expect(compilePredicate(adult.sql, adult.schema, adult.options).toSql()).toBe("age >= 18");
});

test("a module's kernel says how to compile it again", async () => {
  const options = {
    ansi: false,
    timeZone: "Asia/Tokyo",
    now: "2025-01-01T00:00:00.000001Z",
    limits: { work: Infinity },
  };
  const { stored } = await load({ stored: compile("string(now()) || (n DIV 0 IS NULL)", "n INT", options) });
  expect(stored.options).toMatchObject(options);
  const again = compile(stored.sql, stored.schema, stored.options);
  expect([stored({ n: 1 }), again({ n: 1 })]).toEqual(Array(2).fill("2025-01-01 09:00:00.000001true"));
});

test("a module's loops refuse what is not rows", async () => {
  const { positive } = await load({ positive: compilePredicate("n > 0", "n INT") });
  for (const input of [{ n: new Int32Array(2) }, "rows", null, undefined])
    expect(errorOf(() => positive.count(input)).condition).toBe("INVALID_ARGUMENT");
});

test("a limit that is newer than a module has its default", async () => {
  const { js } = toModule({ long: compile("repeat('x', n)", "n INT") });
  const older = js.replace(/"stringLength": \d+,/, "");
  expect(older).not.toContain("stringLength");
  const { long } = await importModule(older);
  expect(errorOf(() => long({ n: 20_000_000 })).message).toContain("stringLength");
});

test("patterns, zones and nested input are rebuilt", async () => {
  const kernel = compile(
    "array(regexp_extract(s.text, p, 1), date_format(s.at, 'd MMM HH:mm'), string(s.text IN ('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'x1')))",
    "s STRUCT<text: STRING, at: TIMESTAMP>, p STRING",
    { timeZone: "Asia/Tokyo" },
  );
  const { stored } = await load({ stored: kernel });
  expect(stored({ s: { text: "x1", at: new Date(0) }, p: "(\\d)" })).toEqual(["1", "1 Jan 09:00", "true"]);
});

test("the clock is read anew for each loop, and limits still hold", async () => {
  const { now, long } = await load({
    now: compile("unix_millis(now())", "", { output: { bigint: "number" } }),
    long: compile("repeat('x', n)", "n INT", { limits: { stringLength: 5 } }),
  });
  const clock = vi.spyOn(Date, "now").mockReturnValueOnce(1).mockReturnValueOnce(2).mockReturnValueOnce(3);
  expect([now.map([{}, {}]), now.map([{}]), now({})]).toEqual([[1, 1], [2], 3]);
  clock.mockRestore();
  expect(errorOf(() => long({ n: 6 })).condition).toBe("LIMIT_EXCEEDED");
});

test("what a module cannot hold is refused", () => {
  const functions = { one: { parameters: ["INT"], returns: "INT", body: () => 1 } };
  expect(errorOf(() => toModule({ own: compile("one(n)", "n INT", { functions }) })).condition).toBe(
    "UNSUPPORTED_FEATURE",
  );
  expect(errorOf(() => toModule({ "a; b": compile("1") })).condition).toBe("INVALID_ARGUMENT");
  expect(errorOf(() => toModule({ plain: () => 1 })).condition).toBe("INVALID_ARGUMENT");
});

test("the declarations type rows and results", () => {
  const { dts } = toModule({
    total: compile("price * n", "price DECIMAL(8,2), n INT NOT NULL", { output: { decimal: "string" } }),
  });
  expect(dts).toMatch(
    /StoredKernel<\{ "price"\?: .*Decimal \| string \| number \| bigint \| null \| undefined; "n": number \}, string \| null>/,
  );
  expect(dts).toContain("export { kernel0 as total };");
});
