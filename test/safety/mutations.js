// Feeds damaged input to each parser that we wrote. Whatever it is given, it must return or raise a SqlError.
import { seededRandom } from "../../tools/fuzz/random.js";
import { listFamilies, readFamily } from "../spark/families.js";

const ANYWHERE = [
  ..."'\"`\\()[]{}<>,.:;*+-?|^$%_#@!= \n\t\0",
  "\ud800",
  "\udc80",
  "😀",
  "İ",
  "\u2028",
  "__proto__",
].concat(["constructor", "0", "-1", "2147483648", "99999999999999999999", "1e999999999", "null", "/*", "--"]);

const FIELD = (name, type) => ({ name, type, nullable: true, metadata: { __COLLATIONS: { [name]: "icu.UNICODE" } } });
const SCHEMA_JSON = [
  "string",
  "decimal(10,2)",
  "interval day to second",
  "varchar(3)",
  { type: "array", elementType: "integer", containsNull: false },
  {
    type: "map",
    keyType: "string",
    valueType: { type: "struct", fields: [FIELD("b", "string")] },
    valueContainsNull: true,
  },
].map((type) =>
  JSON.stringify({ type: "struct", fields: [{ ...FIELD("a", type), ...(type !== "string" && { metadata: {} }) }] }),
);

const DDL = [
  "a INT NOT NULL COMMENT 'x', `b c` DECIMAL(10, 2)",
  "STRUCT<a: ARRAY<MAP<STRING, INT>>, b: STRUCT<>>",
  "s STRING COLLATE UTF8_LCASE, v VARCHAR(3), c CHAR(2)",
  "i INTERVAL DAY TO SECOND, y INTERVAL YEAR, t TIMESTAMP WITHOUT TIME ZONE",
];

/** The targets, by name. Each has inputs to start from, most of them from the cases recorded from Spark. */
export function targetsOf({ compile, parseSchema, sql }) {
  const cases = [...new Set(listFamilies().flatMap((family) => readFamily(family).map(({ id }) => id.sql)))];
  const stringsAfter = (pattern) => [
    ...new Set(
      cases
        .filter((text) => pattern.test(text))
        .flatMap((text) => Array.from(text.matchAll(/(r?)'((?:[^'\\]|\\.)*)'/g)))
        .map(([, raw, body]) => (raw ? body : body.replace(/\\(['\\])/g, "$1"))),
    ),
  ];
  const limits = { work: 200_000 };
  // The input is the column p, or the parameter :p for a function that needs a constant. Another input is s.
  const evaluating = (seeds, ...expressions) => ({
    seeds,
    runs: expressions.map((text) => (p, s) => {
      const options = text.includes(":p") ? { limits, params: { p }, mode: "interpreted" } : { limits };
      return compile(text, "p STRING, s STRING", options)({ p, s });
    }),
  });
  const query = (text) => {
    const frame = sql(/^\s*(select|values)/i.test(text) ? text : `SELECT ${text}`, {}, { limits });
    frame.toSql();
    return frame.collectText();
  };
  const schema = (text) => parseSchema(parseSchema(text).json()).toDDL();
  return {
    SQL: { seeds: cases.filter((text) => text.length < 300), runs: [query] },
    DDL: { seeds: DDL, runs: [schema] },
    "schema JSON": { seeds: SCHEMA_JSON, runs: [schema] },
    "datetime patterns": evaluating(
      stringsAfter(/date_format|to_timestamp|to_date|unix_?time/),
      "to_timestamp(date_format(TIMESTAMP '2024-02-29 18:45:30.123', p), p)",
      "to_timestamp(s, p)",
    ),
    "number patterns": evaluating(
      stringsAfter(/to_number|to_char|format_number|format_string|printf/),
      "to_number(s, :p)",
      "to_char(-1250.5, :p)",
      "format_number(-1250.5D, p)",
      "format_string(p, 1250, -2.5D, s, 1.5)",
    ),
    "JSON paths and documents": evaluating(
      stringsAfter(/json/),
      `get_json_object('{"a": [{"b": 1}, [2]], "c": {"d": null}}', p)`,
      "get_json_object(p, s)",
      "from_json(p, 'a ARRAY<DOUBLE>, id DECIMAL(9, 2), b MAP<STRING, TIMESTAMP>, c BINARY')",
    ),
    "regular expressions": evaluating(
      stringsAfter(/regexp|rlike|split/i),
      "s RLIKE p",
      "regexp_replace('aab ABA\\n12', p, s)",
      "split(repeat(s, 20), p)",
    ),
    "values as text": evaluating(
      stringsAfter(/cast|interval|url|csv/i),
      ...["TIMESTAMP", "DECIMAL(20, 5)", "DOUBLE", "INTERVAL", "INTERVAL DAY TO SECOND"].map((t) => `CAST(p AS ${t})`),
      "parse_url(p, 'QUERY', s)",
      "from_csv(p, 'a INT, b STRING, c DATE')",
      "from_utc_timestamp(TIMESTAMP '2024-01-01', p)",
    ),
  };
}

function mutate(text, seeds, { below, pick, chance }) {
  // Cutting at words keeps more of the results valid, and so reaches further.
  const unit = chance(0.5) ? /\w+|./gs : /./gs;
  const parts = text.match(unit) ?? [];
  const donor = pick(seeds).match(unit) ?? [];
  const [at, from, length] = [below(parts.length + 1), below(donor.length), 1 + below(3)];
  pick([
    () => parts.splice(at, length),
    () => parts.splice(at, below(2), pick(ANYWHERE)),
    () => parts.splice(at, below(length + 1), ...donor.slice(from, from + length)),
    () => parts.splice(at, 1, pick(donor.filter((part) => /\w/.test(part) === /\w/.test(parts[at])))),
    () =>
      parts.splice(
        at,
        0,
        parts
          .slice(at, at + length)
          .join("")
          .repeat(pick([1, 1, 2, 20, 500])),
      ),
    () => parts.splice(at, parts.length, ...(chance(0.7) ? donor.slice(from) : [])),
  ])();
  return parts.join("").slice(0, 20_000);
}

/** Tries `count` inputs. Gives the faults, and how many calls returned and how many were refused. */
export function fuzz({ seeds, runs }, seed, count) {
  const random = seededRandom(seed);
  const report = { faults: [], returned: 0, refused: 0 };
  for (let i = 0; i < count; i++) {
    let input = random.pick(seeds);
    do input = mutate(input, seeds, random);
    while (random.chance(0.4));
    const other = random.pick(seeds);
    for (const run of runs) {
      try {
        run(input, other);
        report.returned++;
      } catch (error) {
        // A limit with a cause wraps an error of the engine's, which ours should have forestalled.
        if (error.name === "SqlError" && !(error.condition === "LIMIT_EXCEEDED" && error.cause)) report.refused++;
        else report.faults.push({ input, other, error: (error.cause ?? error).stack.split("\n", 3).join("\n") });
      }
    }
  }
  return report;
}
