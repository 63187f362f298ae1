// Runs the mcpgen commands of each `sh` block, offline, in a project of the kind that its page speaks of.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { examplesOf, save } from "./examples.js";
import { inParallel, linkPackages, MCPGEN, mcpgen, run, scratchFolder } from "./sandbox.js";

const RUNS = /^(export |cd |(\w+=("[^"]*"|\S*) )*mcpgen )/;
const NEEDS_NETWORK = /^mcpgen import .*https:\/\//;
const HAS_UPSTREAM = /https?:\/\/|type: (postgres|mysql)/;

/** Takes the CLI as its arguments. Each import starts a manifest anew. */
const RUNNER = `
mcpgen() {
  case $1 in
    serve | dev) node "$START" "\${MCPGEN[@]}" "$@" ;;
    call | read | prompt) node "\${MCPGEN[@]}" "$@" $DRY_RUN ;;
    import) rm -f manifest.yaml && node "\${MCPGEN[@]}" "$@" ;;
    *) node "\${MCPGEN[@]}" "$@" ;;
  esac
}
MCPGEN=("$@")
readarray -t lines <<< "$LINES_TO_RUN"
for line in "\${lines[@]}"; do
  eval "$line" || { echo "This failed: $line" >&2; exit 1; }
done`;

const linesOf = ({ body }) =>
  body
    .replace(/\\\n\s*/g, "")
    .split("\n")
    .filter((line) => RUNS.test(line) && !NEEDS_NETWORK.test(line));

/** The scaffold as a clone of itself, with the files that pages name and do not show. */
async function starterProject() {
  const folder = join(scratchFolder(), "demo");
  await mcpgen(["init", folder, "--yes"]);
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=docs", "-c", "user.email=docs@example.com", ...args], {
      cwd: folder,
    });
  git("init", "--quiet", "--initial-branch=main");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message=Start");
  git("update-ref", "refs/remotes/origin/main", "HEAD");
  cpSync(join(import.meta.dirname, "props"), folder, { recursive: true });
  return folder;
}

function projectFor(block, page, starter) {
  const folder = scratchFolder();
  const isExample = page.path.startsWith("examples");
  cpSync(isExample ? dirname(page.path) : starter, folder, {
    recursive: true,
    filter: (path) => !/\.(data|env)$/.test(path),
  });
  linkPackages(folder);
  const example = examplesOf(page).find((blocks) => blocks.includes(block));
  // Only a page that builds a project, with transcripts, gives the files that its commands are about.
  if (example.some(({ language }) => language === "console"))
    for (const earlier of example.slice(0, example.indexOf(block))) save(earlier, folder);
  return folder;
}

async function problemOf(block, folder) {
  const home = scratchFolder();
  mkdirSync(join(home, "my-project"));
  const manifest = join(folder, "manifest.yaml");
  const text = existsSync(manifest) ? readFileSync(manifest, "utf8").replace(/^\s*#.*/gm, "") : "";
  const { failed, stderr } = await run("bash", ["-c", RUNNER, "example", ...MCPGEN], {
    cwd: folder,
    // Nothing else of this environment, which could lead `install` to a real host's settings.
    env: {
      PATH: process.env.PATH,
      HOME: home,
      LINES_TO_RUN: linesOf(block).join("\n"),
      MCPGEN_CACHE_DIR: join(dirname(home), "cache"),
      START: join(import.meta.dirname, "start.js"),
      DRY_RUN: HAS_UPSTREAM.test(text) ? "--dry-run" : "",
      NOTES_TOKEN: "example",
    },
  });
  return failed ? `${block.place}: ${stderr}` : [];
}

export async function* checkScripts(pages) {
  const starter = await starterProject();
  const scripts = pages.flatMap((page) =>
    page.blocks
      .filter((block) => block.language === "sh" && linesOf(block).length > 0)
      .map((block) => ({ block, page })),
  );
  yield* (
    await inParallel(scripts, ({ block, page }) => problemOf(block, projectFor(block, page, starter)))
  ).flat();
}
