import { spawnSync } from "node:child_process";
import { codeOf } from "@mcpgen/core/support";

const MOST_BYTES = 256 * 1024 * 1024;

function git(args: string[], input = ""): { output: Buffer; problem?: string } {
  const { stdout, stderr, status, error } = spawnSync("git", args, { input, maxBuffer: MOST_BYTES });
  if (codeOf(error) === "ENOENT") throw new Error("Reading REV:path needs git. Install it, or give a file.");
  if (error) throw error;
  return { output: stdout, problem: status === 0 ? undefined : String(stderr).trim() };
}

/** The files of one revision of the repository that the working directory is in. Paths start from its root. */
export class Revision {
  /** The way from the root to the working directory. */
  readonly prefix: string;
  private readonly tree: string;

  constructor(readonly name: string) {
    const here = git(["rev-parse", "--show-prefix"]);
    if (here.problem !== undefined)
      throw new Error(`Cannot read the revision "${name}". git says: ${here.problem}`);
    const tree = git(["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{tree}`]);
    if (tree.problem !== undefined)
      throw new Error(
        `git has no revision "${name}". Check the name; in CI, fetch it first and try "origin/${name}".`,
      );
    this.prefix = String(here.output).replace(/\n$/, "");
    this.tree = String(tree.output).trim();
  }

  /** A file's bytes, through links; undefined when there is no such file. */
  read(path: string): Buffer | undefined {
    const { output } = git(["cat-file", "--batch", "--follow-symlinks"], `${this.tree}:${path}\n`);
    const start = output.indexOf("\n") + 1;
    const [, size] = /^\w+ blob (\d+)\n$/.exec(output.toString("utf8", 0, start)) ?? [];
    return size === undefined ? undefined : output.subarray(start, start + Number(size));
  }

  /** The files under a folder, relative to it. */
  list(folder: string): string[] {
    const { output } = git([
      "ls-tree",
      "-r",
      "-z",
      "--name-only",
      "--full-tree",
      `${this.tree}:${folder === "." ? "" : folder}`,
    ]);
    return String(output).split("\0").filter(Boolean);
  }
}
