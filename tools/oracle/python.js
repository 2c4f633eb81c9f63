// Runs the oracle's Python with the given arguments.
import { spawnSync } from "node:child_process";
import { python } from "./client.js";

const { status, error } = spawnSync(python(), process.argv.slice(2), { stdio: "inherit" });
if (error) throw error;
process.exitCode = status ?? 1;
