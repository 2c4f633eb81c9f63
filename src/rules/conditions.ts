// What must hold of an event if a rule is to be true. It may hold of more events than the rule does, never of fewer.
import { isOwnKey } from "../runtime/ordering.js";
import { retype } from "../tree/build.js";
import type { Call, Expr } from "../tree/expr.js";
import { inputPathOf } from "../tree/input-paths.js";
import { childrenOf, mapChildren } from "../tree/walk.js";

export type Bound = number | bigint | string;

/** A test of one expression, the subject, that an index can answer. */
export type Test =
  | { readonly kind: "equals" | "holds" | "prefix" | "suffix"; readonly values: readonly unknown[] }
  /** Both ends are included. */
  | { readonly kind: "range"; readonly low: Bound; readonly high: Bound };

export type Condition<Leaf> = Leaf | Junction<Leaf>;

export interface Junction<Leaf> {
  readonly kind: "all" | "any";
  readonly parts: readonly Condition<Leaf>[];
}

export type SubjectTest = Test & { readonly subject: Expr };

/** No index can help. `at` is the part of the rule that is to blame. */
export interface Obstacle {
  readonly kind: "obstacle";
  readonly at: Expr;
  readonly reason: string;
}

const NO_TEST = "is no equality, IN, range, prefix, suffix or array_contains with a constant";
const MOST_NODES_IN_A_SUBJECT = 200;
/** Longer ones are cut, which bounds the lookups for an event. */
const LONGEST_AFFIX = 64;
/** Above every string of ASCII. Against those, JavaScript's order of strings is SQL's. */
export const PAST_ASCII = "\u0080";
const NEVER: Junction<never> = { kind: "any", parts: [] };

type Found = Condition<SubjectTest> | Obstacle;
type Bindings = ReadonlyMap<symbol, Expr>;

/** Takes an optimized tree. The result is no larger than it: an OR within an AND is not multiplied out. */
export function conditionOf(expr: Expr, bound: Bindings = new Map()): Found {
  switch (expr.kind) {
    case "literal":
      return expr.value === true ? { kind: "obstacle", at: expr, reason: "is true for every event" } : NEVER;
    case "let":
      return conditionOf(expr.body, new Map(bound).set(expr.variable.id, expr.value));
    case "and":
    case "or":
      return junction(expr.kind, expr.args, bound);
    case "coalesce":
      if (expr.args.length === 2 && valueIn(expr.args[1]) === false) return conditionOf(expr.args[0], bound);
      // Whichever operand gives the result is true.
      return junction("or", expr.args, bound);
  }
  const [subject, test] = testIn(expr) ?? [];
  if (!subject || !test) return { kind: "obstacle", at: expr, reason: reasonAgainst(expr) };
  const whole = standingAlone(subject, bound);
  if (whole) return Object.assign(test, { subject: whole });
  return {
    kind: "obstacle",
    at: expr,
    reason: "tests a value that is too large, or does not depend on the event alone",
  };
}

function junction(kind: "and" | "or", args: readonly Expr[], bound: Bindings): Found {
  const own = kind === "and" ? "all" : "any";
  const parts: Condition<SubjectTest>[] = [];
  let obstacle: Obstacle | undefined;
  for (const arg of args) {
    const part = conditionOf(arg, bound);
    if (part.kind === "obstacle") obstacle ??= part;
    else if (part.kind === own) for (const inner of part.parts) parts.push(inner);
    else parts.push(part);
  }
  if (obstacle && (kind === "or" || parts.length === 0)) return obstacle;
  return parts.length === 1 ? parts[0] : { kind: own, parts };
}

