import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";

/** Whether these are the arguments that `map` hands a callback: an item, its index and the list. */
export function isFromMap(args: readonly unknown[]): boolean {
  const [item, index, list] = args;
  if (args.length !== 3 || typeof list !== "object" || list === null) return false;
  return (
    (typeof index === "number" || typeof index === "string") &&
    index in list &&
    Object.is(Reflect.get(list, index), item)
  );
}

// `Array.from(values, lit)` hands over no list, so only its counting tells it from `lit(1, 2)`.
let lastIndex = -1;

function isFromArrayFrom(args: readonly unknown[]): boolean {
  if (args.length !== 2 || (args[1] !== 0 && args[1] !== lastIndex + 1)) return false;
  lastIndex = args[1] as number;
  return true;
}

const ADVICE: Readonly<Record<string, string>> = {
  filter: " Join conditions with and().",
  where: " Join conditions with and().",
  when: " Give the value for other rows with otherwise().",
  lit: " For an array, pass one array.",
  first: " For several rows, use take().",
};

/** JavaScript drops the arguments that a function does not name, which here would change an answer in silence. */
export function refuseFurther(name: string, most: number, args: readonly unknown[]): void {
  if (args.length <= most || args.slice(most).every((arg) => arg === undefined)) return;
  if (most === 1 && isFromMap(args)) return;
  const wanted = most === 0 ? "no arguments" : most === 1 ? "one argument" : `at most ${most} arguments`;
  throw new SqlError(
    Conditions.INVALID_ARGUMENT,
    `\`${name}\` takes ${wanted}, but was given ${args.length}.${ADVICE[name] ?? ""}`,
  );
}

/** The same for a function of one value, which callers also hand to `map` and `Array.from`. */
export function refuseSecond(name: string, args: readonly unknown[]): void {
  if (!isFromArrayFrom(args)) refuseFurther(name, 1, args);
}

/** Makes each method refuse further arguments. `most` has the counts that a method's `length` does not tell. */
export function withCountedArguments(prototype: object, most: Readonly<Record<string, number>>): void {
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof method !== "function" || name === "constructor") continue;
    const count = Object.hasOwn(most, name) ? most[name] : method.length;
    const counted = {
      [name](this: unknown, ...args: unknown[]): unknown {
        refuseFurther(name, count, args);
        return method.apply(this, args);
      },
    };
    if (count < ANY_NUMBER) Object.defineProperty(prototype, name, { value: counted[name] });
  }
}

export const ANY_NUMBER = Number.POSITIVE_INFINITY;
