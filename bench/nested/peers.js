// @ts-check
// The JavaScript evaluators, each compiled once, with plain functions for what its language lacks.
import { coalesce, contains } from "../rows/custom-functions.js";
import { loopOver } from "../rows/loops.js";

/** @typedef {{ rules: Record<string, string> }} Rule */
/** @typedef {{ name: string, library: string, prepare: (rule: Rule, rows: object[]) => Promise<() => unknown> }} Peer */

/** @type {Map<string, RegExp>} */
const patterns = new Map();

/** @type {(text: string, pattern: string) => boolean} */
function matches(text, pattern) {
  let regex = patterns.get(pattern);
  if (!regex) {
    regex = new RegExp(pattern);
    patterns.set(pattern, regex);
  }
  return regex.test(text);
}

/** @type {(list: unknown[] | undefined, index: number) => unknown} */
const item = (list, index) => list?.[index];

/** @type {Record<string, (value: string) => unknown>} */
const UNARY = {
  millis: (text) => Date.parse(text),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  len: (text) => text.length,
  values: (object) => Object.values(object),
};

/** @type {Peer[]} */
export const peers = [
  {
    name: "json-logic-engine",
    library: "json-logic-engine",
    async prepare({ rules }, rows) {
      const { LogicEngine } = await import("json-logic-engine");
      const engine = new LogicEngine();
      for (const [name, body] of Object.entries(UNARY))
        engine.addMethod(name, body, { deterministic: true, optimizeUnary: true });
      engine.addMethod("startsWith", (/** @type {string[]} */ args) => args[0].startsWith(args[1]), {
        deterministic: true,
      });
      engine.addMethod("matches", (/** @type {string[]} */ args) => matches(args[0], args[1]), { deterministic: true });
      return loopOver(rows, "count", engine.build(JSON.parse(rules[this.name])));
    },
  },
  {
    name: "cel-js",
    library: "@marcbachmann/cel-js",
    async prepare({ rules }, rows) {
      const { Environment } = await import("@marcbachmann/cel-js");
      const environment = new Environment().registerFunction("millis(string): double", UNARY.millis);
      for (const name of Object.keys(rows[0])) environment.registerVariable(name, "dyn");
      return loopOver(rows, "count", environment.parse(rules[this.name]));
    },
  },
  {
    name: "filtrex",
    library: "filtrex",
    async prepare({ rules }, rows) {
      const { compileExpression, useDotAccessOperatorAndOptionalChaining: customProp } = await import("filtrex");
      const extraFunctions = { ...UNARY, coalesce, contains, item, matches };
      return loopOver(
        rows,
        "count",
        compileExpression(rules[this.name], { extraFunctions, customProp, constants: { NULL: null } }),
      );
    },
  },
  {
    name: "alasql",
    library: "alasql",
    async prepare({ rules }, rows) {
      const { default: engine } = await import("alasql");
      Object.assign(engine.fn, { millis: UNARY.millis, matches });
      const statement = engine.compile(`SELECT VALUE COUNT(*) FROM ? WHERE ${rules[this.name]}`);
      return () => statement([rows]);
    },
  },
];
