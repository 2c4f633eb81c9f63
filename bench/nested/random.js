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
 * A loader of the same rows every time, as `JSON.parse` gives them. Making up rows is slower than parsing them, so one
 * text is parsed ten times.
 * @param {() => object} makeRow
 * @returns {(options: { small: boolean }) => object[]}
 */
export function parsedRows(makeRow) {
  /** @type {Map<boolean, object[]>} */
  const loaded = new Map();
  return ({ small }) => {
    const known = loaded.get(small);
    if (known) return known;
    seed = 1;
    const text = JSON.stringify(Array.from({ length: small ? 2000 : 10_000 }, makeRow));
    const rows = Array.from({ length: small ? 1 : 10 }, () => JSON.parse(text)).flat();
    loaded.set(small, rows);
    return rows;
  };
}
