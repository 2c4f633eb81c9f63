// The calendar without a branch. Years start in March, so that the leap day comes last. Days and months are doubles.
import type { Lanes } from "../../../../codegen/simd/lanes.js";
import { arithmetic, minus, plus, times, unary } from "./nodes.js";

/** From 0000-03-01 to 1970-01-01. */
const EPOCH_SHIFT = 719468;

/** `(a * factor + addend) / divisor`, rounded down. The half keeps the error of the product from crossing a whole number. */
function scaled(a: Lanes, factor: number, addend: number, divisor: number): Lanes {
  return unary("floor", plus(times(a, factor / divisor), (addend + 0.5) / divisor));
}

const modulo = (a: Lanes, addend: number, divisor: number): Lanes =>
  minus(plus(a, addend), times(scaled(a, 1, addend, divisor), divisor));

export class Civil {
  readonly days: Lanes;
  readonly year: Lanes;
  readonly month: Lanes;
  readonly day: Lanes;
  /** Since January of the year 0. */
  readonly months: Lanes;

  constructor(days: Lanes) {
    const century = scaled(days, 4, 4 * EPOCH_SHIFT + 3, 146097);
    // With the leap days that three of four centuries lack, every fourth year is a leap year.
    const julian = minus(plus(plus(days, EPOCH_SHIFT), century), unary("floor", times(century, 0.25)));
    const marchYear = scaled(julian, 4, 3, 1461);
    const dayOfYear = minus(julian, unary("floor", times(marchYear, 365.25)));
    const month = scaled(dayOfYear, 5, 461, 153);
    const isNextYear = scaled(month, 1, 0, 13);
    this.days = days;
    this.year = plus(marchYear, isNextYear);
    this.month = minus(month, times(isNextYear, 12));
    this.day = minus(dayOfYear, scaled(month, 153, -462, 5));
    this.months = plus(times(marchYear, 12), plus(month, -1));
  }

  get quarter(): Lanes {
    return scaled(this.month, 1, 2, 3);
  }

  get dayOfYear(): Lanes {
    return plus(minus(this.days, this.startOf(12)), 1);
  }

  get lastDay(): Lanes {
    return plus(firstOf(plus(this.months, 1)), -1);
  }

  /** The first day of the month, the quarter or the year. */
  startOf(months: number): Lanes {
    return months === 1
      ? plus(minus(this.days, this.day), 1)
      : firstOf(times(scaled(this.months, 1, 0, months), months));
  }

  plusMonths(count: Lanes): Lanes {
    const months = plus(this.months, count);
    return plus(arithmetic("min", plus(firstOf(months), this.day), firstOf(plus(months, 1))), -1);
  }
}

function firstOf(months: Lanes): Lanes {
  const year = scaled(months, 1, -2, 12);
  const leapDays = minus(scaled(year, 1, 0, 400), scaled(year, 1, 0, 100));
  const daysBefore = scaled(minus(months, times(year, 12)), 153, 2 - 2 * 153 - 5 * EPOCH_SHIFT, 5);
  return plus(plus(unary("floor", times(year, 365.25)), leapDays), daysBefore);
}

/** `first` is 0 for weeks that start on Monday, and 1 for Sunday. */
export const weekday = (days: Lanes, first = 0): Lanes => modulo(days, 3 + first, 7);

/** An ISO week belongs to the year of its Thursday. */
export const isoWeek = (days: Lanes): Lanes =>
  scaled(new Civil(plus(minus(days, weekday(days)), 3)).dayOfYear, 1, 6, 7);
