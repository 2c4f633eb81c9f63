import type { Lane, Lanes } from "../../../../codegen/simd/lanes.js";
import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from "../../../runtime/datetime/micros.js";
import type { DatetimeUnit } from "../../../runtime/datetime/units.js";
import type { Zone } from "../../../runtime/datetime/zone.js";
import { powerOfTen, type RoundingMode, SAFE_DIGITS } from "../../../runtime/numbers/decimal.js";
import type { LaneForm } from "../../../tree/column-forms.js";
import type { Call } from "../../../tree/expr.js";
import type { DataType } from "../../../types/data-type.js";
import { type Civil, isoWeek, weekday } from "./calendar.js";
import {
  arithmetic,
  choose,
  compare,
  constant,
  floorDivide,
  floorModulo,
  guard,
  isNull,
  minus,
  narrow,
  over,
  plus,
  quotient,
  times,
  unary,
  unsupported,
  widen,
  within,
} from "./nodes.js";

/** What a form may ask about its call. */
export interface Site {
  readonly call: Call;
  /** The result's. */
  readonly lane: Lane;
  readonly operand: (index: number) => Lanes;
  /** An operand as a double. */
  readonly exact: (index: number) => Lanes;
  /** The value of an argument that must be a constant. */
  readonly setting: <Value = number>(index: number) => Value;
  /** Equal days share their arithmetic. */
  readonly civil: (days: Lanes) => Civil;
}

type Form = (site: Site) => Lanes;

// Every i64 has fewer digits than this.
const LONG_DIGITS = 19;
const SMALL_INTEGERS: Partial<Record<DataType["kind"], number>> = { tinyint: 2 ** 7, smallint: 2 ** 15 };

const power = (exponent: number): number =>
  exponent >= 0 && exponent <= SAFE_DIGITS ? (powerOfTen(exponent) as number) : unsupported();

/** For a form that gives a whole double. It gives up on one that its type might not hold. */
function whole(form: Form): Form {
  return (site) => {
    const { type } = site.call;
    const limit =
      type.kind === "decimal" && type.precision <= SAFE_DIGITS ? power(type.precision) : SMALL_INTEGERS[type.kind];
    return site.lane === "f64" ? unsupported() : narrow(limit ? within(form(site), limit) : form(site), site.lane);
  };
}

const ring =
  (operator: "+" | "-" | "*"): Form =>
  ({ operand, lane }) =>
    arithmetic(operator, widen(operand(0), lane), widen(operand(1), lane));

/** An unscaled value with that many digits more, or fewer. */
function rescaled(value: Lanes, digits: number, mode: RoundingMode): Lanes {
  if (digits >= 0) return times(value, power(digits));
  const exact = over(value, power(-digits));
  if (mode === "HALF_UP") return minus(unary("trunc", plus(exact, exact)), unary("trunc", exact));
  return unary(
    mode === "FLOOR" ? "floor" : mode === "CEILING" ? "ceil" : mode === "DOWN" ? "trunc" : unsupported(),
    exact,
  );
}

const scaleOf = (type: DataType): number => (type.kind === "decimal" ? type.scale : 0);

function extreme(isGreatest: boolean): Form {
  return ({ operand }) => {
    const [a, b] = [operand(0), operand(1)];
    return choose(isNull(a), b, choose(isGreatest ? compare("<", a, b) : compare("<", b, a), b, a));
  };
}

/** In microseconds. The zone is the last argument, if there is one, and must not change its clocks. */
function offsetOf({ call: { args }, setting }: Site): number {
  if (args[args.length - 1].type.kind !== "opaque") return 0;
  const { rules, offset } = setting<Zone>(args.length - 1);
  return rules ? unsupported() : offset * MICROS_PER_SECOND;
}

function inFixedZone(form: Form): Form {
  return (site) => {
    offsetOf(site);
    return form(site);
  };
}

const local = (site: Site, index = 0): Lanes => plus(site.exact(index), offsetOf(site));
const timePart = (unit: number, count: number): Form =>
  whole((site) => floorModulo(floorDivide(local(site), unit), count));
const datePart = (part: "year" | "quarter" | "month" | "day" | "dayOfYear" | "lastDay"): Form =>
  whole(({ civil, exact }) => civil(exact(0))[part]);

function startOf(days: Lanes, { of, size }: DatetimeUnit, { civil }: Site): Lanes {
  return of === "months"
    ? civil(days).startOf(size)
    : of === "days" && size === 7
      ? minus(days, weekday(days))
      : unsupported();
}

