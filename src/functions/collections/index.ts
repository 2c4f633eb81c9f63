import { family } from "../registry.js";
import { arrayFunctions } from "./arrays.js";
import { higherOrderFunctions } from "./higher-order.js";
import { lookupFunctions } from "./lookup.js";
import { mapFunctions } from "./maps.js";
import { sequenceFunctions } from "./sequence.js";
import { setFunctions } from "./sets.js";

export const collections = family("collections", [
  ...arrayFunctions,
  ...higherOrderFunctions,
  ...lookupFunctions,
  ...mapFunctions,
  ...sequenceFunctions,
  ...setFunctions,
]);
