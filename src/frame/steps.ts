import { loadRowSlot, makeRowSlots, storeRowSlot } from "../runtime/row-slots.js";
import { bind, call, caseWhen, literal, logical, TRUE, variable } from "../tree/build.js";
import type { Expr, Variable } from "../tree/expr.js";
import { mapChildren, visit } from "../tree/walk.js";
import { BOOLEAN, INT, OPAQUE } from "../types/data-type.js";

/** A chain of DataFrame operations comes down to these: name a value, or drop the rows for which a test is false. */
export type Step =
  | { readonly kind: "bind"; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: "keep"; readonly condition: Expr };

type Binding = Extract<Step, { kind: "bind" }>;

/** Each step nests the rest of the chain one level deeper. Past this many, the stack matters more than speed. */
const MAX_NESTED_STEPS = 200;

/** One tree for the whole chain: the row that `assemble` builds from the columns, or NULL if the row is dropped. */
export function fuseRows(steps: readonly Step[], columns: readonly Expr[], assemble: (columns: Expr[]) => Expr): Expr {
  const output = assemble(inlineOutputs(steps, columns));
  const ordered = schedule(steps, output);
  if (ordered.length > MAX_NESTED_STEPS) return fuseFlat(ordered, output, literal(null, output.type));
  return ordered.reduceRight((rest, step) => {
    if (step.kind === "bind") return bind(step.variable, step.value, rest);
    return caseWhen([{ when: step.condition, result: rest }], literal(null, rest.type));
  }, output);
}

/** One tree for the whole chain: whether the row is kept. */
export function fuseTests(steps: readonly Step[]): Expr {
  const ordered = schedule(steps, TRUE);
  if (ordered.length > MAX_NESTED_STEPS) return fuseFlat(ordered, TRUE, literal(false, BOOLEAN));
  return ordered.reduceRight((rest: Expr, step) => {
    if (step.kind === "bind") return bind(step.variable, step.value, rest);
    return rest === TRUE ? step.condition : logical("and", [step.condition, rest]);
  }, TRUE);
}

/** The steps as one AND, with values in an array. Its calls are volatile, so that no rewrite moves them. */
function fuseFlat(steps: readonly Step[], output: Expr, dropped: Expr): Expr {
  const slots = variable(OPAQUE, false);
  const indexes = new Map<symbol, number>();
  const traits = { volatile: true, throws: false };
  const withLoads = (expr: Expr): Expr => {
    const index = expr.kind === "variable" ? indexes.get(expr.id) : undefined;
    if (index === undefined) return mapChildren(expr, withLoads);
    return call(loadRowSlot, [slots, literal(index, INT)], expr.type, {
      ...traits,
      returnsNull: expr.nullable,
      gives: "earlier",
    });
  };
  const tests = steps.map((step) => {
    if (step.kind === "keep") return withLoads(step.condition);
    const args = [slots, literal(indexes.size, INT), withLoads(step.value)];
    indexes.set(step.variable.id, indexes.size);
    return call(storeRowSlot, args, BOOLEAN, { ...traits, acceptsNulls: true, scans: false });
  });
  const row = caseWhen([{ when: logical("and", tests), result: withLoads(output) }], dropped);
  return bind(slots, call(makeRowSlots, [], OPAQUE, traits), row);
}

/**
 * Puts each binding just before the first step that needs it, and leaves out those that none needs.
 * So a value is computed no sooner than the chain says, and only for rows that have passed the filters before its use.
 */
function schedule(steps: readonly Step[], output: Expr): Step[] {
  const waiting = new Map<symbol, Binding>();
  const ordered: Step[] = [];
  const needsOf = (expr: Expr): symbol[] => {
    const ids: symbol[] = [];
    visit(expr, (node) => node.kind === "variable" && ids.push(node.id));
    return ids.reverse();
  };
  // Depth first with a stack of its own, since each value of a long chain may need the one before it.
  const supply = (expr: Expr): void => {
    const stack: (symbol | Binding)[] = needsOf(expr);
    for (let top = stack.pop(); top; top = stack.pop()) {
      if (typeof top !== "symbol") {
        ordered.push(top);
        continue;
      }
      const binding = waiting.get(top);
      if (!binding) continue;
      waiting.delete(top);
      stack.push(binding);
      for (const id of needsOf(binding.value)) stack.push(id);
    }
  };
  for (const step of steps) {
    // A seeded rand() must see the rows that it would see in Spark, so it keeps its place.
    if (step.kind === "bind" && !step.value.volatile) {
      waiting.set(step.variable.id, step);
      continue;
    }
    supply(step.kind === "bind" ? step.value : step.condition);
    ordered.push(step);
  }
  supply(output);
  return ordered;
}

/** A value that only its own output column uses needs no variable, which keeps a wide select from nesting deeply. */
function inlineOutputs(steps: readonly Step[], columns: readonly Expr[]): Expr[] {
  const uses = new Map<symbol, number>();
  const values = new Map<symbol, Expr>();
  const count = (expr: Expr): void =>
    visit(expr, (node) => node.kind === "variable" && uses.set(node.id, (uses.get(node.id) ?? 0) + 1));
  columns.forEach(count);
  for (const step of steps) {
    count(step.kind === "bind" ? step.value : step.condition);
    if (step.kind === "bind" && !step.value.volatile) values.set(step.variable.id, step.value);
  }
  return columns.map(
    (column) => (column.kind === "variable" && uses.get(column.id) === 1 && values.get(column.id)) || column,
  );
}
