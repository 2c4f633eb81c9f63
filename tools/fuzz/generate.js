// Builds expressions from the bottom up: each one that works joins a stock, from which later ones take their arguments.

import { isNumeric } from "../../dist/src/types/predicates.js";
import { accepts } from "../../dist/src/types/type-class.js";
import { compose, leaf, reads } from "./expression.js";
import { pickForm } from "./forms.js";
import { outcomeHere, typeHere } from "./here.js";
import { KEYWORD_POOLS, POOLS } from "./pools.js";
import { COLUMNS, OTHER_LITERALS } from "./values.js";

const MAX_DEPTH = 4;
const ATTEMPTS = 8;
const KINDS = new Map([
  ["any", () => true],
  ["number", isNumeric],
  ["temporal", ({ kind }) => /date|timestamp|interval/i.test(kind)],
]);

export function generate(count, table, random) {
  const typedLeaf = (sql) => leaf(sql, { type: typeHere(sql, table) });
  const columns = COLUMNS.map(({ name }) => typedLeaf(name));
  const literals = [...COLUMNS.flatMap(({ values }) => [0, 1, 2].map(() => random.pick(values))), ...OTHER_LITERALS];
  const constants = literals.map(typedLeaf);
  const nested = [];

  function draw(test) {
    const stock = random.pick([columns, columns, constants, nested, nested]);
    const fitting = stock.filter(test);
    return random.pick(fitting) ?? random.pick([...columns, ...constants].filter(test)) ?? random.pick(columns);
  }

  function fill(hole, before) {
    if (hole === "alike" || hole.name === "ANY")
      return draw(goesWith(before.findLast((arg) => arg.type)?.type, random));
    if (typeof hole !== "string") return draw(random.chance(0.85) ? ({ type }) => accepts(hole, type) : () => true);
    if (hole.startsWith("=")) return before[hole.slice(1)];
    if (Object.hasOwn(POOLS, hole)) return leaf(random.pick(POOLS[hole]), { isKeyword: KEYWORD_POOLS.has(hole) });
    const [kind, column] = hole.split("@");
    const isOfKind = KINDS.get(kind) ?? ((type) => type.kind === kind);
    if (!column) return draw(random.chance(0.9) ? ({ type }) => isOfKind(type) : () => true);
    const bodies = [...columns, ...nested].filter((each) => isOfKind(each.type) && reads(each, column));
    return random.pick(bodies) ?? leaf(`isnull(${column})`);
  }

  // Most random calls fail, and an error hides values, so most failures get other arguments.
  function attempt(form, attemptsLeft) {
    const args = [];
    for (const hole of form.holes) args.push(fill(hole, args));
    const expression = compose({ ...form, bare: random.chance(0.2) }, args);
    const outcome = outcomeHere(expression.sql, table);
    if (outcome.error && attemptsLeft > 0 && random.chance(0.7)) return attempt(form, attemptsLeft - 1);
    if (outcome.rows && expression.depth < MAX_DEPTH)
      nested.push({ ...expression, type: typeHere(expression.sql, table) });
    return expression;
  }

  const expressions = new Map();
  while (expressions.size < count) {
    const expression = attempt(pickForm(random), ATTEMPTS);
    expressions.set(expression.sql, expression);
  }
  return [...expressions.values()];
}

function goesWith(previous, random) {
  if (!previous || random.chance(0.25)) return () => true;
  const wanted = random.chance(0.5) ? (previous.elementType ?? previous.keyType ?? previous) : previous;
  if (isNumeric(wanted) && random.chance(0.6)) return ({ type }) => isNumeric(type);
  return ({ type }) => type.kind === wanted.kind;
}
