import { type Input, type Lane, type Lanes, laneOfStorage, type Storage } from "../../../codegen/simd/lanes.js";
import { SAFE_DIGITS } from "../../runtime/numbers/decimal.js";
import { fitsLong } from "../../runtime/numbers/long.js";
import type { Call, ColumnRead, Expr, Literal } from "../../tree/expr.js";
import type { DataType } from "../../types/data-type.js";
import type { BatchColumn, BatchLayout } from "./layout.js";

const LANES: Partial<Record<DataType["kind"], Lane>> = {
  boolean: "bool",
  tinyint: "i32",
  smallint: "i32",
  int: "i32",
  date: "i32",
  yearMonthInterval: "i32",
  bigint: "i64",
  decimal: "i64",
  timestamp: "i64",
  timestamp_ntz: "i64",
  dayTimeInterval: "i64",
  float: "f64",
  double: "f64",
};

const STORAGES: Readonly<Record<string, Storage>> = {
  Int8Array: "i8",
  Uint8Array: "u8",
  Uint8ClampedArray: "u8",
  Int16Array: "i16",
  Uint16Array: "u16",
  Int32Array: "i32",
  Uint32Array: "u32",
  Float32Array: "f32",
  Float64Array: "f64",
};

// Every i64 has fewer digits than this.
const LONG_DIGITS = 19;
const MAX_NODES = 200;

/** Thrown, and caught in this file, at the first node that has no SIMD form. */
const UNSUPPORTED = Symbol("unsupported");

function unsupported(): never {
  throw UNSUPPORTED;
}

/** What to copy into the SIMD memory for an input: a column's values, or the results of a test on its dictionary. */
export interface Feed {
  readonly column: BatchColumn;
  readonly test?: Expr;
}

export interface Vectorized {
  readonly lanes: Lanes;
  readonly feeds: ReadonlyMap<Input, Feed>;
}

/** Undefined unless the whole tree has a SIMD form on columns of this layout. */
export function vectorize(expr: Expr, layout: BatchLayout): Vectorized | undefined {
  const translator = new Translator(layout);
  try {
    const lanes = translator.translate(expr);
    return translator.feeds.size > 0 ? { lanes, feeds: translator.feeds } : undefined;
  } catch (error) {
    if (error === UNSUPPORTED) return undefined;
    throw error;
  }
}

const constant = (lane: Lane, value: boolean | number | bigint | null): Lanes => ({ form: "constant", lane, value });
const compare = (operator: "=" | "<" | "<=", left: Lanes, right: Lanes): Lanes =>
  left.lane === "bool" ? unsupported() : { form: "compare", lane: "bool", operator, left, right };
const choose = (condition: Lanes, ifTrue: Lanes, otherwise: Lanes): Lanes => ({
  form: "choose",
  lane: ifTrue.lane,
  condition,
  ifTrue,
  otherwise,
});
const logical = (form: "and" | "or", operands: readonly Lanes[]): Lanes =>
  operands.reduce((left, right) => ({ form, lane: "bool", left, right }));
const isNull = (child: Lanes): Lanes => ({ form: "isNull", lane: "bool", child });

function widen(child: Lanes, lane: Lane): Lanes {
  if (child.lane === lane) return child;
  if (child.lane === "bool" || child.lane === "f64" || lane === "i32" || lane === "bool") return unsupported();
  return { form: "widen", lane, child };
}

function arithmetic(operator: "+" | "-" | "*" | "/", left: Lanes, right: Lanes, wraps = false): Lanes {
  if (operator === "*" && left.lane === "i64") {
    if (right.form === "constant" && right.value === 1) return left;
    // Processors seldom multiply 64-bit lanes, and none reports overflow, so the product is taken in doubles.
    return { form: "narrow", lane: "i64", child: arithmetic("*", asFactor(left), asFactor(right)) };
  }
  return { form: "arithmetic", lane: left.lane, operator, left, right, wraps };
}

/** An i64 as an exact f64. Each operand is below 2^51 or gives up, so one sum of two cannot round. */
function asFactor(node: Lanes): Lanes {
  if (node.form !== "arithmetic") return asDouble(node);
  return arithmetic(node.operator, asDouble(node.left), asDouble(node.right));
}

function asDouble(node: Lanes): Lanes {
  if (node.form === "constant" && Math.abs(Number(node.value)) < 2 ** 51) return constant("f64", node.value);
  return widen(node.form === "widen" ? node.child : node, "f64");
}

class Translator {
  readonly feeds = new Map<Input, Feed>();
  private readonly known = new Map<BatchColumn | symbol, Lanes>();
  private readonly layout: BatchLayout;
  private nodes = 0;

  constructor(layout: BatchLayout) {
    this.layout = layout;
  }