function testIn(expr: Expr): [subject: Expr, test: Test] | undefined {
  if (expr.kind === "isNull" || expr.kind === "variable" || isRead(expr))
    return [expr, { kind: "equals", values: [true] }];
  if (expr.kind !== "call") return undefined;
  const { args, traits } = expr;
  const [first, second] = args;
  if (traits.operator === "not") return isRead(first) ? [first, { kind: "equals", values: [false] }] : undefined;
  if (!second) return undefined;
  if (traits.nested === "contains") {
    if (!isOwnKey(second.type)) return undefined;
    if (isValue(first)) return [second, { kind: "equals", values: valueIn(first) as unknown[] }];
    return isValue(second) ? [first, { kind: "holds", values: [valueIn(second)] }] : undefined;
  }
  // A collated comparison is one of an order with 0, and no two rules would share that subject.
  if (!isOwnKey(first.type) || isCollated(first)) return undefined;
  switch (traits.operator) {
    case "inList":
      return [first, { kind: "equals", values: args.slice(1).map(valueIn) }];
    case "in":
      return [first, { kind: "equals", values: valueIn((second as Call).args[0]) as unknown[] }];
    case "startsWith":
    case "endsWith":
    case "affixes": {
      const isSuffix = traits.operator === "endsWith";
      const text = valueIn(second);
      // An invalid one is matched by bytes.
      if (typeof text !== "string" || text === "" || !text.isWellFormed()) return undefined;
      const values = [isSuffix ? text.slice(-LONGEST_AFFIX) : text.slice(0, LONGEST_AFFIX)];
      return [first, { kind: isSuffix ? "suffix" : "prefix", values }];
    }
    case "=":
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const [subject, other] = isValue(second) ? args : [second, first];
      if (!isValue(other)) return undefined;
      if (traits.operator === "=") return [subject, { kind: "equals", values: [valueIn(other)] }];
      const test = range(valueIn(other), traits.operator.startsWith("<") === (subject === first));
      return test && [subject, test];
    }
    default:
      return undefined;
  }
}

/** Whether it is a value of the event as it stands. A VARIANT has a type only once it is cast. */
function isRead(expr: Expr): boolean {
  return (
    inputPathOf(expr.kind === "call" && expr.traits.operator === "variantCast" ? expr.args[0] : expr) !== undefined
  );
}

function range(value: unknown, isUpper: boolean): Test | undefined {
  const isText = typeof value === "string";
  if (typeof value === "boolean" || (isText && /[\u0080-\uffff]/.test(value))) return undefined;
  const bound = pointOf(value as Bound);
  const [least, most] = isText ? ["", PAST_ASCII] : [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  return { kind: "range", low: isUpper ? least : bound, high: isUpper ? bound : most };
}

/** Where a value lies among the bounds. SQL puts NaN above all other numbers. */
export function pointOf(value: Bound): Bound {
  if (typeof value === "string") return value > PAST_ASCII ? PAST_ASCII : value;
  return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
}

const valueIn = (expr: Expr): unknown => (expr.kind === "literal" ? expr.value : null);
const isValue = (expr: Expr): boolean => valueIn(expr) !== null;
const hasCollation = ({ type }: Expr): boolean => type.kind === "string" && !isOwnKey(type);
const isCollated = (order: Expr): boolean =>
  order.type.kind === "int" && childrenOf(order).filter(hasCollation).length > 1;

function reasonAgainst(expr: Expr): string {
  const isUnderCollation = childrenOf(expr).some((child) => hasCollation(child) || isCollated(child));
  return isUnderCollation ? "compares strings under a collation" : NO_TEST;
}

/** The subject with the values of outer variables in it; or undefined if it cannot be evaluated apart from its rule. */
function standingAlone(subject: Expr, bound: Bindings): Expr | undefined {
  let room = MOST_NODES_IN_A_SUBJECT;
  const fill = (expr: Expr): Expr => {
    if (expr.volatile || (expr.kind === "call" && expr.traits.perCall)) room = 0;
    if (--room < 0) return expr;
    const value = expr.kind === "variable" && bound.get(expr.id);
    return value ? retype(fill(value), expr.type) : mapChildren(expr, fill);
  };
  const whole = fill(subject);
  return room < 0 ? undefined : whole;
}
