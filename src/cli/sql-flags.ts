import { suggestion } from "../analyzer/suggest.js";
import { resolveOptions } from "../api/resolve-options.js";
import { type Column, expr } from "../builder/column.js";
import type { Options } from "../execution/options.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";
import { parseSchema } from "../syntax/schema.js";
import type { StructType } from "../types/data-type.js";
import type { Values } from "./arguments.js";
import { Failure, within } from "./failure.js";

/** The library's options, as flags. */
export const SQL_FLAGS = {
  "no-ansi": { type: "boolean", help: "Spark's legacy mode: a bad cast or a division by zero gives NULL" },
  "time-zone": { type: "string", value: "ZONE", help: "the session's zone, such as Europe/Oslo (default: UTC)" },
  "case-sensitive": { type: "boolean", help: "tell names apart by letter case" },
  param: {
    type: "string",
    multiple: true,
    value: "NAME=VALUE",
    help: "the value of :NAME; a number or another SQL literal, and else text (repeatable)",
  },
  now: { type: "string", value: "TIME", help: "fix now() and current_date, such as 2025-01-31T12:00:00Z" },
  limits: {
    type: "string",
    multiple: true,
    value: "NAME=VALUE",
    help: `change one of ${Object.keys(DEFAULT_LIMITS).join(", ")} (repeatable)`,
  },
} as const;

/** For the commands that read no data. */
export const SCHEMA_FLAG = {
  schema: { type: "string", value: "DDL", help: 'the columns, such as "id INT, name STRING", or Spark\'s schema JSON' },
} as const;

export function schemaOf({ schema = "" }: Values<typeof SCHEMA_FLAG>, options: Options): StructType {
  return within("--schema", () => parseSchema(schema, resolveOptions(options).settings.limits));
}

// A number with a leading zero, such as a postcode, is not among them.
const LITERAL =
  /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?|true|false|null|(?:(?:date|timestamp\w*|interval|x) *)?'(?:[^'\\]|\\.|'')*')$/is;

export function optionsOf(values: Values<typeof SQL_FLAGS>): Options & { readonly timeZone: string } {
  const timeZone = values["time-zone"] ?? "UTC";
  within("--time-zone", () => resolveOptions({ timeZone }));
  within("--now", () => resolveOptions({ now: values.now }));
  return {
    ansi: !values["no-ansi"],
    timeZone,
    caseSensitive: values["case-sensitive"] ?? false,
    now: values.now,
    params: settings("--param", values.param, parameter),
    limits: settings("--limits", values.limits, limit),
  };
}

function settings<Value>(
  flag: string,
  pairs: readonly string[] = [],
  read: (name: string, text: string) => Value,
): Record<string, Value> {
  const found = new Map<string, Value>();
  for (const pair of pairs) {
    const [, name, text] = /^:?([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new Failure(`${flag} takes NAME=VALUE, but this is \`${pair}\`.`);
    if (found.has(name)) throw new Failure(`${flag} ${name} is given twice. Keep one.`);
    found.set(
      name,
      within(`${flag} ${name}`, () => read(name, text)),
    );
  }
  return Object.fromEntries(found);
}

function parameter(_name: string, text: string): Column | string {
  return LITERAL.test(text) ? expr(text) : text;
}

function limit(name: string, text: string): number | boolean {
  const defaults = new Map(Object.entries(DEFAULT_LIMITS));
  if (!defaults.has(name)) {
    const names = [...defaults.keys()];
    throw new Failure(`There is no such limit.${suggestion(name, names) || ` They are ${names.join(", ")}.`}`);
  }
  if (typeof defaults.get(name) === "boolean") {
    if (text === "true" || text === "false") return text === "true";
    throw new Failure(`Give true or false, not \`${text}\`.`);
  }
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new Failure(`Give a number from 0 to Infinity, not \`${text}\`.`);
}
