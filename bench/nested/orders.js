// @ts-check
import { below, parsedRows, pick } from "./random.js";

export const SCHEMA = `id BIGINT, at TIMESTAMP, day DATE, total DECIMAL(9,2), note STRING, tags ARRAY<STRING>, labels MAP<STRING, STRING>,
  user STRUCT<name: STRING, email: STRING, age: INT, plan: STRING, verified: BOOLEAN, score: DOUBLE,
    address: STRUCT<street: STRING, city: STRING, zip: STRING, country: STRING>>,
  items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE, gift: BOOLEAN>>`;

function order() {
  const at = new Date(1.6e12 + below(1e8) * 1000).toISOString();
  return {
    id: below(4e9),
    at,
    day: at.slice(0, 10),
    total: below(100000) / 100,
    note: pick(null, "Leave at the door", "URGENT: call first", "gift wrap, please"),
    tags: [pick("new", "vip", "b2b"), pick("web", "app"), "eu"].slice(0, 1 + below(3)),
    labels: { env: pick("prod", "test"), team: pick("red", "blue"), tier: pick("1", "2", "3") },
    user: {
      name: pick("Ada Berg", "Ivo Lund", "Zoë Müller", "Noor Wu"),
      email: `user${below(1e6)}@example.${pick("com", "org")}`,
      age: below(10) ? 16 + below(60) : null,
      plan: pick("free", "pro", "team"),
      verified: below(2) === 1,
      score: below(1000) / 10,
      address: {
        street: `${below(200)} Mill Lane`,
        city: pick("Oslo", "Lima"),
        zip: `${below(99999)}`,
        country: pick("NO", "PE", "IN"),
      },
    },
    items: Array.from({ length: 1 + below(4) }, () => ({
      sku: `S-${below(500)}`,
      qty: 1 + below(5),
      price: below(20000) / 100,
      gift: below(9) === 0,
    })),
  };
}

export const loadOrders = parsedRows(order);
