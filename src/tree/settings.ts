import type { Limits } from "../runtime/limits.js";
import type { Long } from "../runtime/values.js";

/** The options that decide what an expression means, with the defaults filled in. */
export interface Settings {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  readonly input: "strict" | "cast" | "try_cast";
  readonly localDates: boolean;
  readonly wholeNumbers: "double" | "bigint";
  readonly limits: Limits;
  /** The caller's fixed value for `now()`, in microseconds. Functions read it through `RunState.now()`. */
  readonly now: Long | undefined;
}
