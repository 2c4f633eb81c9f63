import { type Config, configure, type Options } from "../execution/options.js";
import { BUILT_INS } from "../functions/built-ins.js";

const DEFAULT_CONFIG = /* @__PURE__ */ configure({}, BUILT_INS);

/** Checks a caller's options, for an entry that has every family of functions. */
export function resolveOptions(options: Options | undefined): Config {
  return options === undefined ? DEFAULT_CONFIG : configure(options, BUILT_INS);
}

/** The same but for `params`, which change far more often than the rest. */
export function resolveAllButParams(options: Options | undefined): Config {
  if (options === undefined) return DEFAULT_CONFIG;
  if (options === null || Object.getPrototypeOf(options) !== Object.prototype)
    return configure(options, BUILT_INS, false);
  for (const name in options) if (name !== "params") return configure(options, BUILT_INS, false);
  return DEFAULT_CONFIG;
}
