import { describe, expect, test } from "vitest";
import { compile, compileChecks, createDataFrame, parseDataType, parseSchema, sql } from "../../src/index.js";
import { apache, arrowTables, flechette as f } from "../support/arrow.js";
import { errorOf, outcome, raises } from "../support/check.js";

describe.each(["codegen", "interpreted"])("%s", (mode) => {
  const run = (text, schema, table, options) =>
    outcome(() =>
      compile(text, schema, { mode, ...options })
        .column(table)
        .toArray(),
    );

  test("a product of integers is never -0", () => {
    const columns = { a: new BigInt64Array(2048).fill(-1n), b: new BigInt64Array(2048) };
    for (const text of ["CAST(a * b AS DOUBLE)", "CAST(a * b * a * a AS DOUBLE)", "a * b / 2"])
      expect(run(text, "a BIGINT, b BIGINT", columns), text).toEqual(Array(2048).fill(0));
  });

  test("fields match in any case, at any depth", () => {
    const inner = f.struct({ N: f.int32() });
    const columns = {
      S: [inner, [{ N: 1 }]],
      l: [f.list(inner), [[{ N: 2 }]]],
      m: [f.map(f.utf8(), inner), [[["k", { N: 3 }]]]],
      deep: [f.struct({ IN: inner }), [{ IN: { N: 4 } }]],
    };
    const n = "STRUCT<n: INT>";
    const schema = `s ${n}, l ARRAY<${n}>, m MAP<STRING, ${n}>, deep STRUCT<in: ${n}>`;
    for (const table of arrowTables(columns)) {
      expect(run("array(s.n, l[0].n, m['k'].n, deep.in.n)", schema, table)).toEqual([[1, 2, 3, 4]]);
      expect(run("l[0].n", schema, table, { caseSensitive: true })).toEqual([null]);
    }
    const s = compile("named_struct('N', a)", "a INT").column({ a: [5] });
    expect(run("s.n", schema, { s })).toEqual([5]);
  });

  test("a name that the data has twice is ambiguous", () => {
    const twice = sql(
      "SELECT 1 AS a, 2 AS a, 3 AS b, named_struct('n', 1, 'n', 2) AS s, named_struct('Ab', 1, 'aB', 2) AS t",
    );
    for (const table of [twice.toArrow(apache), twice.toArrow(f)]) {
      const schema = "a INT, b INT, s STRUCT<n: INT>, t STRUCT<ab: INT>";
      for (const text of ["a", "s.n", "t.ab"])
        expect(run(text, schema, table), text).toEqual(raises("AMBIGUOUS_REFERENCE"));
      expect(run("b", schema, table)).toEqual([3]);
      expect(errorOf(() => createDataFrame(table).select("a")).condition).toBe("AMBIGUOUS_REFERENCE");
    }
  });

  test("a Date64 keeps its time of day", () => {
    const noon = new Date("2024-01-31T12:00:00.500Z");
    const type = new apache.DateMillisecond();
    const list = new apache.List(new apache.Field("item", type));
    const built = new apache.Table({
      d: apache.vectorFromArray([new Date(0), noon], type),
      l: apache.vectorFromArray([[], [noon]], list),
    });
    for (const table of [built, f.tableFromIPC(apache.tableToIPC(built))]) {
      expect(run("d", "d TIMESTAMP", table)).toEqual([new Date(0), noon]);
      expect(run("l", "l ARRAY<TIMESTAMP_NTZ>", table)).toEqual([[], [noon]]);
      const error = errorOf(() => compile("d", "d DATE", { mode }).column(table));
      expect(error).toMatchObject({ row: 1, reason: expect.stringContaining("Declare it TIMESTAMP") });
    }
    const [days] = arrowTables({ d: [f.dateDay(), [new Date(0)]] });
    expect(run("d", "d TIMESTAMP", days)).toEqual(raises("INVALID_INPUT_VALUE"));
  });

  test("an Arrow type that SQL lacks is refused only where it is used", () => {
    const time = f.timeSecond();
    for (const table of arrowTables({
      at: [time, [1]],
      s: [f.struct({ at: time, n: f.int32() }), [{ at: 1, n: 2 }]],
    })) {
      expect(run("s.n", table.schema, table)).toEqual([2]);
      expect(run("s.at", table.schema, table)).toEqual(raises("UNSUPPORTED_DATATYPE"));
      expect(run("at", "at INT", table)).toEqual(raises("UNSUPPORTED_DATATYPE"));
      expect(run("s.at", "s STRUCT<at: INT>", table)).toEqual(raises("UNSUPPORTED_DATATYPE"));
    }
  });
});

