import * as Conditions from "../errors/conditions.js";
import { abbreviate, SqlError } from "../errors/sql-error.js";
import { typeName } from "../runtime/type-shape.js";
import type { Expr } from "../tree/expr.js";
import { isOrderable, widerType } from "../types/coercion.js";
import { type DataType, VOID } from "../types/data-type.js";
import { castTo } from "./cast.js";
import type { CallContext } from "./declare.js";

type Context = Pick<CallContext, "name" | "settings">;

/** Casts the expressions to the one type that holds them all. */
export function unify(exprs: readonly Expr[], context: Context, widen = widerType): { args: Expr[]; type: DataType } {
  const { settings } = context;
  const types = exprs.map((expr) => expr.type);
  const type = types.length === 0 ? VOID : widen(types, settings.ansi, settings.caseSensitive);
  if (!type) throw differentTypes(context.name, types);
  return { args: exprs.map((expr) => castTo(expr, type, settings)), type };
}

export function typeMismatch(subclass: string, reason: string): SqlError {
  return new SqlError(Conditions.DATATYPE_MISMATCH, reason, { subclass });
}

export function differentTypes(name: string, types: readonly DataType[], subclass = "DATA_DIFF_TYPES"): SqlError {
  const names = abbreviate([...new Set(types.map(typeName))].join(" and "), 300);
  return typeMismatch(subclass, `\`${name}\` finds no common type for ${names}. Cast the values to one type.`);
}

export function requireOrderable(type: DataType, name: string): void {
  if (isOrderable(type)) return;
  const advice = type.kind === "variant" ? "Cast it first, as in event:plan::string." : "Compare their parts instead.";
  const reason = `\`${name}\` cannot compare values of the type ${typeName(type)}. ${advice}`;
  throw typeMismatch("INVALID_ORDERING_TYPE", reason);
}
