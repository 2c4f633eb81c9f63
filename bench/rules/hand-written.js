// @ts-check
import { RANGE_WIDTH } from "./alerts.js";

/**
 * An index that knows these rules: which test of each to use, how wide ranges are, and where a path's prefix ends.
 * It checks no value and expects no NULL.
 * @param {import("./alerts.js").Alert[]} alerts
 * @returns {(event: import("./alerts.js").Event) => string[]}
 */
export function indexByHand(alerts) {
  /** @typedef {{ order: number, name: string, test: import("./alerts.js").Alert["test"] }} Entry */
  /** @type {Record<string, Map<unknown, Entry[]>>} */
  const maps = {
    customer: new Map(),
    sku: new Map(),
    email: new Map(),
    tag: new Map(),
    path: new Map(),
    amount: new Map(),
  };
  for (const [order, { name, test, keys }] of alerts.entries()) {
    const entry = { order, name, test };
    for (const [field, key] of keys) {
      const cell = Math.floor(Number(key) / RANGE_WIDTH);
      for (const at of field === "amount" ? [cell, cell + 1] : [key])
        maps[field].set(at, [...(maps[field].get(at) ?? []), entry]);
    }
  }
  /** @type {(bucket: Entry[] | undefined, event: import("./alerts.js").Event, found: Entry[]) => void} */
  const take = (bucket, event, found) => {
    if (bucket === undefined) return;
    for (const entry of bucket) {
      if (!entry.test(event) || found.includes(entry)) continue;
      let at = found.length;
      for (; at > 0 && found[at - 1].order > entry.order; at--) found[at] = found[at - 1];
      found[at] = entry;
    }
  };
  const { customer, sku, email, tag, path, amount } = maps;
  return (event) => {
    /** @type {Entry[]} */
    const found = [];
    take(customer.get(event.customer.id), event, found);
    take(sku.get(event.sku), event, found);
    take(email.get(event.email.toLowerCase()), event, found);
    for (const each of event.tags) take(tag.get(each), event, found);
    take(path.get(event.path.slice(0, event.path.lastIndexOf("/") + 1)), event, found);
    take(amount.get(Math.floor(event.amount / RANGE_WIDTH)), event, found);
    return found.map(({ name }) => name);
  };
}
