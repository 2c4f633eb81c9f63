// @ts-check

let seed = 1;

/** @param {number} bound */
export function below(bound) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * bound);
}

/** @type {<Item>(...items: Item[]) => Item} */
export const pick = (...items) => items[below(items.length)];

/**
 * A loader of the same rows every time, as `JSON.parse` gives them.
 * @param {() => object} makeRow
 * @returns {(options: { small: boolean }) => object[]}
 */
export const parsedRows =
  (makeRow) =>
  ({ small }) => {
    seed = 1;
    return JSON.parse(JSON.stringify(Array.from({ length: small ? 2000 : 20_000 }, makeRow)));
  };
