import { isatty } from "node:tty";
import { type Input, type InputFlags, openInput, type Place, type Progress } from "../files/index.js";
import { Failure } from "./failure.js";
import { clearProgress, showProgress, tell } from "./output/terminal.js";

/** Without a name, the data comes from standard input, unless that would wait for the keyboard. */
export function dataPath(operand: string | undefined): string {
  if (operand === undefined && isatty(0)) throw new Failure("Give a file to read, or pipe one in.");
  return operand ?? "-";
}

/** Keeps the file open while `use` runs, with progress and notices on standard error. */
export async function withInput<Result>(
  path: string,
  flags: InputFlags,
  timeZone: string | undefined,
  use: (input: Input) => Promise<Result>,
): Promise<Result> {
  const onProgress = (progress: Progress): void => showProgress(progressLine(progress));
  const input = await openInput(path, flags, { timeZone, onProgress, onNotice: tell });
  try {
    return await use(input);
  } finally {
    clearProgress();
    await input.close();
  }
}

export function placeText({ unit, number }: Place): string {
  return `${unit} ${number}`;
}

function progressLine({ phase, done, total }: Progress): string {
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const amount = total ? `${Math.floor((100 * done) / total)}% of ${megabytes(total)}` : megabytes(done);
  return `${phase === "inferring" ? "Finding the column types" : "Reading"}: ${amount}`;
}
