// The steps of action.yml. All of them run, so that one push shows every problem.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../bin/mcpgen.js", import.meta.url));

const input = (name) => (process.env[`INPUT_${name}`] ?? "").trim();
const listOf = (name, separator) => input(name).split(separator).filter(Boolean);
const linesOf = (name) => listOf(name, /\s*\n\s*/);
const git = (...args) => spawnSync("git", args, { stdio: "ignore" }).status === 0;

function fail(message) {
  console.log(`::error::${message}`);
  process.exitCode = 1;
}

function isOn(name) {
  if (!/^(true|false)$/i.test(input(name))) fail(`The input "${name.toLowerCase()}" must be true or false.`);
  return input(name).toLowerCase() !== "false";
}

/** Returns the output when `stdout` is "pipe". */
function mcpgen(args, stdout = "inherit") {
  const options = { stdio: ["ignore", stdout, "inherit"], encoding: "utf8", maxBuffer: 256 * 1024 * 1024 };
  const result = spawnSync(process.execPath, [BIN, ...args], options);
  if (result.status !== 0) process.exitCode = 1;
  return result.stdout;
}

function compare(manifests, base) {
  // A checkout is shallow by default, and then lacks the base.
  const isHere = git("cat-file", "-e", "--end-of-options", `${base}^{tree}`);
  if (!isHere && !git("fetch", "--depth=1", "--end-of-options", "origin", base)) {
    fail(`Could not fetch the base "${base}". Check its name, or check out with "fetch-depth: 0".`);
    return;
  }
  for (const manifest of manifests) {
    const old = `${isHere ? base : "FETCH_HEAD"}:./${manifest}`;
    const isNew = existsSync(manifest) && !git("cat-file", "-e", old);
    const text = isNew
      ? "It is new.\n"
      : mcpgen(["diff", "--format", "markdown", "--", old, manifest], "pipe");
    const report = `## ${manifest}\n\n${text}\n`;
    console.log(report);
    if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, report);
  }
}

const paths = ["--", ...linesOf("PATHS")];
const hosts = listOf("HOSTS", /[\s,]+/).map((host) => `--host=${host}`);
const lint = ["lint", ...hosts, ...(isOn("STRICT") ? ["--strict"] : [])];

mcpgen([...lint, "--format", "github", ...paths]);
if (input("SARIF")) writeFileSync(input("SARIF"), mcpgen([...lint, "--format", "sarif", ...paths], "pipe"));
if (isOn("TEST")) mcpgen(["test", "--format", "github", ...paths]);
if (input("DIFF") && input("BASE")) compare(linesOf("DIFF"), input("BASE"));
