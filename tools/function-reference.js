// The text of docs/functions.md. It is given the library's modules, so that it works on dist/ and on src/ alike.

/** Each section's title, and its families as src/functions/families.ts names them. */
const SECTIONS = {
  "Comparison and logic": "comparison logic conditional",
  Arithmetic: "arithmetic bitwise rounding",
  Mathematics: "math random",
  "Casts and number formats": "conversion numberFormat radix",
  Strings: "concat slicing trimming finding letterCase text encoding collation",
  Patterns: "matching regex",
  "Dates and times": "datetime",
  "Arrays, maps and structs": "constructor lookup array set sequence map",
  "Higher-order functions": "higherOrder",
  "JSON, CSV and URLs": "json csv url",
  Hashes: "hash",
};

const INTRODUCTION = `# Functions

Every built-in function and operator. \`npm run generate\` writes this page from the declarations in
\`src/functions/\`, and each example runs as a test, in UTC with ANSI on.

Arguments are cast implicitly, as in Spark. \`[INT]\` may be left out, and \`INT...\` stands for any number of them. ANY
means that the function checks or unifies the types itself. \`CASE\`, \`CAST\`, \`TRY_CAST\`, \`::\`, \`a.b\` and \`a[i]\` are
syntax, and work as in Spark. See also the [differences from Spark](spark-differences.md).`;

export function functionReference({ families, expectedName, LEFT_OUT }) {
  const listed = Object.values(SECTIONS).flatMap(familiesOf);
  const unlisted = Object.keys(families).filter((family) => !listed.includes(family));
  if (unlisted.length > 0) throw new Error(`Add to SECTIONS in tools/function-reference.js: ${unlisted.join(", ")}`);

  const sections = Object.entries(SECTIONS).map(([title, names]) => {
    const rows = familiesOf(names)
      .flatMap((family) => families[family])
      .filter(({ hidden }) => !hidden)
      .sort((a, b) => (a.names[0] < b.names[0] ? -1 : 1))
      .map((declaration) => cellsOf(declaration, expectedName));
    return `## ${title}\n\n${table(["Name", "Arguments", "Description", "Example"], rows)}`;
  });
  const leftOut = LEFT_OUT.map(([kind, names]) => [kind, names.trim().split(/\s+/).map(code).join(", ")]);
  const refused = `## Not supported here\n\nThese raise \`UNSUPPORTED_FEATURE\`.\n\n${table(["Kind", "Names"], leftOut)}`;
  return `${[INTRODUCTION, ...sections, refused].join("\n\n")}\n`;
}

function familiesOf(names) {
  return names.split(" ").map((name) => `${name}Functions`);
}

function cellsOf({ names, signatures, parameterNames, description, example: [expression, result] }, expectedName) {
  const typeOf = (expected) => (expected.kind === "lambda" ? "lambda" : expectedName(expected));
  const show = (parameter, i) => {
    const text = (parameterNames?.[i] ? `${parameterNames[i]}: ` : "") + typeOf(parameter.expected ?? parameter);
    return parameter.kind === "optional" ? `[${text}]` : parameter.kind === "rest" ? `${text}...` : text;
  };
  const lists = new Set(signatures.map(({ parameters }) => code(`(${parameters.map(show).join(", ")})`)));
  const example = typeof result === "string" ? `${code(expression)} → ${code(result)}` : code(expression);
  return [names.map(code).join(", "), [...lists].join(" or "), description, example];
}

function code(text) {
  const line = text.replaceAll("\n", "\\n");
  return line.includes("`") ? `\`\` ${line} \`\`` : `\`${line}\``;
}

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}
