import type { Callee, Local, LoopHead, Operation, Physical, Plan } from "./plan.js";

// V8 does not optimize a function of more than 60 kB of bytecode, and a node takes up to about 40 bytes.
const MAX_WEIGHT = 500;

type Fields<P = Plan> = P extends Plan ? Omit<P, "id" | "weight" | "uses"> : never;

/** Builds plan nodes. It gives equal nodes one identity, and cuts large plans into parts. */
export class Planner {
  private readonly shared = new Map<string, Plan>();
  private readonly constants = new Map<unknown, Plan>();
  private readonly identities = new Map<unknown, number>();
  private count = 0;

  constant(value: unknown, physical: Physical = "object"): Plan {
    // A Map holds 0 and -0 as one key.
    const key = Object.is(value, -0) ? Planner : value;
    let node = this.constants.get(key);
    if (!node) {
      node = this.make({ form: "constant", physical, nullable: value === null, children: [], value });
      this.constants.set(key, node);
    }
    return node;
  }

  named(name: string, physical: Physical = "object"): Plan {
    return this.intern(name, { form: "named", physical, nullable: false, children: [], name });
  }

  local(physical: Physical, nullable: boolean): Local {
    return this.make({ form: "local", physical, nullable, children: [] }) as Local;
  }

  let(local: Local, value: Plan, body: Plan, strict = false): Plan {
    const { physical } = body;
    const nullable = body.nullable || (strict && value.nullable);
    return this.limit(this.make({ form: "let", physical, nullable, children: [value, body], local, strict }));
  }

  loop(head: LoopHead, count: Plan, initial: Plan, step: Plan): Plan {
    const { physical, nullable } = head.accumulator;
    return this.limit(this.make({ form: "loop", physical, nullable, children: [count, initial, step], ...head }));
  }

  call(operation: Operation, args: readonly Plan[], physical: Physical): Plan {
    const children = this.lighten(args);
    const nullable = Boolean(operation.returnsNull) || (!operation.acceptsNulls && children.some(isNullable));
    const fields = { form: "call", physical, nullable, children, operation } as const;
    if (operation.effect === "volatile") return this.limit(this.make(fields));
    const nulls = `${operation.acceptsNulls ? "a" : ""}${operation.returnsNull ? "r" : ""}`;
    return this.intern(
      `${this.identify(operation.callee)}${nulls}.${this.identify(operation.shortcut ?? operation.template)}`,
      fields,
    );
  }

  logical(form: "and" | "or", args: readonly Plan[]): Plan {
    const children = this.regroup(args, (group) => this.logical(form, group));
    return this.intern(form, { form, physical: "boolean", nullable: children.some(isNullable), children });
  }

  isNull(child: Plan): Plan {
    return this.intern("isNull", { form: "isNull", physical: "boolean", nullable: false, children: [child] });
  }

  /** `branches` holds conditions and results in turn. */
  case(branches: readonly Plan[], otherwise: Plan, physical: Physical): Plan {
    const groups = split(branches, 2);
    return groups.reduceRight((rest, group, index) => {
      const children = [...group, rest];
      const nullable = rest.nullable || group.some((child, i) => i % 2 === 1 && child.nullable);
      const node = this.intern("case", { form: "case", physical, nullable, children });
      return index > 0 ? this.part(node) : node;
    }, otherwise);
  }

  coalesce(args: readonly Plan[], physical: Physical): Plan {
    const children = this.regroup(args, (group) => this.coalesce(group, physical));
    return this.intern("coalesce", { form: "coalesce", physical, nullable: children.every(isNullable), children });
  }

  lambda(parameters: readonly Local[], body: Plan): Plan {
    return this.make({ form: "lambda", physical: "object", nullable: false, children: [body], parameters });
  }

  attempt(child: Plan, screen: Callee): Plan {
    const { physical } = child;
    return this.intern("attempt", { form: "attempt", physical, nullable: true, children: [child], screen });
  }

  composite(keys: readonly string[] | undefined, values: readonly Plan[]): Plan {
    const children = this.lighten(values);
    return this.make({ form: "composite", physical: "object", nullable: false, children, keys });
  }

  private make(fields: Fields): Plan {
    const node = fields as Fields & { id: number; weight: number; uses: number };
    node.id = this.count++;
    node.weight = 1 + weightOf(fields.children);
    node.uses = 1;
    return node;
  }

  private intern(tag: string, fields: Fields): Plan {
    let key = tag;
    for (const child of fields.children) key += ` ${child.id}`;
    let node = this.shared.get(key);
    if (node) {
      node.uses++;
      // Its children were asked for again only to build it, and sharing it shares them.
      for (const child of fields.children) child.uses--;
    } else {
      node = this.limit(this.make(fields));
      this.shared.set(key, node);
    }
    return node;
  }

  private identify(thing: unknown): number {
    const known = this.identities.get(thing);
    if (known !== undefined) return known;
    this.identities.set(thing, this.identities.size);
    return this.identities.size - 1;
  }

  private limit(node: Plan): Plan {
    return node.weight > MAX_WEIGHT ? this.part(node) : node;
  }

  private lighten(args: readonly Plan[]): readonly Plan[] {
    return weightOf(args) > MAX_WEIGHT ? args.map((arg) => (arg.weight > 8 ? this.part(arg) : arg)) : args;
  }

  /** Turns a long list under an associative operator into a short list of parts. */
  private regroup(args: readonly Plan[], join: (group: readonly Plan[]) => Plan): readonly Plan[] {
    let current = args;
    for (let groups = split(current, 1); groups.length > 1; groups = split(current, 1)) {
      if (groups.length === current.length && current.every((node) => node.form === "part")) break;
      current = groups.map((group) => this.part(group.length === 1 ? group[0] : join(group)));
    }
    return current;
  }

  private part(body: Plan): Plan {
    if (body.form === "part") return body;
    const { physical, nullable } = body;
    return this.make({ form: "part", physical, nullable, children: freeVariables(body), body });
  }
}

const isNullable = (node: Plan): boolean => node.nullable;

function weightOf(nodes: readonly Plan[]): number {
  let weight = 0;
  for (const node of nodes) weight += node.weight;
  return weight;
}

/** Cuts a list into groups that each fit in one function, keeping every `stride` items together. */
function split(nodes: readonly Plan[], stride: number): Plan[][] {
  const groups: Plan[][] = [];
  let weight = Number.POSITIVE_INFINITY;
  for (let i = 0; i < nodes.length; i += stride) {
    const item = nodes.slice(i, i + stride);
    weight += weightOf(item);
    if (weight > MAX_WEIGHT) {
      groups.push([]);
      weight = weightOf(item);
    }
    groups[groups.length - 1].push(...item);
  }
  return groups;
}

function freeVariables(body: Plan): Plan[] {
  const free: Plan[] = [];
  const seen = new Set<Plan>();
  const visit = (node: Plan): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.form === "named" || node.form === "local") free.push(node);
    if (node.form === "let") seen.add(node.local);
    if (node.form === "loop") seen.add(node.index).add(node.accumulator);
    if (node.form === "lambda") for (const parameter of node.parameters) seen.add(parameter);
    node.children.forEach(visit);
  };
  visit(body);
  return free;
}
