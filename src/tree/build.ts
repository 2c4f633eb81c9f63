import type { Value } from "../runtime/values.js";
import { BOOLEAN, type DataType, OPAQUE, type StructField, VOID } from "../types/data-type.js";
import type {
  Body,
  Branch,
  Call,
  Expr,
  Lambda,
  Literal,
  Loop,
  Path,
  PathStep,
  Place,
  StateRead,
  Traits,
  Variable,
} from "./expr.js";

// Nodes start with an empty span, because V8 is slow to add a property to a copy.
export function literal(value: Value, type: DataType): Literal {
  return {
    kind: "literal",
    type,
    nullable: value === null,
    throws: false,
    volatile: false,
    constant: true,
    value,
    span: undefined,
  };
}

export const NULL = literal(null, VOID);
export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

/** Hands a runtime function something known at compile time: a flag, a name, a DataType, or plain data made of those. */
export function data(value: NonNullable<unknown>): Literal {
  return { kind: "literal", type: OPAQUE, nullable: false, throws: false, volatile: false, constant: true, value };
}

/** Hands a runtime function the call's `RunState`, for the limits or the clock. */
export const STATE: StateRead = {
  kind: "state",
  type: OPAQUE,
  nullable: false,
  throws: false,
  volatile: false,
  constant: true,
};

export function columnRead(field: StructField, ordinal: number, type: DataType): Expr {
  const { nullable } = field;
  return {
    kind: "column",
    type,
    nullable,
    throws: false,
    volatile: false,
    constant: false,
    field,
    ordinal,
    span: undefined,
  };
}

export function variable(type: DataType, nullable: boolean, definition?: Expr): Variable {
  const constant = definition !== undefined;
  return { kind: "variable", type, nullable, throws: false, volatile: false, constant, id: Symbol(), definition };
}

/** A body that can return null must say whether it does. */
export type TraitsFor<B extends Body> =
  null extends ReturnType<B> ? [traits: Traits & { readonly returnsNull: boolean }] : [traits?: Traits];

/** Calls a runtime function. Unless the traits say otherwise, it may throw, and it never sees or returns a NULL. */
export function invoke<B extends Body>(body: B, args: readonly Expr[], type: DataType, ...traits: TraitsFor<B>): Call {
  return call(body, args, type, traits[0] ?? {});
}

export function call(body: Body, args: readonly Expr[], type: DataType, traits: Traits, span?: Call["span"]): Call {
  return {
    kind: "call",
    type,
    nullable: traits.returnsNull === true || (!traits.acceptsNulls && args.some(isNullable)),
    throws: traits.throws !== false || args.some(canThrow),
    volatile: traits.volatile === true || args.some(isVolatile),
    constant: !traits.volatile && !traits.perCall && args.every(isConstant),
    body,
    args,
    traits,
    span,
  };
}

/**
 * Builds something costly for another call to use: a compiled pattern, a formatter, a zone, a comparator.
 * With constant arguments it runs once for the kernel. Otherwise it runs whenever they differ from the row before.
 * Either way its error is raised only by a row that reaches it.
 */
export function prepare(body: (...args: never[]) => NonNullable<unknown>, ...args: readonly Expr[]): Call {
  return call(body, args, OPAQUE, { prepared: true });
}

export function logical(kind: "and" | "or", args: readonly Expr[]): Expr {
  if (args.length === 1) return args[0];
  const { throws, volatile, constant } = effects(args);
  return { kind, type: BOOLEAN, nullable: args.some(isNullable), throws, volatile, constant, args, span: undefined };
}

export function isNull(child: Expr): Expr {
  return { kind: "isNull", type: BOOLEAN, nullable: false, ...effects([child]), child };
}

/** All results must have `type`, nested nullability aside. */
export function caseWhen(branches: readonly Branch[], otherwise: Expr, type: DataType = otherwise.type): Expr {
  const nullable = otherwise.nullable || branches.some((branch) => branch.result.nullable);
  const children = [...branches.flatMap((branch) => [branch.when, branch.result]), otherwise];
  return { kind: "case", type, nullable, ...effects(children), branches, otherwise };
}

