// @ts-check
import { below, parsedRows, pick } from "./random.js";

export const SCHEMA = `kind STRING, site STRING, priority INT, amount DECIMAL(9,2), sent TIMESTAMP, received TIMESTAMP,
  context STRUCT<agent: STRING, device: STRUCT<model: STRING, os: STRUCT<name: STRING, major: INT>>, campaign: STRUCT<source: STRING>>,
  response STRUCT<status: INT, millis: DOUBLE>, trial STRUCT<starts: DATE, ends: DATE>, grid ARRAY<ARRAY<INT>>,
  stock MAP<STRING, STRUCT<units: INT, open: BOOLEAN>>, steps ARRAY<STRUCT<name: STRING, ok: BOOLEAN, millis: INT>>`;

const KINDS = "click view scroll login logout search share rate buy refund error ping sync".split(" ");
const SITES = ["oslo", "lima", "pune"];

/** @type {<Item>(most: number, make: () => Item) => Item[]} */
const some = (most, make) => Array.from({ length: 1 + below(most) }, make);

/** JSON leaves out what is undefined, so these objects come in several shapes. @type {<Item>(item: Item) => Item | undefined} */
const often = (item) => (below(4) ? item : undefined);

/** @param {number} millis */
const iso = (millis) => new Date(millis).toISOString();

function event() {
  const sent = 1.7e12 + below(1e9) * 37;
  return {
    kind: pick(...KINDS),
    site: pick(...SITES),
    priority: 1 + below(3),
    amount: below(20000) / 100,
    sent: iso(sent),
    received: iso(sent + below(6e5)),
    context: {
      agent: pick("Mozilla/5.0 (X11; Linux x86_64)", "ExampleBot/2.1", "curl/8.5.0", "Shop/4.2 (iPhone)"),
      device: often({
        model: `M${below(30)}`,
        os: often({ name: pick("ios", "android", "linux"), major: 10 + below(9) }),
      }),
      campaign: below(2) ? { source: pick("mail", "ads", "friend") } : undefined,
    },
    response: { status: pick(200, 200, 200, 304, 404, 500, 503), millis: below(10000) / 10 },
    trial: { starts: iso(sent).slice(0, 10), ends: iso(sent + below(40) * 864e5).slice(0, 10) },
    grid: some(3, () => some(4, () => below(100))),
    stock: Object.fromEntries(SITES.map((site) => [site, often({ units: below(40), open: below(3) > 0 })])),
    steps: some(5, () => ({
      name: pick("cart", "optional-tip", "address", "pay"),
      ok: below(5) > 0,
      millis: below(400),
    })),
  };
}

export const loadEvents = parsedRows(event);
