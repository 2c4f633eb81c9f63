import * as Conditions from "../errors/conditions.js";
import { SqlError } from "../errors/sql-error.js";

export function unsupportedOperation(method: string): SqlError {
  return new SqlError(
    Conditions.UNSUPPORTED_FEATURE,
    `\`${method}\` is not supported: this engine works on one row at a time, and has no joins, grouping, sorting or windows. Collect the rows and do it in JavaScript.`,
  );
}
