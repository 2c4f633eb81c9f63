import * as Conditions from "../../errors/conditions.js";
import { SqlError } from "../../errors/sql-error.js";
import { toBigint, toLong } from "../values.js";
import { decimalToDouble, decimalToText } from "./decimal.js";

const MAX_SCALE = 38;
const BRAND = /* @__PURE__ */ Symbol.for("tungsten-expr.Decimal");

/** Also true for a Decimal from a copy of the library in another realm. */
export function isDecimal(value: unknown): value is Decimal {
  return typeof value === "object" && value !== null && BRAND in value;
}

/** An exact DECIMAL value: `unscaled / 10^scale`. `new Decimal(1999, 2)` is 19.99. */
export class Decimal {
  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint | number, scale: number) {
    const whole = typeof unscaled === "bigint" || Number.isSafeInteger(unscaled);
    if (!whole || !Number.isInteger(scale) || scale < 0 || scale > MAX_SCALE) {
      throw new SqlError(
        Conditions.INVALID_ARGUMENT,
        `A Decimal takes a bigint or a safe integer, and a scale from 0 to ${MAX_SCALE}. For 19.99, write new Decimal(1999, 2).`,
      );
    }
    this.unscaled = toBigint(unscaled);
    this.scale = scale;
    Object.freeze(this);
  }

  get [BRAND](): true {
    return true;
  }

  /** All the digits of the scale, without an exponent. */
  toString(): string {
    return decimalToText(toLong(this.unscaled), this.scale);
  }

  /** A string, because a JSON number would be read back as a double. */
  toJSON(): string {
    return this.toString();
  }

  /** The nearest double. */
  toNumber(): number {
    return decimalToDouble(toLong(this.unscaled), this.scale);
  }
}
