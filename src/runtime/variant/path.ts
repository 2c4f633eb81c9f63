import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import { isElements, JSON_NULL, open, Scalar, type Variant } from "./value.js";

/** A key, or an index. */
export type VariantStep = string | number;

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/y;

/** The steps of a path such as `$.items[0]['unit price']`. Undefined for any other text. */
export function variantSteps(path: string): VariantStep[] | undefined {
  if (path[0] !== "$") return undefined;
  const steps: VariantStep[] = [];
  for (let at = 1; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const match = STEP.exec(path);
    if (match === null || Number(match[4]) >= 2 ** 31) return undefined;
    steps.push(match[1] ?? match[2] ?? match[3] ?? Number(match[4]));
  }
  return steps;
}

/** An own member or an element; NULL if there is none. Unless `keepsNull`, a JSON null counts as none. */
export function variantPart(value: Variant, step: VariantStep, keepsNull: boolean): Variant | null {
  if (typeof value !== "object") return null;
  const opened = open(value);
  if (opened instanceof Scalar) return null;
  const jsonNull = keepsNull ? JSON_NULL : null;
  if (isElements(opened)) return typeof step === "number" && step < opened.length ? (opened[step] ?? jsonNull) : null;
  const member = typeof step === "string" && Object.hasOwn(opened, step) ? opened[step] : undefined;
  return member === null ? jsonNull : (member ?? null);
}

/** For a path that is not known at compile time. */
export function variantAt(value: Variant, path: string): Variant | null {
  const steps = variantSteps(path);
  if (!steps) {
    const reason = `'${abbreviate(path)}' is no path. Start with $, and go on with .name, ['name'] or [0].`;
    throw new SqlError(Conditions.INVALID_VARIANT_GET_PATH, reason);
  }
  let part: Variant | null = value;
  for (let i = 0; i < steps.length && part !== null; i++) part = variantPart(part, steps[i], true);
  return part;
}

export function isVariantNull(value: Variant | null): boolean {
  return value === JSON_NULL;
}
