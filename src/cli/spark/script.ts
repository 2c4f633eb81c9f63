import { abbreviate } from "../../errors/sql-error.js";
import type { InputFlags } from "../../files/index.js";
import { scriptStatement, settingLines } from "../../frame/spark-session.js";
import type { Values } from "../arguments.js";
import { Failure } from "../failure.js";
import { tell } from "../output/terminal.js";
import { type DataFile, fileViews, Unreadable } from "./file-views.js";

export const EMIT_FLAGS = {
  "emit-sql": { type: "boolean", help: "instead of the result, print a script that gets it with spark-sql -f" },
  table: { type: "string", value: "NAME", help: "with --emit-sql: read this table of Spark's instead of the file" },
} as const;

export interface SparkJob {
  statement(table: string): string;
  readonly settings: Readonly<Record<string, string>>;
  /** Absent for a query without a table. */
  readonly file: DataFile | undefined;
}

export function refuseLoneTable(values: Values<typeof EMIT_FLAGS>): void {
  if (values.table === undefined || values["emit-sql"]) return;
  throw new Failure(`--table ${abbreviate(values.table)} goes with --emit-sql. Without it, the file is the table t.`);
}

/** The settings, a view `t` of the file, and the statement. */
export async function sparkScript(
  { statement, settings, file }: SparkJob,
  flags: Values<typeof EMIT_FLAGS> & InputFlags & { readonly now?: string | undefined },
): Promise<string> {
  const lines = settingLines(settings);
  if (flags.now !== undefined) {
    lines.push("-- Spark reads its own clock: this script does not follow --now.");
    tell(
      "--now cannot be set in Spark, so the script reads Spark's clock. For a fixed time, write :now in the SQL and give it with --param.",
    );
  }
  try {
    if (file && flags.table === undefined) lines.push(...(await fileViews(file, flags)).map(scriptStatement));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    lines.push("-- Spark cannot read the file as tungsten does. A table or view t must hold its rows.");
    tell(`${file?.input.name}: ${error.message}, so the script expects a table t. Name another with --table, or emit for a plain copy:
  tungsten query "SELECT * FROM t" FILE --out copy.jsonl`);
  }
  return [...lines, scriptStatement(statement(flags.table ?? "t"))].join("\n");
}
