// Builders of lanes. Whole numbers are mostly worked on as doubles, in which they are exact below 2^51.
import type { Lane, Lanes, Unary } from "../../../../codegen/simd/lanes.js";

/** Thrown at the first node that has no SIMD form, and caught by `vectorize`. */
export const UNSUPPORTED = Symbol("unsupported");

export function unsupported(): never {
  throw UNSUPPORTED;
}

/** A number stands for an f64 constant. */
type Operand = Lanes | number;

export const constant = (lane: Lane, value: boolean | number | bigint | null): Lanes => ({
  form: "constant",
  lane,
  value,
});
const node = (operand: Operand): Lanes => (typeof operand === "number" ? constant("f64", operand) : operand);

export function compare(operator: "=" | "<" | "<=", a: Operand, b: Operand): Lanes {
  const [left, right] = [node(a), node(b)];
  return left.lane === "bool" ? unsupported() : { form: "compare", lane: "bool", operator, left, right };
}

export function choose(condition: Lanes, ifTrue: Lanes, otherwise: Lanes): Lanes {
  return { form: "choose", lane: ifTrue.lane, condition, ifTrue, otherwise };
}

export const logical = (form: "and" | "or", operands: readonly Lanes[]): Lanes =>
  operands.reduce((left, right) => ({ form, lane: "bool", left, right }));
export const isNull = (child: Lanes): Lanes => ({ form: "isNull", lane: "bool", child });
export const guard = (unless: Lanes, value: Lanes): Lanes => ({ form: "guard", lane: value.lane, unless, value });
export const unary = (operator: Unary, child: Lanes): Lanes => ({ form: "unary", lane: "f64", operator, child });

export function widen(child: Lanes, lane: Lane): Lanes {
  if (child.lane === lane) return child;
  if (child.lane === "bool" || child.lane === "f64" || lane === "i32" || lane === "bool") return unsupported();
  return child.form === "narrow" && lane === "i64" ? narrow(widen(child, "f64"), lane) : { form: "widen", lane, child };
}

/** A whole double in another lane. */
export const narrow = (child: Lanes, lane: Lane): Lanes => (lane === "f64" ? child : { form: "narrow", lane, child });

export function arithmetic(operator: "+" | "-" | "*" | "/" | "min", a: Operand, b: Operand, wraps = false): Lanes {
  const [left, right] = [node(a), node(b)];
  if (operator === "*" && left.lane === "i64") {
    if (right.form === "constant" && right.value === 1) return left;
    // Processors seldom multiply 64-bit lanes, and none reports overflow, so the product is taken in doubles.
    return narrow(arithmetic("*", asFactor(left), asFactor(right)), "i64");
  }
  return { form: "arithmetic", lane: left.lane, operator, left, right, wraps };
}

/** An i64 as an exact f64. Each operand is below 2^51 or gives up, so one sum of two cannot round. */
function asFactor(factor: Lanes): Lanes {
  if (factor.form !== "arithmetic") return asDouble(factor);
  return arithmetic(factor.operator, asDouble(factor.left), asDouble(factor.right));
}

export function asDouble(given: Lanes): Lanes {
  if (given.lane === "f64") return given;
  if (given.form === "constant" && Math.abs(Number(given.value)) < 2 ** 51) return constant("f64", given.value);
  return widen(given.form === "widen" ? given.child : given, "f64");
}

export const plus = (a: Operand, b: Operand): Lanes => (b === 0 ? node(a) : arithmetic("+", a, b));
export const minus = (a: Operand, b: Operand): Lanes => arithmetic("-", a, b);
export const times = (a: Lanes, b: Operand): Lanes => (b === 1 ? a : arithmetic("*", a, b));
export const over = (a: Lanes, b: Operand): Lanes => (b === 1 ? a : arithmetic("/", a, b));

// The quotient of two such whole numbers never rounds across a whole number.
export const floorDivide = (a: Lanes, b: Operand): Lanes => unary("floor", over(a, b));
export const quotient = (a: Lanes, b: Operand): Lanes => unary("trunc", over(a, b));
export const floorModulo = (a: Lanes, b: number): Lanes => minus(a, times(floorDivide(a, b), b));

/** It gives up unless the double is less than the limit in size. */
export const within = (value: Lanes, limit: number): Lanes => guard(compare("<=", limit, unary("abs", value)), value);
