// Seeded random Java patterns and subjects, over an alphabet small enough that they often match.

const words = (text) => text.trim().split(/\s+/);

const CHARACTERS = [..."aaaabbbcAB1_ ,\n\n\réÉ😀", "\u0301", "\u2028"];
const ATOMS = words(String.raw`
  a a a a b b b c A 1 , é . . \w \W \d \s \S \h \R \n \r [ab] [^a] [a-c&&[^b]] [^a[b1]] [\w,] \p{L} \p{Upper} \P{Lu}
  \Qa,\E \x61 \0142 \x{1F600}
`);
const ANCHORS = words(String.raw`^ ^ $ $ \b \b \A \z \Z (?i) (?m) (?s) (?iu) (?d) (?U) (?-i)`);
const OPENERS = words("( ( ( ( (?: (?: (?i: (?m:");
const LOOKS = words("(?= (?! (?<= (?<!");
const QUANTIFIERS = words("* * + + ? ? *? +? ?? {2} {1,2} {0,2}? {2,}");

/** With `backtracking`, also the forms that only a backtracking engine can run. */
export function regexGenerator(seed, { backtracking = false } = {}) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (items) => items[below(items.length)];
  const chance = (percent) => below(100) < percent;
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const quantifier = () =>
    chance(60) ? "" : backtracking && chance(15) ? pick(["*+", "++", "?+"]) : pick(QUANTIFIERS);

  function term(depth) {
    if (chance(15)) return pick(ANCHORS);
    if (backtracking && chance(6)) return pick(["\\1", "\\1", "\\2"]) + quantifier();
    if (depth === 0 || chance(65)) return pick(ATOMS) + quantifier();
    if (chance(20)) return `${pick(LOOKS)}${choice(depth - 1)})`;
    return `${backtracking && chance(10) ? "(?>" : pick(OPENERS)}${choice(depth - 1)})${quantifier()}`;
  }
  const sequence = (depth) => (chance(3) ? "" : several(3, () => term(depth)).join(""));
  const choice = (depth) => several(chance(30) ? 3 : 1, () => sequence(depth)).join("|");

  return {
    pattern: () => choice(2),
    subject: (longest) => Array.from({ length: below(longest + 1) }, () => pick(CHARACTERS)).join(""),
    /** The pattern with one piece of syntax put in or taken out. */
    mutate(pattern) {
      const at = below(pattern.length + 1);
      const inserted = chance(30) ? "" : pick([..."()[]{}\\^-&|?*+<>,0kpux# ", "&&", "(?x)", "\\Q"]);
      return (pattern.slice(0, at) + inserted + pattern.slice(at + below(2))).toWellFormed();
    },
  };
}