  readonly translate = (expr: Expr): Lanes => {
    const { translate } = this;
    const lane = LANES[expr.type.kind];
    if (!lane || ++this.nodes > MAX_NODES) return unsupported();
    const dictionary = this.layout.dictionaryBehind(expr);
    if (dictionary) return lane === "bool" && !expr.nullable ? this.lookup(expr, dictionary) : unsupported();
    switch (expr.kind) {
      case "literal": {
        const value = expr.value as boolean | number | bigint | null;
        return typeof value !== "bigint" || fitsLong(value) ? constant(lane, value) : unsupported();
      }
      case "column":
        return this.column(expr, lane);
      case "variable":
        return this.known.get(expr.id) ?? unsupported();
      case "let": {
        const value = translate(expr.value);
        this.known.set(expr.variable.id, value);
        // The value is evaluated even if no branch that is taken uses it, and so is its error.
        const unless = logical("and", [isNull(value), constant("bool", false)]);
        return { form: "guard", lane, unless, value: translate(expr.body) };
      }
      case "and":
      case "or":
        return logical(expr.kind, expr.args.map(translate));
      case "isNull":
        return isNull(translate(expr.child));
      case "case":
        return expr.branches.reduceRight(
          (rest, { when, result }) => choose(translate(when), translate(result), rest),
          translate(expr.otherwise),
        );
      case "coalesce":
        return expr.args.map(translate).reduceRight((rest, first) => choose(isNull(first), rest, first));
      case "call":
        return this.call(expr, lane);
      default:
        return unsupported();
    }
  };

  private call({ args, traits, type }: Call, lane: Lane): Lanes {
    const operand = (index: number): Lanes => this.translate(args[index]);
    const setting = (index: number): number => (args[index] as Literal).value as number;
    switch (traits.lanes) {
      case "+":
      case "-":
      case "*":
        return arithmetic(traits.lanes, widen(operand(0), lane), widen(operand(1), lane));
      case "widen":
        return widen(operand(0), lane);
      case "decimalToDouble":
        // Both are exact doubles, so the quotient is correctly rounded.
        return setting(1) > SAFE_DIGITS
          ? unsupported()
          : arithmetic("/", widen(operand(0), lane), constant(lane, 10 ** setting(1)));
      case "toDecimal": {
        const shift = type.kind === "decimal" && !traits.returnsNull ? type.scale - setting(1) : -1;
        return shift < 0 || shift > SAFE_DIGITS
          ? unsupported()
          : arithmetic("*", widen(operand(0), lane), constant(lane, 10 ** shift));
      }
      case "fitDecimal":
        return setting(1) === setting(3) && setting(2) >= LONG_DIGITS ? operand(0) : unsupported();
      case "isNaN":
        return compare("=", operand(0), constant("f64", Number.NaN));
      case "nonZero":
      case "nullIfZero": {
        const value = operand(0);
        const isZero = compare("=", value, constant(lane, 0));
        return traits.lanes === "nullIfZero"
          ? choose(isZero, constant(lane, null), value)
          : { form: "guard", lane, unless: isZero, value };
      }
    }
    const { operator } = traits;
    // An i64 product is only exact while small, so it never claims to wrap.
    const wraps = traits.throws === false && !(lane === "i64" && operator === "*");
    switch (operator) {
      case "not":
        return { form: "not", lane, child: operand(0) };
      case "=":
      case "<":
      case "<=":
        return compare(operator, operand(0), operand(1));
      case ">":
      case ">=":
        return compare(operator === ">" ? "<" : "<=", operand(1), operand(0));
      case "inList": {
        const value = operand(0);
        return logical(
          "or",
          args.slice(1).map((item) => compare("=", value, this.translate(item))),
        );
      }
      case "+":
      case "-":
      case "*":
      case "/":
        return type.kind === "float" ? unsupported() : arithmetic(operator, operand(0), operand(1), wraps);
      case "negate":
        return arithmetic("-", constant(lane, lane === "f64" ? -0 : 0), operand(0), wraps);
      default:
        return unsupported();
    }
  }

  private column(expr: ColumnRead, lane: Lane): Lanes {
    const column = this.layout.column(expr);
    const { factor = 1, divisor = 1, unsigned, hasValidity, slot } = column;
    if (unsigned || divisor !== 1 || (hasValidity && !slot.nullable)) return unsupported();
    const stored = widen(this.stored(column), lane);
    return factor === 1 ? stored : arithmetic("*", stored, constant(lane, factor));
  }

  private stored(column: BatchColumn): Lanes {
    const known = this.known.get(column);
    if (known) return known;
    const { encoding, stride, arrayClass = "", hasValidity } = column;
    const wide = stride === 2 ? "i64" : stride === 4 ? "i128" : undefined;
    // Only small dictionaries get here, so the sign of their keys makes no difference.
    const numbers = encoding === "dictionary" && arrayClass === "Uint32Array" ? "i32" : STORAGES[arrayClass];
    const storage = (encoding === "bits" ? "bit" : encoding === "words" ? wide : numbers) ?? unsupported();
    const input: Input = { storage, hasValidity };
    const node: Lanes = { form: "input", lane: laneOfStorage(storage), input };
    this.feeds.set(input, { column });
    this.known.set(column, node);
    return node;
  }

  private lookup(test: Expr, column: BatchColumn): Lanes {
    const key = this.stored(column);
    if (column.entries !== "few" || key.lane !== "i32") return unsupported();
    const table: Input = { storage: "table", hasValidity: false };
    this.feeds.set(table, { column, test });
    return { form: "lookup", lane: "bool", key, table };
  }
}
