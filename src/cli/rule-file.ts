import { readFileSync } from "node:fs";
import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { suggestion } from "../analyzer/suggest.js";
import { Failure, fileFailure } from "./failure.js";
import { USE_A_BLOCK, yamlPitfall } from "./yaml-pitfalls.js";

export interface Rule {
  readonly name: string;
  readonly sql: string;
  readonly allowNull: boolean;
  /** Where it was written, for errors. */
  readonly place: string;
}

/** Users keep these files, so every later release must read this version as it is read here. */
const VERSION = 1;
const SHAPE = 'A rule file looks like {"rules": {"positive": "qty > 0"}}, in JSON or YAML.';
const QUOTING = `YAML misreads a rule that starts with a sign or a quote, or holds ": ", " #" or a backslash in double quotes. ${USE_A_BLOCK}`;

interface Entry {
  readonly key: unknown;
  readonly value: unknown;
}

/** JSON is YAML, so one parser reads both, and gives line numbers for both. */
export function readRuleFile(path: string): Rule[] {
  const lineCounter = new LineCounter();
  const text = readText(path);
  const isJson = /\.json$/i.test(path);
  const document = parseDocument(text, { lineCounter, prettyErrors: false, stringKeys: true });
  const placeAt = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${path}, line ${line}, column ${col}`;
  };
  const placeOf = (node: unknown): string => placeAt((isNode(node) && node.range?.[0]) || 0);
  const wrong = (node: unknown, reason: string): Failure => new Failure(`${placeOf(node)}: ${reason}`);

  // A warning counts too: `!flag OR x` would be read as a tag and the rule `OR x`.
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const place = placeAt(problem.pos[0]);
    if (problem.code === "DUPLICATE_KEY") throw new Failure(`${place}: This name is used twice. Rename one.`);
    throw new Failure(`${place}: ${problem.message}.${isJson ? "" : `\n${QUOTING}`}`);
  }

  const entriesOf = (node: unknown, reason: string): Map<string, Entry> => {
    if (!isMap(node)) throw wrong(node, reason);
    return new Map(node.items.map((item) => [String(scalarOf(item.key)), item]));
  };
  const allowOnly = (entries: Map<string, Entry>, known: readonly string[]): void => {
    for (const [name, { key }] of entries) {
      if (known.includes(name)) continue;
      const advice = suggestion(name, known) || ` The keys here are ${known.join(" and ")}. ${SHAPE}`;
      throw wrong(key, `\`${name}\` is not a known key.${advice}`);
    }
  };
  const readRule = ([name, { key, value }]: [string, Entry]): Rule => {
    const settings = isMap(value) ? entriesOf(value, SHAPE) : new Map([["rule", { key, value }]]);
    allowOnly(settings, ["rule", "allowNull"]);
    const node = settings.get("rule")?.value;
    const sql = scalarOf(node);
    if (typeof sql !== "string" || (isNode(node) && node.tag)) {
      throw wrong(node ?? key, `The rule \`${name}\` must be SQL text, by itself or under \`rule\`. ${QUOTING}`);
    }
    const pitfall = isScalar(node) && yamlPitfall(node, text, isJson);
    if (pitfall) throw new Failure(`${placeOf(node)}, rule \`${name}\`: ${pitfall}`);
    const flag = settings.get("allowNull");
    const allowNull = flag ? scalarOf(flag.value) : false;
    if (typeof allowNull !== "boolean") throw wrong(flag?.key, "`allowNull` must be true or false.");
    return { name, sql, allowNull, place: `${placeOf(node)}, rule \`${name}\`` };
  };

  const top = entriesOf(document.contents, SHAPE);
  const version = top.get("version");
  if (version && scalarOf(version.value) !== VERSION) {
    const reason = `This release reads rule files of version ${VERSION}. For a later one, upgrade tungsten-expr.`;
    throw wrong(version.value, typeof scalarOf(version.value) === "number" ? reason : "`version` must be a number.");
  }
  allowOnly(top, ["version", "rules"]);
  const listed = top.get("rules")?.value;
  const rules = Array.from(entriesOf(listed, `\`rules\` must give each rule by its name. ${SHAPE}`), readRule);
  if (rules.length === 0) throw wrong(listed, `There are no rules. ${SHAPE}`);
  return rules;
}

function scalarOf(node: unknown): unknown {
  return isScalar(node) ? node.value : undefined;
}

/** UTF-8, or UTF-16 with a byte-order mark, as Windows tools save it. */
function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileFailure("read", path, error);
  }
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Failure(`${path} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}
