import { once } from "../execution/once.js";
import type { RunState } from "../runtime/run-state.js";
import { type MarkLoop, type Member, markLoop } from "./mark-sink.js";
import { type Marks, mark } from "./marks.js";
import { pastErrors } from "./past-errors.js";
import type { CompiledRule } from "./rule.js";

// V8 does not optimize a function of more than 60 kB of bytecode, and a node takes up to about 40 bytes.
const MAX_GROUP_NODES = 800;

/** Finds the rules that object rows break. */
export class RowMarker {
  /** The fused loops' JavaScript; empty when the interpreter runs. */
  readonly source: string;
  private readonly groups: readonly { readonly members: readonly Member[]; readonly run: MarkLoop }[];
  private readonly alone: readonly (() => MarkLoop)[];

  constructor(rules: readonly CompiledRule[]) {
    const all = rules.map(({ program }, index) => ({ program, index }));
    const groups = groupsOf(all).map((members) => ({ members, ...markLoop(members, rules.length) }));
    this.groups = groups;
    this.alone = all.map((member) => once(() => markLoop([member], rules.length).run));
    this.source = groups.flatMap(({ source }) => source || []).join("\n");
  }

  /** Marks one block. */
  mark(rows: readonly unknown[], start: number, stop: number, marks: Marks, state: RunState): void {
    const ruleCount = this.alone.length;
    for (const { members, run } of this.groups) {
      let resume = run(rows, state, marks, start, stop);
      if (typeof resume !== "number") continue;
      if (members.length === 1) mark(marks, ruleCount, members[0].index, resume++);
      // The rest of the block goes rule by rule. Errors come in crowds, and this way each is raised just once.
      for (const { index } of members) {
        const loop = this.alone[index]();
        pastErrors(
          (from) => loop(rows, state, marks, from, stop),
          resume,
          (row) => mark(marks, ruleCount, index, row),
        );
      }
    }
  }
}

/** A volatile rule stands alone, so that another's error does not make it see a row twice. */
function groupsOf(members: readonly Member[]): Member[][] {
  const isVolatile = ({ program }: Member): boolean => program.optimized.volatile;
  const groups: Member[][] = [];
  let nodes = Number.POSITIVE_INFINITY;
  for (const member of members.filter((other) => !isVolatile(other))) {
    nodes += member.program.needs.nodes;
    if (nodes > MAX_GROUP_NODES) {
      groups.push([]);
      nodes = member.program.needs.nodes;
    }
    groups[groups.length - 1].push(member);
  }
  return [...groups, ...members.filter(isVolatile).map((member) => [member])];
}
