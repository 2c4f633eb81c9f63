import { Type } from "@sinclair/typebox";
import { expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { compileChecks, compilePredicate, createDataFrame, parseSchema } from "../../src/index.js";
import { errorOf } from "../support/check.js";

const ddl = (schema) => parseSchema(schema).toDDL();
const typeOf = (x, rest) => ddl({ type: "object", properties: { x }, required: ["x"], ...rest }).slice(2);

const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree);
  },
});

test.each([
  ["STRING NOT NULL", z.enum(["a", "b"]), Type.Union([Type.Literal("a"), Type.Literal("b")])],
  ["STRING", z.string().nullable(), Type.Union([Type.String(), Type.Null()])],
  ["DOUBLE", z.number().optional(), Type.Optional(Type.Number())],
  ["BIGINT NOT NULL", z.int(), Type.Integer()],
  ["BIGINT NOT NULL", z.bigint(), Type.BigInt()],
  ["INT NOT NULL", z.int32(), Type.Integer({ minimum: 0, maximum: 120 })],
  ["DOUBLE NOT NULL", z.union([z.int(), z.number()]), Type.Union([Type.Literal(1), Type.Literal(1.5)])],
  ["BOOLEAN NOT NULL", z.boolean().default(true), Type.Boolean()],
  ["DATE NOT NULL", z.iso.date(), Type.String({ format: "date" })],
  ["TIMESTAMP NOT NULL", z.iso.datetime(), Type.String({ format: "date-time" })],
  ["TIMESTAMP", z.date().nullish(), Type.Optional(Type.Date())],
  ["ARRAY<STRING> NOT NULL", z.array(z.string()).readonly(), Type.Array(Type.String())],
  ["ARRAY<DOUBLE> NOT NULL", z.tuple([z.number(), z.number()]), Type.Tuple([Type.Number(), Type.Number()])],
  ["MAP<STRING, DOUBLE> NOT NULL", z.record(z.string(), z.number()), Type.Record(Type.String(), Type.Number())],
  ["VARIANT NOT NULL", z.union([z.string(), z.number()]), Type.Union([Type.String(), Type.Number()])],
  ["VARIANT", z.unknown(), Type.Unknown()],
  [
    "STRUCT<a: STRING NOT NULL, b: DOUBLE> NOT NULL",
    z.object({ a: z.string() }).and(z.object({ b: z.number().optional() })),
    Type.Intersect([Type.Object({ a: Type.String() }), Type.Object({ b: Type.Optional(Type.Number()) })]),
  ],
  [
    "STRUCT<name: STRING NOT NULL, children: ARRAY<VARIANT> NOT NULL> NOT NULL",
    Tree,
    Type.Recursive((self) => Type.Object({ name: Type.String(), children: Type.Array(self) })),
  ],
])("%s from Zod and TypeBox", (expected, zod, typeBox) => {
  expect(ddl(z.object({ x: zod }))).toBe(`x ${expected}`);
  expect(ddl(Type.Object({ x: typeBox }))).toBe(`x ${expected}`);
});

test("rules run on the rows that such a schema describes", () => {
  const rows = [Tree.parse({ name: "a", children: [{ name: "b", children: [] }] }), { name: "c", children: [] }];
  const text = "exists(children, c -> c:name::string = 'b')";
  for (const schema of [Tree, z.toJSONSchema(Tree), JSON.stringify(z.toJSONSchema(Tree))]) {
    expect(compilePredicate(text, schema).filter(rows)).toEqual([rows[0]]);
    expect(createDataFrame(rows, schema).filter(text).count()).toBe(1);
    expect(compileChecks({ text }, schema).run(rows).rules.text).toMatchObject({ failed: 1 });
  }
  const Item = Type.Object({ qty: Type.Integer() });
  expect(compilePredicate("qty > 1", Item)({ qty: 2 })).toBe(true);
  expect(errorOf(() => compilePredicate("qty > 1", Item)({})).condition).toBe("NOT_NULL_ASSERT_VIOLATION");
});

test("rows that are a union have the columns of every member", () => {
  const Event = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("buy"), total: z.number(), at: z.int() }),
    z.object({ kind: z.literal("view"), at: z.string() }),
  ]);
  expect(ddl(Event)).toBe("kind STRING NOT NULL, total DOUBLE, at VARIANT NOT NULL");
});

test("plain JSON Schema", () => {
  expect(typeOf({ type: ["integer", "null"], format: "int32" })).toBe("INT");
  expect(typeOf({ type: "string", nullable: true })).toBe("STRING");
  expect(typeOf({ enum: ["a", null] })).toBe("STRING");
  expect(typeOf({ type: "object" })).toBe("VARIANT NOT NULL");
  expect(typeOf({ type: "array" })).toBe("ARRAY<VARIANT> NOT NULL");
  expect(typeOf({ $ref: "#/definitions/a~1b%20c" }, { definitions: { "a/b c": { type: "boolean" } } })).toBe(
    "BOOLEAN NOT NULL",
  );
  expect(typeOf({ $ref: "#id" }, { $defs: { a: { $anchor: "id", type: "string" } } })).toBe("STRING NOT NULL");
  expect(ddl(Type.Module({ A: Type.Object({ b: Type.Ref("B") }), B: Type.String() }).Import("A"))).toBe(
    "b STRING NOT NULL",
  );
  expect(ddl({ allOf: [{ properties: { a: { type: "string" } } }], required: ["a"] })).toBe("a STRING NOT NULL");
});

test("says what is wrong with a schema that it cannot read", () => {
  const reasonFor = (read) => errorOf(read).reason;
  expect(reasonFor(() => typeOf({ $ref: "other.json" }))).toMatch(/other.json, which is not in it/);
  expect(reasonFor(() => typeOf({ $ref: "#/constructor" }))).toMatch(/not in it/);
  expect(reasonFor(() => typeOf({ type: "text" }))).toMatch(/"text"/);
  expect(reasonFor(() => typeOf("string"))).toMatch(/must be an object/);
  expect(reasonFor(() => ddl(z.string()))).toMatch(/must describe an object/);
  expect(reasonFor(() => ddl(mini.object({})))).toMatch(/offers no JSON Schema/);
  const doubling = Array.from({ length: 40 }, (_, i) => ({
    properties: { a: { $ref: `#/all/${i + 1}` }, b: { $ref: `#/all/${i + 1}` } },
  }));
  expect(errorOf(() => typeOf({ $ref: "#/all/0" }, { all: [...doubling, {}] })).condition).toBe("LIMIT_EXCEEDED");
});
