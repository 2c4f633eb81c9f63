import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import type { RunState } from "../run-state.js";
import { continuesCharacter, rejoined, rejoinedAround } from "./utf8.js";

/** For a few strings, which cannot reach the longest string that JavaScript allows. */
export function concatFewStrings(a = "", b = "", c = "", d = ""): string {
  const text = a + b + c + d;
  return continuesCharacter(b) || continuesCharacter(c) || continuesCharacter(d) ? rejoined(text) : text;
}

/** For a second string that may grow in a loop. Looking into a string flattens it, so the shorter is asked first. */
export function concatPair(state: RunState, a: string, b: string): string {
  state.spendOnCharacters(Math.min(a.length, b.length));
  if (a.length < b.length ? a.isWellFormed() : !continuesCharacter(b)) return a + b;
  state.spend(a.length + b.length);
  return rejoined(a + b);
}

export function concatStrings(state: RunState, ...parts: string[]): string {
  let length = 0;
  for (const part of parts) length += part.length;
  state.allowString(length);
  let text = "";
  for (const part of parts) text += part;
  return parts.some((part, i) => i > 0 && continuesCharacter(part)) ? rejoined(text) : text;
}

export function concatBinaries(state: RunState, ...parts: Uint8Array[]): Uint8Array {
  let length = 0;
  for (const part of parts) length += part.length;
  state.allowString(length);
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

const STEPS_PER_PART = 2;

type JoinedPart = string | null | readonly (string | null)[];

/** Skips NULLs, and takes an array for its elements. */
export function concatWithSeparator(
  state: RunState,
  separator: string | null,
  parts: readonly JoinedPart[],
): string | null {
  if (separator === null) return null;
  let text: string | undefined;
  for (const part of parts) {
    if (typeof part === "string") text = append(text, separator, part, state);
    else if (part) for (const element of part) if (element !== null) text = append(text, separator, element, state);
  }
  return rejoinedAround(separator, text ?? "");
}

function append(text: string | undefined, separator: string, part: string, state: RunState): string {
  if (text === undefined) return part;
  state.spend(STEPS_PER_PART);
  state.allowString(text.length + separator.length + part.length);
  return text + separator + part;
}

export function raiseNoSuchChoice(index: number, count: number): never {
  throw new SqlError(
    Conditions.INVALID_ARRAY_INDEX,
    `There is no choice ${index}. Give a number from 1 to ${count}, or turn ANSI off to get NULL.`,
  );
}
