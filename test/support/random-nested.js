// Random nested schemas, with rows and well-typed expressions for them.

export function randomSource(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const SCALARS = {
  INT: { values: [0, 1, 2, -1, 7, 2147483647], literals: ["0", "1", "2", "-1"] },
  BIGINT: { values: [0, 1, 2n, 9007199254740993n], literals: ["1L", "2L", "9007199254740993L"] },
  DOUBLE: { values: [0, -0, 1.5, 2, Number.NaN], literals: ["0D", "1.5D", "double('NaN')"] },
  STRING: {
    values: ["a", "b", "", "A", "constructor", "é😀"],
    literals: ["'a'", "'b'", "'constructor'", "'toString'"],
  },
  BOOLEAN: { values: [true, false], literals: ["true", "false"] },
  DATE: { values: ["2024-02-29", "1969-12-31"], literals: ["DATE'2024-02-29'"] },
  "DECIMAL(5,2)": { values: [1.25, "2.50", 0, -999.99], literals: ["CAST(1.25 AS DECIMAL(5,2))"] },
};
const KEYS = ["STRING", "STRING", "INT", "BIGINT", "DATE"];
const NAMES = ["a", "b", "length", "constructor", "size"];
const MISFITS = ["text", 0.1234, true, [], [["x"]], {}, new Date(5), new Set(), null, undefined, [].values()];

const scalar = (name) => ({ kind: "scalar", ddl: name });
const arrayOf = (item) => ({ kind: "array", item, ddl: `ARRAY<${item.ddl}>` });
const mapOf = (key, item) => ({ kind: "map", key, item, ddl: `MAP<${key.ddl}, ${item.ddl}>` });
const [INT, BOOLEAN] = ["INT", "BOOLEAN"].map(scalar);

export function randomType(random, depth) {
  const choice = depth === 0 ? 0 : random.below(7) + (depth > 2 ? 1 : 0);
  if (choice < 1) return scalar(random.pick(Object.keys(SCALARS)));
  const inner = () => randomType(random, random.below(depth));
  if (choice < 4) return arrayOf(inner());
  if (choice < 6) return mapOf(scalar(random.pick(KEYS)), inner());
  const first = random.below(3);
  const fields = NAMES.slice(first, first + 3).map((name) => ({ name, type: inner(), nullable: random.below(5) > 0 }));
  const ddl = fields.map(({ name, type, nullable }) => `${name}: ${type.ddl}${nullable ? "" : " NOT NULL"}`);
  return { kind: "struct", fields, ddl: `STRUCT<${ddl.join(", ")}>` };
}

/** About one value in `dirt` does not fit its type; with 0, all do. */
export function randomValue(random, type, dirt, nullable = true) {
  const { below, pick } = random;
  if (dirt > 0 && below(dirt) === 0) return pick(MISFITS);
  if (nullable && below(8) === 0) return pick([null, undefined]);
  if (type.kind === "scalar") return pick(SCALARS[type.ddl].values);
  if (type.kind === "array") return Array.from({ length: below(4) }, () => randomValue(random, type.item, dirt));
  const entries =
    type.kind === "map"
      ? SCALARS[type.key.ddl].values.filter(() => below(2)).map((key) => [key, randomValue(random, type.item, dirt)])
      : type.fields.map((field) => [field.name, randomValue(random, field.type, dirt, field.nullable)]);
  if (type.kind === "map" && below(3) === 0) return new Map(entries);
  return Object.assign(below(6) === 0 ? Object.create(null) : {}, Object.fromEntries(entries));
}

/** `scope` lists the columns, each as `{ sql, type }`. */
export function randomExpression(random, scope, depth) {
  let expression = random.pick(scope);
  for (let steps = 1 + random.below(4); steps > 0; steps--) expression = extended(random, expression, scope, depth);
  return expression;
}

function extended(random, { sql, type }, scope, depth) {
  const { pick, below } = random;
  const literal = ({ ddl }) => pick(SCALARS[ddl].literals);
  const index = () => pick(["0", "0", "1", "-1", "2", "n"]);
  const [x, y, z] = ["x", "y", "z"].map((name) => name + scope.length);
  const body = (...parameters) => {
    const inner = [...scope, ...parameters];
    return depth === 0
      ? pick(parameters)
      : randomExpression(random, below(4) ? [...parameters, ...parameters, ...inner] : inner, depth - 1);
  };
  const test = (...parameters) => condition(random, body(...parameters));
  const as = (text, result) => ({ sql: text, type: result });
  const made = (inner, write, wrap) => as(write(inner.sql), wrap(inner.type));
  const { item, key } = type;
  const forms = {
    scalar: () => [() => as(sql, type), () => as(condition(random, { sql, type }), BOOLEAN)],
    struct: () => type.fields.map((field) => () => as(`${sql}.${field.name}`, field.type)),
    array: () => [
      () => as(`${sql}[${index()}]`, item),
      () => as(`${pick(["get", "element_at", "try_element_at"])}(${sql}, ${index()})`, item),
      () => as(`size(${sql})`, INT),
      () => as(`${pick(["exists", "forall"])}(${sql}, ${x} -> ${test(as(x, item))})`, BOOLEAN),
      () => as(`filter(${sql}, ${x} -> ${test(as(x, item))})`, type),
      () => as(`filter(${sql}, (${x}, ${y}) -> ${test(as(x, item), as(y, INT))})`, type),
      () => made(body(as(x, item)), (text) => `transform(${sql}, ${x} -> ${text})`, arrayOf),
      () => made(body(as(x, item), as(y, INT)), (text) => `transform(${sql}, (${x}, ${y}) -> ${text})`, arrayOf),
      () => made(body(as(x, item), as(y, INT)), (text) => `zip_with(${sql}, ns, (${x}, ${y}) -> ${text})`, arrayOf),
      () =>
        as(
          `aggregate(${sql}, n, (${y}, ${x}) -> IF(${test(as(x, item))}, ${y} + 1, ${y})${pick(["", `, ${y} -> -${y}`])})`,
          INT,
        ),
      ...(item.kind === "struct"
        ? item.fields.map((field) => () => as(`${sql}.${field.name}`, arrayOf(field.type)))
        : []),
      ...(item.kind === "scalar"
        ? [
            () => as(`array_contains(${sql}, ${literal(item)})`, BOOLEAN),
            () => as(`array_position(${sql}, ${literal(item)})`, scalar("BIGINT")),
            () => as(`${pick(["array_min", "array_max"])}(${sql})`, item),
            () => as(`CAST(${sql} AS ARRAY<STRING>)`, arrayOf(scalar("STRING"))),
          ]
        : []),
    ],
    map: () => [
      () => as(`${sql}[${literal(key)}]`, item),
      () => as(`element_at(${sql}, ${literal(key)})`, item),
      () => as(`map_contains_key(${sql}, ${literal(key)})`, BOOLEAN),
      () => as(`size(${sql})`, INT),
      () => as(`map_keys(${sql})`, arrayOf(key)),
      () => as(`map_values(${sql})`, arrayOf(item)),
      () => as(`map_filter(${sql}, (${x}, ${y}) -> ${test(as(x, key), as(y, item))})`, type),
      () => as(`transform_keys(${sql}, (${x}, ${y}) -> ${test(as(x, key), as(y, item))})`, mapOf(BOOLEAN, item)),
      () =>
        made(
          body(as(x, key), as(y, item)),
          (text) => `transform_values(${sql}, (${x}, ${y}) -> ${text})`,
          (inner) => mapOf(key, inner),
        ),
      () =>
        made(
          body(as(x, key), as(z, item)),
          (text) => `map_zip_with(${sql}, ${sql}, (${x}, ${y}, ${z}) -> ${text})`,
          (inner) => mapOf(key, inner),
        ),
    ],
  };
  if (below(20) === 0) return as(pick([`IF(n > 0, ${sql}, NULL)`, `coalesce(${sql}, ${sql})`]), type);
  return pick(forms[type.kind]())();
}

export function condition({ pick }, { sql, type }) {
  if (type.kind !== "scalar") return `(${sql} IS ${pick(["", "NOT "])}NULL)`;
  const comparison = `${sql} ${pick(["=", "<", ">=", "<=>"])} ${pick(SCALARS[type.ddl].literals)}`;
  const risky = type.ddl === "INT" ? [`(4 / ${sql} > 2)`, `(${sql} + 1 > 2)`] : [];
  return pick([
    `(${comparison})`,
    `(${comparison} AND n > 0)`,
    `(n > 1 OR ${comparison})`,
    `(${sql} IS NULL)`,
    ...risky,
  ]);
}

/** Three nested columns, and the two that the expressions count on. */
export function randomColumns(random) {
  const nested = ["p", "q", "r"].map((sql) => ({ sql, type: randomType(random, 3) }));
  return [...nested, { sql: "n", type: INT }, { sql: "ns", type: arrayOf(INT) }];
}
