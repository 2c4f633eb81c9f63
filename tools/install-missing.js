// Usage: node tools/install-missing.js FOLDER...
// Runs `npm ci` in each folder whose dependencies are absent or are not the versions of its lock file.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

function isInstalled(folder) {
  const { dependencies, devDependencies } = readJson(folder, "package.json");
  const locked = readJson(folder, "package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = join(folder, "node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`]?.version;
  });
}

for (const folder of process.argv.slice(2)) {
  if (isInstalled(folder)) continue;
  console.error(`Installing the dependencies of ${resolve(folder)}`);
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", {
    cwd: folder,
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}
