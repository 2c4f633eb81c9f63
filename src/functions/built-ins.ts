import { collections } from "./collections/index.js";
import { csv } from "./csv/index.js";
import { datetime } from "./datetime/index.js";
import { formats } from "./formats/index.js";
import { hash } from "./hash/index.js";
import { json } from "./json/index.js";
import { math } from "./math/index.js";
import { operators } from "./operators/index.js";
import { random } from "./random/index.js";
import { regex } from "./regex/index.js";
import { createRegistry } from "./registry.js";
import { strings } from "./strings/index.js";
import { url } from "./url/index.js";
import { variant } from "./variant/index.js";

/** Every family, in the order of the function reference. */
export const FAMILIES = [
  operators,
  math,
  random,
  formats,
  strings,
  regex,
  datetime,
  collections,
  json,
  variant,
  csv,
  url,
  hash,
] as const;

export const BUILT_INS = createRegistry(FAMILIES);
