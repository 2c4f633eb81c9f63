import type { CallSyntax, Syntax, SyntaxOf } from "../syntax/tree.js";

export type Outcome = "true" | "false" | "null" | "error";

type Judge = (condition: Syntax) => Outcome;

/** Goes down through a condition's logic for as long as one operand alone accounts for its outcome. */
export function decidingClause(condition: Syntax, outcome: Judge, isBuiltIn: (name: string) => boolean): Syntax {
  const descend = (node: Syntax): Syntax => {
    if (node.kind === "case") return into(node, chosenBranch(node, outcome));
    if (node.kind !== "call" || !isBuiltIn(node.name.toLowerCase())) return node;
    const wrapped = wrappedCondition(node);
    if (!wrapped) return into(node, decidingOperand(node, outcome));
    // `a != b is false` says more plainly what `a = b is true` does.
    const inner = descend(wrapped);
    return inner === wrapped ? node : inner;
  };
  // `FALSE is false` explains nothing.
  const into = (node: Syntax, child: Syntax | undefined): Syntax =>
    child && isCondition(child) ? descend(child) : node;
  return descend(condition);
}

export function andedClauses(condition: Syntax): Syntax[] {
  const isAnd = condition.kind === "call" && condition.name.toLowerCase() === "and";
  return isAnd ? condition.args.flatMap(andedClauses) : [condition];
}

const isCondition = ({ kind }: Syntax): boolean => kind !== "boolean" && kind !== "null" && kind !== "string";

/** The operand of NOT, of IS TRUE and its like, or of `coalesce(condition, FALSE)`. */
function wrappedCondition({ name, args }: CallSyntax): Syntax | undefined {
  const key = name.toLowerCase();
  const hasDefault = ["<=>", "coalesce", "nvl", "ifnull"].includes(key) && args.length === 2;
  return key === "not" || (hasDefault && args[1].kind === "boolean") ? args[0] : undefined;
}

function decidingOperand(call: CallSyntax, outcome: Judge): Syntax | undefined {
  const { args } = call;
  const name = call.name.toLowerCase();
  if (name === "if") {
    const [when, result, otherwise] = args;
    return chosenBranch({ kind: "case", branches: [{ when, result }], otherwise }, outcome);
  }
  if (name !== "and" && name !== "or") return undefined;
  const own = outcome(call);
  // It takes every operand to make an AND true, or to keep an OR from being true.
  if (own !== "error" && (name === "and") === (own === "true")) return undefined;
  return args.find((arg) => outcome(arg) === own);
}

function chosenBranch(node: SyntaxOf<"case">, outcome: Judge): Syntax | undefined {
  for (const branch of node.branches) {
    const when = node.operand ? equality(node.operand, branch) : branch.when;
    if (outcome(when) === "error") return when;
    if (outcome(when) === "true") return branch.result;
  }
  return node.otherwise;
}

// Each is made once, since a judge remembers nodes by their identity.
const equalities = /* @__PURE__ */ new WeakMap<object, Syntax>();

function equality(operand: Syntax, branch: { readonly when: Syntax }): Syntax {
  const test = equalities.get(branch) ?? { kind: "call", name: "=", args: [operand, branch.when] };
  equalities.set(branch, test);
  return test;
}
