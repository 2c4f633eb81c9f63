import { type Config, configure, type Options } from "../execution/options.js";
import { BUILT_INS } from "../functions/built-ins.js";

const DEFAULT_CONFIG = /* @__PURE__ */ configure({}, BUILT_INS);

/** Checks a caller's options, for an entry that has every family of functions. */
export function resolveOptions(options: Options | undefined): Config {
  return options === undefined ? DEFAULT_CONFIG : configure(options, BUILT_INS);
}
