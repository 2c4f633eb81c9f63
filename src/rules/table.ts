import { type Bound, pointOf, type Test } from "./conditions.js";
import { collect, type Interval, insert, interval, remove, type Tree } from "./intervals.js";

/** One value or range that rules ask for. */
export interface Bucket<Rule> {
  readonly key: unknown;
  readonly range: readonly [low: Bound, high: Bound] | undefined;
  /** How many rules ask for it, whether or not they are found through it. */
  mentions: number;
  /** Those that are found through it, in no order. */
  readonly rules: Rule[];
  node: Interval<Rule> | undefined;
}

/** The guess for a range whose ends say nothing of how much it covers. */
const SHARE_OF_A_RANGE = 0.3;

/** Finds rules by one kind of test on one subject. A Map agrees with SQL: it finds NaN, and takes -0.0 for 0.0. */
export class Table<Rule> {
  readonly kind: Test["kind"];
  /** How many tests of rules are of this kind. */
  mentions = 0;
  /** How many rules are in the buckets. */
  size = 0;
  private readonly buckets = new Map<unknown, Bucket<Rule>>();
  /** For affixes: how many buckets of each length have rules, and those lengths in order. */
  private readonly lengthCounts = new Map<number, number>();
  private lengths: number[] = [];
  private ranges: Tree<Rule>;
  private least = Number.POSITIVE_INFINITY;
  private most = Number.NEGATIVE_INFINITY;

  constructor(kind: Test["kind"]) {
    this.kind = kind;
  }

  mention(test: Test): Bucket<Rule>[] {
    this.mentions++;
    if (test.kind !== "range") {
      const distinct = test.values.length > 1 ? [...new Set(test.values)] : test.values;
      return distinct.map((value) => this.bucket(value, undefined));
    }
    const { low, high } = test;
    for (const end of [low, high]) {
      if (typeof end === "string" || !Number.isFinite(Number(end))) continue;
      this.least = Math.min(this.least, Number(end));
      this.most = Math.max(this.most, Number(end));
    }
    return [this.bucket(`${exactly(low)} ${exactly(high)}`, [low, high])];
  }

  forget(buckets: readonly Bucket<Rule>[]): void {
    this.mentions--;
    for (const bucket of buckets) if (--bucket.mentions === 0) this.buckets.delete(bucket.key);
  }

  /** Guesses the share of events that reach the bucket, supposing that events are as rules expect them. */
  share({ mentions, range }: Bucket<Rule>): number {
    const popularity = (mentions + 0.5) / (this.mentions + 1);
    if (!range) return popularity;
    const covered =
      typeof range[0] === "string" ? Number.NaN : (Number(range[1]) - Number(range[0])) / (this.most - this.least);
    return Math.max(popularity, Number.isFinite(covered) ? covered : SHARE_OF_A_RANGE);
  }

  add(bucket: Bucket<Rule>, rule: Rule): void {
    this.size++;
    if (bucket.rules.push(rule) > 1) return;
    this.countLength(bucket, 1);
    if (!bucket.range) return;
    bucket.node = interval(...bucket.range, bucket.rules);
    this.ranges = insert(this.ranges, bucket.node);
  }

  remove(bucket: Bucket<Rule>, rule: Rule): void {
    const { rules, node } = bucket;
    this.size--;
    rules[rules.indexOf(rule)] = rules[rules.length - 1];
    if (--rules.length > 0) return;
    this.countLength(bucket, -1);
    if (node) this.ranges = remove(this.ranges, node);
    bucket.node = undefined;
  }

  /** Adds the rules that the subject's value can make true. One may be added more than once. */
  collect(value: unknown, found: Rule[]): void {
    const { kind, lengths } = this;
    if (kind === "equals") this.collectKey(value, found);
    else if (value === null) return;
    else if (kind === "range") collect(this.ranges, pointOf(value as Bound), found);
    else if (kind === "holds") {
      const items = value as readonly unknown[];
      // Repeats in a long array would multiply its buckets.
      for (const item of items.length > 8 ? new Set(items) : items) this.collectKey(item, found);
    } else {
      const text = value as string;
      for (let i = 0; i < lengths.length && lengths[i] <= text.length; i++)
        this.collectKey(kind === "prefix" ? text.slice(0, lengths[i]) : text.slice(-lengths[i]), found);
    }
  }

  collectAll(found: Rule[]): void {
    for (const key of this.buckets.keys()) this.collectKey(key, found);
  }

  private collectKey(key: unknown, found: Rule[]): void {
    const rules = this.buckets.get(key)?.rules;
    if (rules !== undefined) for (let i = 0; i < rules.length; i++) found.push(rules[i]);
  }

  private bucket(key: unknown, range: Bucket<Rule>["range"]): Bucket<Rule> {
    const bucket = this.buckets.get(key) ?? { key, range, mentions: 0, rules: [], node: undefined };
    if (bucket.mentions++ === 0) this.buckets.set(key, bucket);
    return bucket;
  }

  private countLength({ key }: Bucket<Rule>, change: 1 | -1): void {
    if (this.kind !== "prefix" && this.kind !== "suffix") return;
    const { length } = key as string;
    const count = (this.lengthCounts.get(length) ?? 0) + change;
    if (count === 0) this.lengthCounts.delete(length);
    else this.lengthCounts.set(length, count);
    if (this.lengthCounts.size !== this.lengths.length)
      this.lengths = [...this.lengthCounts.keys()].sort((a, b) => a - b);
  }
}

const exactly = (bound: Bound): string => (typeof bound === "string" ? JSON.stringify(bound) : String(bound));
