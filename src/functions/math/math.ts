import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import * as math from "../../runtime/numbers/math.js";
import { mathCbrt, mathHypot, mathPow } from "../../runtime/numbers/powers.js";
import { roundToEven } from "../../runtime/numbers/rounding.js";
import * as trigonometry from "../../runtime/numbers/trigonometry.js";
import { asNullable, literal } from "../../tree/build.js";
import type { Expr, Traits } from "../../tree/expr.js";
import { BIGINT, DAY_TIME_INTERVAL, DOUBLE, INT, YEAR_MONTH_INTERVAL } from "../../types/data-type.js";
import { oneOf } from "../../types/type-class.js";
import { built, type Declaration, declare, direct } from "../declare.js";
import { step } from "../operators/arithmetic/steps.js";

const TOTAL = { throws: false } as const;
const PARTIAL = { throws: false, returnsNull: true } as const;

function capitalized(args: readonly string[], name: string): string {
  return `${name.toUpperCase()}(${args.join(", ")})`;
}

/** A function of one DOUBLE. Spark declares them all nullable, and prints most of their names in capitals. */
function ofDouble<const Name extends string>(
  name: Name,
  body: (x: number) => number,
  description: string,
  example: Declaration["example"],
  lanes?: Traits["lanes"],
): Declaration<Name> {
  const signatures = [built([DOUBLE], (args) => asNullable(step([body], args, DOUBLE, { lanes })))];
  return declare({
    names: [name],
    description,
    example,
    signatures,
    display: name === "rint" ? undefined : capitalized,
  });
}

const MEASURE = oneOf(DOUBLE, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL);

function widthBucket(args: readonly Expr[]): Expr {
  const types = args.slice(0, 3).map((arg) => arg.type);
  if (types.every(({ kind }) => kind === types[0].kind)) return step([math.widthBucket], args, BIGINT, PARTIAL);
  throw new SqlError(
    Conditions.DATATYPE_MISMATCH,
    `The value and bounds of \`width_bucket\` are ${types.join(", ")}. Give three numbers, or three intervals of one kind.`,
    { subclass: "DATA_DIFF_TYPES" },
  );
}

