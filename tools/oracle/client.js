// Talks to the oracle in server.py; protocol.py describes questions and answers.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

// Small enough that a batch is answered before fetch gives up waiting.
const BATCH_SIZE = 100;

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/**
 * Uses the oracle on port SPARK_ORACLE_PORT of 127.0.0.1, or else starts one that lives until `close()`.
 * `ask(questions)` resolves to one answer for each question. With `files` it is always a new one, on a Java that
 * can read them but may print a double with more digits than it needs.
 */
export async function openOracle({ files = false } = {}) {
  const { port, close } =
    process.env.SPARK_ORACLE_PORT && !files
      ? { port: Number(process.env.SPARK_ORACLE_PORT), close() {} }
      : await startServer(files ? ["--files"] : []);
  if (!Number.isInteger(port)) throw new Error("SPARK_ORACLE_PORT must be a port number.");

  async function ask(questions) {
    const answers = [];
    for (let start = 0; start < questions.length; start += BATCH_SIZE) {
      const body = JSON.stringify(questions.slice(start, start + BATCH_SIZE));
      const response = await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body });
      if (!response.ok) throw new Error(`The oracle answered with status ${response.status}.`);
      answers.push(...(await response.json()));
    }
    return answers;
  }
  return { ask, close };
}

async function startServer(flags) {
  const server = spawn(python(), [here("server.py"), "--until-eof", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: server.stdout });
  const [line] = await Promise.race([once(lines, "line"), once(lines, "close"), once(server, "exit").then(() => [])]);
  if (line === undefined) throw new Error("The oracle did not start.");
  return { port: Number(line), close: () => server.stdin.end() };
}

/** The Python named by SPARK_ORACLE_PYTHON, or that of a virtual environment made here on first use. */
export function python() {
  if (process.env.SPARK_ORACLE_PYTHON) return process.env.SPARK_ORACLE_PYTHON;
  const executable = here(".venv/bin/python");
  const installed = here(".venv/requirements.txt");
  const requirements = readFileSync(here("requirements.txt"), "utf8");
  if (!existsSync(installed) || readFileSync(installed, "utf8") !== requirements) {
    const toStandardError = { stdio: ["ignore", 2, 2] };
    execFileSync("python3", ["-m", "venv", here(".venv")], toStandardError);
    execFileSync(executable, ["-m", "pip", "install", "--quiet", "-r", here("requirements.txt")], toStandardError);
    writeFileSync(installed, requirements);
  }
  return executable;
}