export function ifElse(when: Expr, result: Expr, otherwise: Expr): Expr {
  return caseWhen([{ when, result }], otherwise, result.type);
}

export function coalesce(args: readonly Expr[], type: DataType = args[0].type): Expr {
  const { throws, volatile, constant } = effects(args);
  return {
    kind: "coalesce",
    type,
    nullable: args.every(isNullable),
    throws,
    volatile,
    constant,
    args,
    span: undefined,
  };
}

/** True where the condition is true, and false where it is false or NULL. */
export function isTrue(condition: Expr): Expr {
  return condition.nullable ? coalesce([condition, FALSE]) : condition;
}

export function bind(bound: Variable, value: Expr, body: Expr, strict = false): Expr {
  const nullable = body.nullable || (strict && value.nullable);
  return { kind: "let", type: body.type, nullable, ...effects([value, body]), variable: bound, value, body, strict };
}

/** Evaluates `value` first and once. If it is NULL, so is the result. */
export function unlessNull(value: Expr, use: (value: Expr) => Expr): Expr {
  if (!value.nullable && (value.kind === "literal" || value.kind === "variable")) return use(value);
  const bound = variable(value.type, false);
  return bind(bound, value, use(bound), true);
}

/** Whether the step gives what lies at its place, rather than taking that. */
export function reachesPlace(step: PathStep): boolean {
  return step !== "whole" && step !== "size" && step !== "has" && step !== "keys" && step !== "keyCount";
}

export function path(step: PathStep, place: Place, args: readonly Expr[], type: DataType): Path {
  const nullable = step === "entry" || (reachesPlace(step) && place.nullable) || args.some(isNullable);
  return {
    kind: "path",
    type,
    nullable,
    ...effects(args),
    constant: false,
    step,
    place,
    args,
    span: place.column.span,
  };
}

export function loop(parts: Omit<Loop, keyof Expr>): Loop {
  const { index, accumulator, count, initial, step, until, stepCost } = parts;
  const { type, nullable } = accumulator;
  const { throws, volatile } = effects([count, initial, step]);
  return {
    kind: "loop",
    type,
    nullable,
    throws,
    volatile,
    constant: false,
    index,
    accumulator,
    count,
    initial,
    step,
    until,
    stepCost,
  };
}

/** Evaluates `value` first and once, however often `use` refers to it. Any rewrite that needs an operand twice uses this. */
export function share(value: Expr, use: (value: Expr) => Expr): Expr {
  if (value.kind === "literal" || value.kind === "column" || value.kind === "variable") return use(value);
  const bound = variable(value.type, value.nullable, value.constant ? value : undefined);
  return bind(bound, value, use(bound));
}

/** `share` for several values, evaluated in order. */
export function shareAll(values: readonly Expr[], use: (values: readonly Expr[]) => Expr): Expr {
  const from = (bound: readonly Expr[]): Expr =>
    bound.length === values.length ? use(bound) : share(values[bound.length], (value) => from([...bound, value]));
  return from([]);
}

export function lambda(parameters: readonly Variable[], body: Expr): Lambda {
  return { kind: "lambda", type: OPAQUE, nullable: false, ...effects([body]), constant: false, parameters, body };
}

/** Turns the child's errors into NULL. To let the errors of its operands through, bind them outside with `shareAll`. */
export function attempt(child: Expr): Expr {
  return { kind: "attempt", type: child.type, nullable: true, ...effects([child]), child };
}

/** The same value under another type with the same representation, such as another collation. */
export function retype(expr: Expr, type: DataType): Expr {
  return expr.type === type ? expr : { ...expr, type };
}

/** Declares a result nullable although it never is NULL, where Spark does. */
export function asNullable(expr: Expr): Expr {
  return expr.nullable ? expr : { ...expr, nullable: true };
}

const isNullable = (expr: Expr): boolean => expr.nullable;
const canThrow = (expr: Expr): boolean => expr.throws;
const isVolatile = (expr: Expr): boolean => expr.volatile;
const isConstant = (expr: Expr): boolean => expr.constant;

function effects(children: readonly Expr[]): Pick<Expr, "throws" | "volatile" | "constant"> {
  return { throws: children.some(canThrow), volatile: children.some(isVolatile), constant: children.every(isConstant) };
}