export const mathFunctions = [
  ofDouble("sin", trigonometry.mathSin, "The sine of an angle in radians.", ["sin(pi() / 2)", "1.0"]),
  ofDouble("cos", trigonometry.mathCos, "The cosine of an angle in radians.", ["cos(pi())", "-1.0"]),
  ofDouble("tan", trigonometry.mathTan, "The tangent of an angle in radians.", ["tan(0.5)", "0.5463024898437905"]),
  ofDouble("cot", trigonometry.mathCot, "The cotangent of an angle in radians.", ["cot(0.5)", "1.830487721712452"]),
  ofDouble("sec", trigonometry.mathSec, "The secant of an angle in radians.", ["sec(pi())", "-1.0"]),
  ofDouble("csc", trigonometry.mathCsc, "The cosecant of an angle in radians.", ["csc(pi() / 2)", "1.0"]),
  ofDouble("asin", math.mathAsin, "The angle in radians with this sine.", ["asin(1)", "1.5707963267948966"]),
  ofDouble("acos", math.mathAcos, "The angle in radians with this cosine.", ["acos(-1)", "3.141592653589793"]),
  ofDouble("atan", math.mathAtan, "The angle in radians with this tangent.", ["atan(1)", "0.7853981633974483"]),
  ofDouble("sinh", math.mathSinh, "The hyperbolic sine.", ["sinh(1)", "1.1752011936438014"]),
  ofDouble("cosh", math.mathCosh, "The hyperbolic cosine.", ["cosh(2)", "3.7621956910836314"]),
  ofDouble("tanh", math.mathTanh, "The hyperbolic tangent.", ["tanh(50)", "1.0"]),
  ofDouble("asinh", math.mathAsinh, "The inverse hyperbolic sine.", ["asinh(0.75)", "0.6931471805599453"]),
  ofDouble("acosh", math.mathAcosh, "The inverse hyperbolic cosine.", ["acosh(1.25)", "0.6931471805599453"]),
  ofDouble("atanh", math.mathAtanh, "The inverse hyperbolic tangent.", ["atanh(1)", "Infinity"]),
  ofDouble("exp", math.mathExp, "e raised to a power.", ["exp(2)", "7.38905609893065"]),
  ofDouble("expm1", math.mathExpm1, "`exp(x) - 1`, accurate near zero.", ["expm1(1e-20)", "1.0E-20"]),
  ofDouble("sqrt", math.mathSqrt, "The square root; NaN for a negative number.", ["sqrt(6.25)", "2.5"], "sqrt"),
  ofDouble("cbrt", mathCbrt, "The cube root.", ["cbrt(-64)", "-4.0"]),
  ofDouble("degrees", math.mathDegrees, "Turns radians into degrees.", ["degrees(pi() / 2)", "90.0"]),
  ofDouble("radians", math.mathRadians, "Turns degrees into radians.", ["radians(90)", "1.5707963267948966"]),
  ofDouble("rint", roundToEven, "The nearest whole DOUBLE; a tie goes to the even one.", ["rint(6.5)", "6.0"]),
  declare({
    names: ["e"],
    description: "The base of the natural logarithm.",
    example: ["ln(e())", "1.0"],
    signatures: [built([], () => literal(Math.E, DOUBLE))],
    display: capitalized,
  }),
  declare({
    names: ["pi"],
    description: "The ratio of a circle's circumference to its diameter.",
    example: ["round(pi(), 4)", "3.1416"],
    signatures: [built([], () => literal(Math.PI, DOUBLE))],
    display: capitalized,
  }),
  declare({
    names: ["ln"],
    description: "The natural logarithm; NULL unless the number is positive.",
    example: ["ln(2)", "0.6931471805599453"],
    signatures: [direct([DOUBLE], DOUBLE, math.mathLn, PARTIAL)],
  }),
  declare({
    names: ["log"],
    description:
      "The logarithm of the last argument, to the base of the first or else to e; NULL unless both are positive.",
    example: ["log(4, 64)", "3.0"],
    signatures: [
      direct([DOUBLE], DOUBLE, math.mathLn, PARTIAL),
      direct([DOUBLE, DOUBLE], DOUBLE, math.mathLog, PARTIAL),
    ],
    display: (args, name) => capitalized(args.length === 1 ? ["E()", ...args] : args, name),
  }),
  declare({
    names: ["log2"],
    description: "The logarithm to base 2; NULL unless the number is positive.",
    example: ["log2(1024)", "10.0"],
    signatures: [direct([DOUBLE], DOUBLE, math.mathLog2, PARTIAL)],
    display: capitalized,
  }),
  declare({
    names: ["log10"],
    description: "The logarithm to base 10; NULL unless the number is positive.",
    example: ["log10(1000)", "3.0"],
    signatures: [direct([DOUBLE], DOUBLE, math.mathLog10, PARTIAL)],
    display: capitalized,
  }),
  declare({
    names: ["log1p"],
    description: "`ln(1 + x)`, accurate near zero; NULL unless x is above -1.",
    example: ["log1p(1e-20)", "1.0E-20"],
    signatures: [direct([DOUBLE], DOUBLE, math.mathLog1p, PARTIAL)],
    display: capitalized,
  }),
  declare({
    names: ["pow", "power"],
    description: "The first number raised to the second.",
    example: ["pow(3, 4)", "81.0"],
    signatures: [direct([DOUBLE, DOUBLE], DOUBLE, mathPow, TOTAL)],
    display: (args, name) => (name === "pow" ? `pow(${args.join(", ")})` : capitalized(args, name)),
  }),
  declare({
    names: ["atan2"],
    description: "The angle in radians of the point (x, y), given as y and then x.",
    example: ["atan2(1, 0)", "1.5707963267948966"],
    signatures: [direct([DOUBLE, DOUBLE], DOUBLE, math.mathAtan2, TOTAL)],
    display: capitalized,
  }),
  declare({
    names: ["hypot"],
    description: "`sqrt(x * x + y * y)`, without overflow on the way.",
    example: ["hypot(5, 12)", "13.0"],
    signatures: [direct([DOUBLE, DOUBLE], DOUBLE, mathHypot, TOTAL)],
    display: capitalized,
  }),
  declare({
    names: ["sign", "signum"],
    description: "-1.0, 0.0 or 1.0, as a number or interval is negative, zero or positive.",
    example: ["sign(-8)", "-1.0"],
    signatures: [built([MEASURE], (args) => asNullable(step([math.mathSign], args, DOUBLE)))],
    display: (args, name) => (name === "sign" ? `sign(${args[0]})` : capitalized(args, name)),
  }),
  declare({
    names: ["factorial"],
    description: "The product of 1 to n; NULL unless n is from 0 to 20.",
    example: ["factorial(6)", "720"],
    signatures: [direct([INT], BIGINT, math.mathFactorial, PARTIAL)],
  }),
  declare({
    names: ["width_bucket"],
    description: "Which of n equal buckets between two bounds holds the value: 0 before them, and n + 1 past them.",
    example: ["width_bucket(35, 0, 100, 10)", "4"],
    signatures: [built([MEASURE, MEASURE, MEASURE, BIGINT], widthBucket)],
  }),
] as const;