test("toArrow refuses a string that is not UTF-8", () => {
  for (const library of [apache, f]) {
    for (const text of ["string(x'FF')", "array(string(x'C3'), string(x'A9'))", "map(:lone, 1)"]) {
      const frame = sql(`SELECT ${text} AS s`, {}, { params: { lone: "\ud800" } });
      expect(errorOf(() => frame.toArrow(library)).condition).toBe("INVALID_UTF8_STRING");
    }
    const column = compile("s", "s STRING").column({ s: ["é", null, "\udc00"] });
    expect(errorOf(() => column.toArrow(library)).reason).toContain("String 2");
  }
});

describe("a schema with a type that is not supported", () => {
  const ddl = "a INT, t TIME(6), s STRUCT<n: INT, v: GEOGRAPHY(ANY)>, l ARRAY<STRUCT<n: INT, g: GEOMETRY(ANY)>>";
  const row = { a: 1, t: "10:00", s: { n: 2, v: {} }, l: [{ n: 3, g: 0 }] };

  test.each([ddl, parseSchema(ddl).json()])("serves the other columns: %s", (schema) => {
    expect(parseSchema(schema).toDDL()).toBe(ddl);
    expect(compile("a + s.n + l[0].n", schema)(row)).toBe(6);
    expect(compileChecks({ r: "a > 0" }, schema).run([row]).failedRows).toBe(0);
    for (const text of ["t", "t IS NULL", "t.x", "s", "s.v", "l[0]", "l.g", "struct(*)", "to_json(s)"])
      expect(errorOf(() => compile(text, schema)).condition, text).toMatch(/^UNSUPPORTED_(TIME_|DATA)TYPE$/);
    const frame = createDataFrame([row], schema);
    expect(frame.count()).toBe(1);
    expect(frame.drop("t", "s", "l").collect()).toEqual([{ a: 1 }]);
    expect(frame.selectExpr("* EXCEPT (t, s.v, l)").collect()).toEqual([{ a: 1, s: { n: 2 } }]);
    expect(errorOf(() => frame.collect()).message).toContain("column `t`");
  });

  test("is still refused as the type of a value", () => {
    for (const text of ["CAST('1' AS TIME)", "from_json('{}', 'a TIME')", "from_csv('1', 'a VARIANT')"])
      errorOf(() => compile(text));
    for (const text of ["TIME", '"time(6)"']) errorOf(() => parseDataType(text));
  });
});

test("Spark's schema JSON marks CHAR and VARCHAR in the metadata", () => {
  const field = (name, type, mark) => ({
    name,
    type,
    nullable: true,
    metadata: mark ? { __CHAR_VARCHAR_TYPE_STRING: mark } : {},
  });
  const struct = (...fields) => ({ type: "struct", fields });
  const list = { type: "array", elementType: "string", containsNull: false };
  const json = struct(
    field("c", "string", "char(3)"),
    field("s", struct(field("string", "string"), field("a b", list)), "struct<string:string,a b:array<varchar(2)>>"),
    field("changed", "integer", "char(1)"),
  );
  const schema = parseSchema(json);
  expect(schema.toDDL()).toBe("c CHAR(3), s STRUCT<string: STRING, `a b`: ARRAY<VARCHAR(2)>>, changed INT");
  expect(schema.toJSON()).toEqual(json);
  expect(compile("c = 'x'", json)({ c: "x  " })).toBe(true);
});
