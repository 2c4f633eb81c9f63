// `node examples/router.js`: sends each of a week's earthquakes to those who asked for it.
import { compileRules } from "tungsten-expr";
import { earthquakes } from "./datasets.js";

const subscriptions = compileRules(
  {
    newsroom: "properties.mag >= 6",
    "coast guard": "properties.tsunami = 1 AND geometry.coordinates[2] < 70",
    "Alaska desk": "properties.place LIKE '%, Alaska' AND properties.mag >= 4",
    "mine inspector": "properties.type IN ('quarry blast', 'explosion')",
    "bay area": "geometry.coordinates[1] BETWEEN 37 AND 38.5 AND geometry.coordinates[0] BETWEEN -123 AND -121.5",
    "felt widely": "properties.felt / properties.mag > properties.sig / 10",
  },
  earthquakes.schema,
  {
    allowedFunctions: ["floor"],
    onError: (name, error, { id }) => console.log(`${name} failed on ${id}: ${error.reason}`),
  },
);
console.log(`${subscriptions.explain()}\n`);

// Subscribers come and go while events flow. Here is a watcher for each square of five degrees.
for (let north = -90; north < 90; north += 5) {
  for (let east = -180; east < 180; east += 5) {
    const square = "floor(geometry.coordinates[1] / 5) * 100 + floor(geometry.coordinates[0] / 5)";
    subscriptions.add(
      `square ${north},${east}`,
      `${square} = ${(north / 5) * 100 + east / 5} AND properties.mag >= 2.5`,
    );
  }
}

const events = earthquakes.load();
const inboxes = new Map();
for (const event of events) {
  for (const name of subscriptions.match(event)) inboxes.set(name, [...(inboxes.get(name) ?? []), event]);
}

console.log(`${events.length} events and ${subscriptions.size} rules. The fullest of ${inboxes.size} inboxes:`);
for (const [name, inbox] of [...inboxes].sort(([, a], [, b]) => b.length - a.length).slice(0, 8)) {
  console.log(`${String(inbox.length).padStart(4)}  ${name.padEnd(16)} latest: ${inbox[0].properties.title}`);
}
