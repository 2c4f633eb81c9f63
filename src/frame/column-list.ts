import { type NamedExpr, Scope } from "../analyzer/scope.js";
import { type Chain, extended, itemsOf } from "./chain.js";

/**
 * A relation's columns, as those of the last select list and the edits since. An edit takes the scope over from the
 * list before it, so it costs the same however wide the relation is. A list that has lost its scope makes another.
 */
export class ColumnList {
  private readonly makeBase: () => Scope;
  private readonly edits: Chain<(scope: Scope) => void>;
  private ownScope: Scope | undefined;

  private constructor(makeBase: () => Scope, edits: ColumnList["edits"], scope?: Scope) {
    this.makeBase = makeBase;
    this.edits = edits;
    this.ownScope = scope;
  }

  static of(columns: readonly NamedExpr[], caseSensitive: boolean, table?: string): ColumnList {
    return new ColumnList(() => new Scope(columns, caseSensitive, table), undefined);
  }

  /** It is good until the next call of `edited`. */
  get scope(): Scope {
    this.ownScope ??= this.rebuilt();
    return this.ownScope;
  }

  /** It keeps no scope, since a chain's history holds all its lists. */
  get all(): NamedExpr[] {
    return (this.ownScope ?? this.rebuilt()).columns;
  }

  edited(edit: (scope: Scope) => void): ColumnList {
    const { scope } = this;
    this.ownScope = undefined;
    edit(scope);
    return new ColumnList(this.makeBase, extended(this.edits, [edit]), scope);
  }

  /** A scope that is the caller's own. */
  rebuilt(): Scope {
    const scope = this.makeBase();
    for (const edit of itemsOf(this.edits)) edit(scope);
    return scope;
  }
}
