import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { createRandom, randomBetween, randomDouble, randomGaussian } from "../../runtime/numbers/random.js";
import { invoke, literal, prepare } from "../../tree/build.js";
import type { Expr } from "../../tree/expr.js";
import { BIGINT, type DataType, DOUBLE, FLOAT, INT } from "../../types/data-type.js";
import { isNumeric } from "../../types/predicates.js";
import { typeClass } from "../../types/type-class.js";
import { castTo } from "../cast.js";
import { built, type CallContext, declare, optional, type Signature } from "../declare.js";
import { bitWidth } from "../operators/arithmetic/integers.js";
import { family } from "../registry.js";

// These take no implicit cast but that of NULL.
export const SEED = typeClass("INT or BIGINT", ({ kind }) => kind === "int" || kind === "bigint", INT);
const BOUND = typeClass("NUMERIC", (type) => isNumeric(type) || type.kind === "void");

const VOLATILE = { throws: false, volatile: true } as const;

/** A prepared `XorShiftRandom`, for a volatile call. A seed must be constant, and NULL stands for 0. */
export function randomGenerator(given: Expr | undefined, context: CallContext): Expr {
  const seed = given ?? context.drawSeed();
  if (!seed) return prepare(createRandom);
  if (!seed.constant) {
    throw new SqlError(Conditions.SEED_EXPRESSION_IS_UNFOLDABLE, `The seed of \`${context.name}\` must be a constant.`);
  }
  return prepare(createRandom, literal(context.evaluate(seed) ?? 0, BIGINT));
}

function drawn(body: typeof randomDouble): Signature {
  return built([optional(SEED)], ([seed], context) => invoke(body, [randomGenerator(seed, context)], DOUBLE, VOLATILE));
}

function uniform(args: readonly Expr[], context: CallContext): Expr {
  if (!args.every((arg) => arg.constant)) {
    throw new SqlError(Conditions.DATATYPE_MISMATCH, "The bounds and seed of `uniform` must be constants.", {
      subclass: "NON_FOLDABLE_INPUT",
    });
  }
  const [min, max, seed] = args;
  const bounds = [min, max].map((bound) => castTo(bound, DOUBLE, context.settings));
  const value = invoke(randomBetween, [...bounds, randomGenerator(seed, context)], DOUBLE, VOLATILE);
  const result = castTo(value, uniformType(min.type, max.type), context.settings);
  // A cast from DOUBLE is declared nullable, but gives NULL only for a DECIMAL with ANSI off.
  return context.settings.ansi || result.type.kind !== "decimal" ? { ...result, nullable: value.nullable } : result;
}

function uniformType(a: DataType, b: DataType): DataType {
  const kinds = [a.kind, b.kind];
  if (kinds.includes("double") || kinds.includes("void")) return DOUBLE;
  if (kinds.includes("float")) return FLOAT;
  if (b.kind !== "decimal") return a.kind === "decimal" || bitWidth(a) > bitWidth(b) ? a : b;
  return a.kind === "decimal" && a.scale >= b.scale && a.precision - a.scale >= b.precision - b.scale ? a : b;
}

export const random = family("random", [
  declare({
    names: ["rand", "random"],
    description: "A random DOUBLE from 0 up to 1. With a seed, the sequence is that of Spark's first partition.",
    example: ["rand(1)", "0.6363787615254752"],
    signatures: [drawn(randomDouble)],
    display: (args) => `rand(${args.join(", ")})`,
  }),
  declare({
    names: ["randn"],
    description: "A random DOUBLE from the standard normal distribution, with an optional seed.",
    example: ["randn(1)", "1.6845611254444919"],
    signatures: [drawn(randomGaussian)],
  }),
  declare({
    names: ["uniform"],
    description: "A random number between two constant bounds, of their type, with an optional seed.",
    example: ["uniform(0, 100, 1)", "63"],
    signatures: [built([BOUND, BOUND, optional(SEED)], uniform)],
  }),
]);
