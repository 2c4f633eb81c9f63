import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";
import { strictCondition } from "../functions/operators/logic.js";
import type { Expr } from "../tree/expr.js";
import type { Settings } from "../tree/settings.js";

/** Checks that an expression can be a filter. */
export function requireCondition(expr: Expr, settings: Settings): Expr {
  if (expr.type.kind === "boolean" || expr.type.kind === "void") return strictCondition(expr, { settings });
  throw new SqlError(
    Conditions.DATATYPE_MISMATCH,
    `A filter must be BOOLEAN, but this is ${expr.type.sql()}. Compare it with something.`,
    { subclass: "FILTER_NOT_BOOLEAN", span: expr.span },
  );
}