export const LANE_FORMS: Readonly<Record<LaneForm, Form>> = {
  "+": ring("+"),
  "-": ring("-"),
  "*": ring("*"),
  widen: ({ operand, lane }) => widen(operand(0), lane),
  // Both are exact doubles, so the quotient is correctly rounded.
  decimalToDouble: ({ operand, setting }) => over(widen(operand(0), "f64"), power(setting(1))),
  toDecimal({ call, operand, setting, lane }) {
    if (call.traits.returnsNull) return unsupported();
    return arithmetic("*", widen(operand(0), lane), constant(lane, power(scaleOf(call.type) - setting(1))));
  },
  fitDecimal(site) {
    const digits = scaleOf(site.call.type) - site.setting(1);
    const { precision = 0 } = site.call.type as { precision?: number };
    if (digits === 0 && precision >= LONG_DIGITS) return widen(site.operand(0), site.lane);
    return whole(({ exact }) => rescaled(exact(0), digits, "HALF_UP"))(site);
  },
  roundDecimal: whole(({ exact, setting }) =>
    setting(2) < 0 ? unsupported() : rescaled(exact(0), setting(2) - setting(1), setting(4)),
  ),
  toInteger: whole(({ exact, call }) => quotient(exact(0), power(scaleOf(call.args[0].type)))),
  isNaN: ({ operand }) => compare("=", operand(0), Number.NaN),
  nonZero({ operand, lane }) {
    const value = operand(0);
    return guard(compare("=", value, constant(lane, 0)), value);
  },
  nullIfZero({ operand, lane }) {
    const value = operand(0);
    return choose(compare("=", value, constant(lane, 0)), constant(lane, null), value);
  },
  abs: ({ exact, lane }) => narrow(unary("abs", exact(0)), lane),
  sqrt: ({ operand }) => unary("sqrt", operand(0)),
  floor: whole(({ operand }) => unary("floor", operand(0))),
  ceil: whole(({ operand }) => unary("ceil", operand(0))),
  // As `roundDouble`, which has the reasons.
  round({ operand, setting }) {
    if (setting<RoundingMode>(2) !== "HALF_UP") return unsupported();
    const [value, factor] = [operand(0), power(setting(1))];
    const size = unary("abs", value);
    const below = unary("floor", within(times(size, factor), 1e13));
    const rounded = over(choose(compare("<", size, over(plus(below, 0.5), factor)), below, plus(below, 1)), factor);
    return choose(compare("<", value, 0), minus(0, rounded), rounded);
  },
  quotient: whole(({ exact }) => quotient(exact(0), exact(1))),
  floorDivide: whole(({ exact }) => floorDivide(exact(0), exact(1))),
  remainder: whole(({ exact }) => minus(exact(0), times(quotient(exact(0), exact(1)), exact(1)))),
  pmod: whole(({ exact, setting }) =>
    setting(1) > 0 && setting(1) < 2 ** 30 ? floorModulo(exact(0), setting(1)) : unsupported(),
  ),
  greatest: extreme(true),
  least: extreme(false),

  year: datePart("year"),
  quarter: datePart("quarter"),
  month: datePart("month"),
  day: datePart("day"),
  dayOfYear: datePart("dayOfYear"),
  lastDay: datePart("lastDay"),
  weekday: whole(({ exact }) => weekday(exact(0))),
  dayOfWeek: whole(({ exact }) => plus(weekday(exact(0), 1), 1)),
  week: whole(({ exact }) => isoWeek(exact(0))),
  addMonths: whole(({ civil, exact }) => civil(exact(0)).plusMonths(exact(1))),
  truncateDate: whole((site) => startOf(site.exact(0), site.setting(1), site)),
  hour: timePart(MICROS_PER_HOUR, 24),
  minute: timePart(MICROS_PER_MINUTE, 60),
  second: timePart(MICROS_PER_SECOND, 60),
  dateOf: whole((site) => floorDivide(local(site), MICROS_PER_DAY)),
  midnight: whole((site) => plus(times(site.exact(0), MICROS_PER_DAY), -offsetOf(site))),
  toLocal: whole(local),
  toInstant: whole((site) => plus(site.exact(0), -offsetOf(site))),
  addTime: inFixedZone(ring("+")),
  subtractTimes: inFixedZone(ring("-")),
  truncateTimestamp: whole((site) => {
    const unit = site.setting<DatetimeUnit>(0);
    const size = unit.of === "micros" ? unit.size || unsupported() : MICROS_PER_DAY;
    const count = floorDivide(local(site, 1), size);
    const isByCalendar = unit.of === "months" || (unit.of === "days" && unit.size > 1);
    return plus(times(isByCalendar ? startOf(count, unit, site) : count, size), -offsetOf(site));
  }),
};
