// A form is SQL text with holes. A hole is a pool's name, a parameter of a declaration, or one of:
//   {any}, {number}, {string}, ...   an expression of that kind
//   {alike}                          one that goes with the expression before it
//   {boolean@i}                      one that reads column i, which a lambda's parameter of that name then hides
//   {=1}                             the same as the hole of that number
import { FAMILIES } from "../../dist/src/functions/built-ins.js";
import { POOLS_BY_FUNCTION } from "./pools.js";
import { list } from "./values.js";

const DECLARATIONS = FAMILIES.flatMap(({ declarations }) => declarations);

const OPERATORS = list(`
  {number} {arithmetic} {number}; {number} {arithmetic} {number}; {any} {arithmetic} {alike}
  {temporal} {arithmetic} {any}; {temporal} + {temporal}; {temporal} - {temporal}; {number} {bitwise} {alike}
  {any} {comparison} {alike}; {any} {comparison} {alike}; {any} {comparison} {any}; - {number}; ~ {number}
  {boolean} AND {boolean}; {boolean} OR {boolean}; NOT {boolean}; {any} || {alike}
  {any} IS {not} NULL; {boolean} IS {not} {truth}; {any} {not} BETWEEN {alike} AND {alike}
  {any} {not} IN ({alike}, {alike}); CAST({any} AS {type}); CAST({any} AS {type}); TRY_CAST({any} AS {type})
  {any}::{type}; CAST({string} AS {type}); CAST({any} AS STRING)
  CASE WHEN {boolean} THEN {any} ELSE {alike} END; CASE {any} WHEN {alike} THEN {any} END
  when({boolean}, {any}); when({boolean}, {any}, {alike})
  {string} {not} LIKE {like}; {string} ILIKE {like} ESCAPE '/'; {string} {not} LIKE {quantifier} ({like}, {like})
  {string} {not} RLIKE {regex}; {string} COLLATE {collation}; {array}[{small}]; {map}[{any}]; {struct}.a`);

const CALLS = list(`
  EXTRACT({field} FROM {temporal}); timestampadd({unit}, {number}, {temporal})
  timestampdiff({unit}, {temporal}, {temporal}); TRIM({side} {string} FROM {string}); POSITION({string} IN {string})
  SUBSTRING({string} FROM {small} FOR {small}); OVERLAY({string} PLACING {string} FROM {small})
  to_timestamp(date_format({temporal}, {pattern}), {=1}); to_date(date_format({temporal}, {pattern}), {=1})
  to_number(to_char({number}, {picture}), {=1}); CAST(CAST({any} AS STRING) AS {type}); hex({any})
  named_struct('a', {any}, 'b', {any}); sequence({small}, {small}); sequence({small}, {small}, {small})
  sequence({temporal}, {=0} + INTERVAL 70 DAYS, INTERVAL 1 MONTH); sequence({temporal}, {=0} + INTERVAL 2 DAYS)
  transform(ai, i -> {any@i}); transform(at, (s, j) -> {any@s}); transform({array}, d -> {any@d})
  filter(ai, i -> {boolean@i}); filter({array}, (s, j) -> {boolean@j}); exists(ad, d -> {boolean@d})
  forall(at, s -> {boolean@s}); aggregate(ai, {number}, (l, i) -> l + i); reduce(ai, j, (j, i) -> {number@i}, j -> {any@j})
  zip_with(ai, at, (i, s) -> {any@s}); array_sort({array}); map_filter(m, (s, i) -> {boolean@i})
  array_sort({array}, (u, v) -> CASE WHEN u IS NULL OR v IS NULL THEN int(isnull(u)) - int(isnull(v)) ELSE int(u < v) - int(u > v) END)
  transform_keys(m, (s, i) -> {any@s}); transform_values(mi, (i, s) -> {any@s}); map_zip_with(m, {map}, (s, i, j) -> {any@i})`);

const VARYING =
  "rand random randn uniform randstr uuid shuffle now current_timestamp current_date curdate localtimestamp";
const WRITTEN_ABOVE = "extract timestampadd timestampdiff collate sequence named_struct and or not in between when";
const NOT_SCALAR_SQL = "atleastnnonnulls json_tuple";
const LEFT_OUT = new Set(`${VARYING} ${WRITTEN_ABOVE} ${NOT_SCALAR_SQL}`.split(" "));

const FUNCTIONS = DECLARATIONS.map(({ names, signatures }) => ({
  names: names.filter((name) => /^\w+$/.test(name) && !LEFT_OUT.has(name)),
  signatures: signatures.filter(({ parameters }) =>
    parameters.every((each) => (each.expected ?? each).kind !== "lambda"),
  ),
})).filter(({ names, signatures }) => names.length > 0 && signatures.length > 0);

/** A random form: the `parts` of its text, and the `holes` between them. */
export function pickForm(random) {
  if (random.chance(0.3)) return { ...readForm(random.pick(OPERATORS)), isOperator: true };
  return random.chance(0.13) ? readForm(random.pick(CALLS)) : callForm(random.pick(FUNCTIONS), random);
}

function readForm(text) {
  const pieces = text.split(/[{}]/);
  return { parts: pieces.filter((_, i) => i % 2 === 0), holes: pieces.filter((_, i) => i % 2 === 1) };
}

function callForm({ names, signatures }, random) {
  const name = random.pick(names);
  const holes = [];
  for (const parameter of random.pick(signatures).parameters) {
    // Without arguments, unix_timestamp reads the clock.
    if (parameter.kind === "optional" && holes.length > 0 && random.chance(0.35)) break;
    const count = parameter.kind === "rest" ? random.below(4) : 1;
    for (let i = 0; i < count; i++) {
      const pool = POOLS_BY_FUNCTION.get(name)?.[holes.length] ?? "_";
      holes.push(pool === "_" ? (parameter.expected ?? parameter) : pool);
    }
  }
  if (holes.length === 0) return { parts: [`${name}()`], holes };
  return { parts: [`${name}(`, ...holes.slice(1).map(() => ", "), ")"], holes };
}
