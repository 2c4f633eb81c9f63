// @ts-check
// Customers' alerts of eight shapes. The more rules, the more customers and products, so an event meets about as many.
import { seededRandom } from "../rows/generate.js";

export const SCHEMA = `kind STRING, amount DOUBLE, quantity INT, country STRING, path STRING, email STRING, sku STRING,
  customer STRUCT<id: INT, plan: STRING>, tags ARRAY<STRING>`;

/**
 * @typedef {{ kind: string, amount: number, quantity: number, country: string, path: string, email: string, sku: string,
 *   customer: { id: number, plan: string }, tags: string[] }} Event
 * @typedef {"customer" | "sku" | "email" | "tag" | "path" | "amount"} Field
 * @typedef {object} Alert
 * @property {string} name
 * @property {string} sql
 * @property {string} filtrex
 * @property {(event: Event) => boolean} test By hand.
 * @property {[field: Field, key: string | number][]} keys Where a person would index it. An amount is a range's start.
 */

const KINDS = ["order", "order", "refund", "view"];
const COUNTRIES = ["NO", "SE", "DK", "DE", "FR", "US"];
const PLANS = ["free", "pro", "team"];
export const RANGE_WIDTH = 8;

/** @param {number} count */
export function makeAlerts(count) {
  const { integer, pick } = seededRandom(count);
  const some = () => integer(1, count / 4);
  /** @type {(() => Omit<Alert, "name">)[]} */
  const shapes = [
    (id = some(), least = integer(1, 2 * count)) => ({
      sql: `kind = 'order' AND customer.id = ${id} AND amount > ${least}`,
      filtrex: `kind == "order" and id of customer == ${id} and amount > ${least}`,
      test: (event) => event.kind === "order" && event.customer.id === id && event.amount > least,
      keys: [["customer", id]],
    }),
    (a = `sku-${some()}`, b = `sku-${some()}`, least = integer(1, 9)) => ({
      sql: `sku IN ('${a}', '${b}') AND quantity >= ${least}`,
      filtrex: `sku in ("${a}", "${b}") and quantity >= ${least}`,
      test: (event) => (event.sku === a || event.sku === b) && event.quantity >= least,
      keys: [
        ["sku", a],
        ["sku", b],
      ],
    }),
    (email = `user${some()}@example.com`) => ({
      sql: `lower(email) = '${email}'`,
      filtrex: `lower(email) == "${email}"`,
      test: (event) => event.email.toLowerCase() === email,
      keys: [["email", email]],
    }),
    (start = `/shop/${some()}/`, country = pick(COUNTRIES)) => ({
      sql: `path LIKE '${start}%' AND country <> '${country}'`,
      filtrex: `startsWith(path, "${start}") and country != "${country}"`,
      test: (event) => event.path.startsWith(start) && event.country !== country,
      keys: [["path", start]],
    }),
    (low = integer(0, 2 * count)) => ({
      sql: `kind = 'order' AND amount BETWEEN ${low} AND ${low + RANGE_WIDTH}`,
      filtrex: `kind == "order" and amount >= ${low} and amount <= ${low + RANGE_WIDTH}`,
      test: (event) => event.kind === "order" && event.amount >= low && event.amount <= low + RANGE_WIDTH,
      keys: [["amount", low]],
    }),
    (tag = `tag-${some()}`, plan = pick(PLANS)) => ({
      sql: `customer.plan = '${plan}' AND array_contains(tags, '${tag}')`,
      filtrex: `plan of customer == "${plan}" and "${tag}" in tags`,
      test: (event) => event.customer.plan === plan && event.tags.includes(tag),
      keys: [["tag", tag]],
    }),
    (id = some(), sku = `sku-${some()}`) => ({
      sql: `kind IN ('order', 'refund') AND (customer.id = ${id} OR sku = '${sku}')`,
      filtrex: `kind in ("order", "refund") and (id of customer == ${id} or sku == "${sku}")`,
      test: (event) =>
        (event.kind === "order" || event.kind === "refund") && (event.customer.id === id || event.sku === sku),
      keys: [
        ["customer", id],
        ["sku", sku],
      ],
    }),
    (id = some(), most = integer(1, count)) => ({
      sql: `customer.id = ${id} AND amount / quantity < ${most}`,
      filtrex: `id of customer == ${id} and amount / quantity < ${most}`,
      test: (event) => event.customer.id === id && event.amount / event.quantity < most,
      keys: [["customer", id]],
    }),
  ];
  return Array.from({ length: count }, (_, n) => ({ name: `alert-${n}`, ...pick(shapes)() }));
}

/** @type {(ruleCount: number, length: number) => Event[]} */
export function makeEvents(ruleCount, length) {
  const { integer, pick } = seededRandom(ruleCount + 1);
  const some = () => integer(1, ruleCount / 4);
  const events = Array.from({ length }, () => ({
    kind: pick(KINDS),
    amount: integer(0, 200 * ruleCount) / 100,
    quantity: integer(1, 9),
    country: pick(COUNTRIES),
    path: `/shop/${some()}/cart`,
    email: `User${some()}@example.com`,
    sku: `sku-${some()}`,
    customer: { id: some(), plan: pick(PLANS) },
    tags: [`tag-${some()}`, `tag-${some()}`],
  }));
  return JSON.parse(JSON.stringify(events));
}
