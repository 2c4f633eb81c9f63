import { Analyzer } from "../analyzer/analyzer.js";
import { Scope } from "../analyzer/scope.js";
import { SqlError } from "../errors/sql-error.js";
import type { Config } from "../execution/options.js";
import { isLargeLiteral } from "../limits/scans.js";
import { printSql } from "../syntax/printer.js";
import type { Syntax } from "../syntax/tree.js";
import { mapChildren } from "../syntax/walk.js";
import { literal } from "../tree/build.js";
import type { Expr, Literal } from "../tree/expr.js";
import { INT, STRING } from "../types/data-type.js";
import type { Request } from "./build.js";

const NO_COLUMNS = /* @__PURE__ */ new Scope([], false);

/** Stands for the scalar at `position`, and is named after its type. */
export type Marker = Syntax & { readonly position?: number };

/** The scalars among a call's parameters, those inside arrays, maps and structs included. */
export class Scalars {
  readonly written: Syntax[] = [];
  readonly literals: Literal[] = [];
  /** All that there is to the parameters but the scalars' values. */
  readonly signature: string = "";
  private readonly blanks: [name: string, value: Syntax][] = [];

  constructor({ config, params }: Request) {
    for (const [name, value] of params ?? []) {
      const blank = this.blanked(value, config);
      this.blanks.push([name, blank]);
      const text = blank !== value && blank.kind === "parameter" ? blank.name : printSql(blank);
      this.signature += `${this.literals.length} ${name.length} ${text.length} ${name}${text}`;
    }
  }

  /** The parameters' values, with a marker for each scalar. */
  blankValues(): Map<string, Syntax> {
    return new Map(this.blanks);
  }

  /** What the signature leaves out. */
  values(): string {
    let joined = "";
    for (const written of this.written) {
      const text = written.kind === "string" ? written.value : printSql(written);
      joined += ` ${text.length} ${text}`;
    }
    return joined;
  }

  private blanked(syntax: Syntax, config: Config): Marker {
    const scalar = scalarOf(syntax, config);
    if (scalar?.kind !== "literal" || scalar.nullable || isLargeLiteral(scalar))
      return mapChildren(syntax, (child) => this.blanked(child, config));
    this.written.push(syntax);
    return { kind: "parameter", name: scalar.type.sql(), position: this.literals.push(scalar) - 1 };
  }
}

function scalarOf(syntax: Syntax, config: Config): Expr | undefined {
  const { kind } = syntax;
  // The two commonest need no analyzer.
  if (kind === "string") return literal(syntax.value, STRING);
  if (kind === "number" && syntax.suffix === "" && /^-?\d{1,9}$/.test(syntax.digits))
    return literal(Number(syntax.digits) | 0, INT);
  if (kind !== "number" && kind !== "typed" && kind !== "binary") return undefined;
  return unlessRefused(() => new Analyzer(config).resolve(syntax, NO_COLUMNS));
}

/** The kernel with the values as literals raises the error, or finds that no row can reach it. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
