import { print } from "../../codegen/function.js";
import { once } from "../execution/columns/loops.js";
import { rowFailure } from "../explain/explain-row.js";
import { type Pass, RunState } from "../runtime/run-state.js";
import { generateMarkLoop, type MarkLoop, type Member } from "./mark-sink.js";
import { type Marks, mark } from "./marks.js";
import { pastErrors } from "./past-errors.js";
import type { CompiledRule } from "./rule.js";

// V8 does not optimize a function of more than 60 kB of bytecode, and a node takes up to about 40 bytes.
const MAX_GROUP_NODES = 800;

interface Group {
  readonly members: readonly Member[];
  /** Undefined where each member runs by itself. */
  readonly fused: MarkLoop | undefined;
}

/** Finds the rules that object rows break. */
export class RowMarker {
  /** The fused loops' JavaScript; empty when the interpreter runs. */
  readonly source: string;
  private readonly groups: readonly Group[];
  private readonly alone: readonly (() => MarkLoop)[];
  private readonly state: RunState;
  private readonly ruleCount: number;

  constructor(rules: readonly CompiledRule[]) {
    const members = rules.map(({ program }, index) => ({ program, index }));
    const { limits, now } = members[0].program.config.settings;
    const generates = members[0].program.generatesCode();
    const sources: string[] = [];
    this.state = new RunState(limits, now);
    this.ruleCount = rules.length;
    this.groups = generates
      ? groupsOf(members).map((group) => ({ members: group, fused: this.compiled(group, sources) }))
      : [{ members, fused: undefined }];
    this.alone = members.map((member) => once(() => (generates ? this.compiled([member]) : this.interpreted(member))));
    this.source = sources.join("\n");
  }

  /** Marks one block. */
  mark(rows: readonly unknown[], start: number, stop: number, marks: Marks, pass: Pass): void {
    this.state.pass = pass;
    for (const { members, fused } of this.groups) {
      let resume = fused ? fused(rows, start, stop, start, marks) : start;
      if (resume === stop) continue;
      if (fused && members.length === 1) mark(marks, this.ruleCount, members[0].index, resume++ - start);
      // The rest of the block goes rule by rule. Errors come in crowds, and this way each is raised just once.
      for (const { index } of members) {
        const loop = this.alone[index]();
        pastErrors(
          (from) => loop(rows, from, stop, start, marks),
          resume,
          stop,
          (row) => mark(marks, this.ruleCount, index, row - start),
        );
      }
    }
  }

  private compiled(members: readonly Member[], sources?: string[]): MarkLoop {
    const generated = generateMarkLoop(members, this.ruleCount, this.state);
    const source = print(generated.statements);
    sources?.push(source);
    return members[0].program.link(source, generated) as MarkLoop;
  }

  private interpreted({ program, index }: Member): MarkLoop {
    const evaluate = program.rowEvaluator(program.readRow, false);
    return (rows, start, stop, shift, marks) => {
      program.state.pass = this.state.pass;
      let i = start;
      try {
        for (; i < stop && typeof rows[i] === "object" && rows[i] !== null; i++) {
          if (!evaluate(rows[i])) mark(marks, this.ruleCount, index, i - shift);
        }
      } catch (error) {
        rowFailure(error);
      }
      return i;
    };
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
