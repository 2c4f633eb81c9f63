import type { Config, Options } from "../../execution/options.js";
import { writeTimestampText } from "../../runtime/boundary/write.js";
import { DEFAULT_LIMITS, type Limits } from "../../runtime/limits.js";
import { StructType, TIMESTAMP } from "../../types/data-type.js";
import type { KernelParts } from "../build.js";
import type { KernelInfo } from "../kernel.js";

/** What a stored kernel says about itself: enough to compile it again. */
export function factsOf(kernel: KernelInfo, { fields, program }: KernelParts): object {
  return {
    sql: kernel.toSql(),
    schema: new StructType(fields).json(),
    options: optionsOf(program.config),
    references: kernel.references,
  };
}

function optionsOf({ settings, output }: Config): Options {
  const { ansi, timeZone, caseSensitive, input, localDates, limits, now } = settings;
  const changed = Object.entries(limits).filter(([name, limit]) => limit !== DEFAULT_LIMITS[name as keyof Limits]);
  return {
    ansi,
    timeZone,
    caseSensitive,
    input: input === "strict" ? undefined : input,
    localDates: localDates || undefined,
    output,
    limits: changed.length > 0 ? Object.fromEntries(changed) : undefined,
    now: now === undefined ? undefined : writeTimestampText(now, TIMESTAMP),
  };
}
