import { bind, coalesce, FALSE, isNull, path, retype, variable } from "../../tree/build.js";
import type { Call, Expr, Lambda, Let, Literal, Place } from "../../tree/expr.js";
import { childrenOf, mapChildren, withChildren } from "../../tree/walk.js";
import { BOOLEAN, type DataType, INT, OPAQUE } from "../../types/data-type.js";
import { innerTypes, isNested } from "../../types/predicates.js";
import { isLiteral } from "../logic.js";
import { hasPlainKeys, partOf } from "./access.js";
import {
  aggregate,
  contains,
  countItems,
  extreme,
  materialize,
  position,
  quantify,
  transformKeys,
  zipMaps,
} from "./consumers.js";
import { type Operand, type Rewriter, reach, wholeOf } from "./operand.js";
import { isStage } from "./sequence.js";

/**
 * Turns accesses to nested columns into paths, and functions that go through a collection into loops.
 * It decides which of a row's values are checked, and so runs whether or not the optimizer has.
 */
export function readInPlace(root: Expr): Expr {
  return new InPlace().value(root);
}

class InPlace implements Rewriter {
  private readonly bound = new Map<symbol, Operand>();

  readonly value = (expr: Expr): Expr => (expr.kind === "column" ? expr : wholeOf(this.operand(expr), expr.type));

  readonly apply = ({ parameters, body }: Lambda, args: readonly Operand[]): Operand => {
    for (const [i, { id }] of parameters.entries()) this.bound.set(id, args[i]);
    return this.operand(body);
  };

  readonly operand = (expr: Expr): Operand => {
    const operand = this.rewrite(expr);
    return operand.place || operand.expr.type === expr.type ? operand : { expr: retype(operand.expr, expr.type) };
  };

  private rewrite(expr: Expr): Operand {
    if (expr.constant) return { expr };
    switch (expr.kind) {
      case "column": {
        const { dataType: type, nullable } = expr.field;
        return isNested(type)
          ? reach("root", { column: expr, route: [], type, nullable, isFixed: true }, [expr], type)
          : { expr };
      }
      case "variable":
        return this.bound.get(expr.id) ?? { expr };
      case "let":
        return this.let(expr);
      case "isNull": {
        const child = this.operand(expr.child).expr;
        return { expr: child === expr.child ? expr : isNull(child) };
      }
      case "case":
        return this.choice(expr, childrenOf(expr), (i) => i % 2 === 1 || i === 2 * expr.branches.length);
      case "coalesce": {
        const [test, otherwise] = expr.args;
        if (expr.args.length > 2 || !otherwise || !isLiteral(otherwise, false) || !isForm(test))
          return this.choice(expr, expr.args, () => true);
        return { expr: coalesce([wholeOf(this.call(test, true), test.type), FALSE]) };
      }
      case "call":
        if (isForm(expr)) return this.call(expr, false);
    }
    return { expr: mapChildren(expr, this.value) };
  }

  /** A choice between handles of one place is a handle of that place. Between other things, it takes them whole. */
  private choice(node: Expr, children: readonly Expr[], isResult: (index: number) => boolean): Operand {
    if (!isNested(node.type)) return { expr: mapChildren(node, this.value) };
    const operands = children.map(this.operand);
    const results = operands.filter(({ expr }, i) => isResult(i) && !isLiteral(expr, null));
    const place = results[0]?.place;
    const nameOf = (other?: Place): string => `${other?.column.ordinal} ${other?.route}`;
    if (!place || results.some((result) => nameOf(result.place) !== nameOf(place))) {
      return {
        expr: withChildren(
          node,
          operands.map((operand, i) => wholeOf(operand, children[i].type)),
        ),
      };
    }
    const handles = operands.map(({ expr }, i) => (isResult(i) ? retype(expr, OPAQUE) : expr));
    return { expr: withChildren(retype(node, OPAQUE), handles), place: { ...place, isFixed: false } };
  }

  private let(node: Let): Operand {
    const value = this.operand(node.value);
    const bound = value.place ? variable(value.expr.type, value.expr.nullable) : node.variable;
    if (value.place) this.bound.set(node.variable.id, { expr: bound, place: value.place });
    const body = this.operand(node.body);
    if (value.expr === node.value && body.expr === node.body) return { expr: node };
    return { expr: bind(bound, value.expr, body.expr), place: body.place };
  }

  private call(node: Call, nullIsFalse: boolean): Operand {
    const [first] = node.args;
    switch (node.traits.nested) {
      case "size":
        if (isStage(first)) return { expr: countItems(first, this) };
        return this.onInput(node, ({ expr, place }) => ({ expr: path("size", place, [expr], INT) }));
      case "contains":
        return { expr: this.keyTest(node) ?? contains(node, this, nullIsFalse) };
      case "quantify":
        return { expr: quantify(node, this, nullIsFalse) };
      case "position":
      case "extreme":
      case "aggregate":
      case "transformKeys":
      case "zipMaps":
        return { expr: LOOPS[node.traits.nested](node, this) };
      default:
        if (!isStage(node as Expr)) return this.onInput(node, ({ expr, place }) => partOf(node, expr, place, this));
        // The keys or values of a map that is held are there already.
        if (node.traits.gives && !this.declaredType(first)) return { expr: mapChildren(node, this.value) };
        return { expr: materialize(node, this) };
    }
  }

  /** The call stays as it is unless its collection lies in the input. */
  private onInput(node: Call, inPlace: (handle: { expr: Expr; place: Place }) => Operand): Operand {
    const [first, ...rest] = node.args;
    const { expr, place } = this.operand(first);
    return place ? inPlace({ expr, place }) : { expr: withChildren(node, [expr, ...rest.map(this.value)]) };
  }

  /** A search among a map's keys needs no loop if the input can look the key up. */
  private keyTest({ args: [keys, key] }: Call): Expr | undefined {
    if (!isForm(keys) || keys.traits.nested !== "keys") return undefined;
    const [map] = keys.args;
    const declared = this.declaredType(map);
    if (!declared || !hasPlainKeys(map.type, declared)) return undefined;
    const { expr, place } = this.operand(map);
    return place && path("has", place, [expr, this.value(key)], BOOLEAN);
  }

  /** For a chain of accesses that starts in the input: the type that the schema gives its end. It rewrites nothing. */
  private declaredType(expr: Expr): DataType | undefined {
    if (expr.kind === "column") return expr.field.dataType;
    if (expr.kind === "variable") return this.bound.get(expr.id)?.place?.type;
    if (!isForm(expr) || !ACCESSES.has(expr.traits.nested as string)) return undefined;
    const base = this.declaredType(expr.args[0]);
    return base && innerTypes(base).at(base.kind === "struct" ? ((expr.args[1] as Literal).value as number) : -1);
  }
}

const LOOPS = { position, extreme, aggregate, transformKeys, zipMaps };
const ACCESSES = new Set(["field", "item", "itemOrNull", "elementAt", "elementAtOrNull", "lookup"]);

function isForm(expr: Expr): expr is Call {
  return expr.kind === "call" && expr.traits.nested !== undefined && !expr.constant;
}
