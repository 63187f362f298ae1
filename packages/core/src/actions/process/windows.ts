import {
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
  execFile,
  type SpawnOptionsWithoutStdio,
  spawn,
} from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, extname, isAbsolute, join } from "node:path";
import crossSpawn from "cross-spawn";
import { Failure } from "../../support/failure.js";

type Options = SpawnOptionsWithoutStdio & { env: NodeJS.ProcessEnv };
type Parse = (
  program: string,
  args: string[],
  options: Options,
) => { command: string; args: string[]; options: Options; file?: string };

const EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];
const TASKKILL_MS = 5000;

const systemProgram = (name: string): string =>
  join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);

/** Windows would look in the working folder first, where a caller may have put a program of this name. */
function findOnPath(program: string, env: NodeJS.ProcessEnv): string {
  if (isAbsolute(program)) return program;
  const [, path = ""] = Object.entries(env).find(([name]) => /^path$/i.test(name)) ?? [];
  const names = (extname(program) ? ["", ...EXTENSIONS] : EXTENSIONS).map((ending) => program + ending);
  const found = path
    .replaceAll('"', "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((file) => existsSync(file));
  return found ?? notFound();
}

function notFound(): never {
  throw Object.assign(new Error("not found"), { code: "ENOENT" });
}

/** Finds `npm.cmd` for `npm`. A batch file reads its arguments a second time, which no escaping survives. */
export function spawnOnWindows(
  program: string,
  args: string[],
  options: Options,
): ChildProcessWithoutNullStreams {
  const { _parse: parse } = crossSpawn as unknown as { _parse: Parse };
  const file = findOnPath(program, options.env);
  const bare = parse(file, [], options);
  if (bare.file === undefined) notFound();
  const isBatch = bare.options.windowsVerbatimArguments;
  if (isBatch && args.some((arg) => /["%!\r\n]/.test(arg))) {
    throw new Failure(
      `${program} is a batch file, which cannot safely take an argument with ", %, ! or a line break. Send it without.`,
    );
  }
  // The command is now the program, or the interpreter that its #! line names.
  const parsed = parse(file, args, options);
  const command = isBatch ? systemProgram("cmd.exe") : findOnPath(parsed.command, options.env);
  return spawn(command, parsed.args, parsed.options);
}

/** Ends a process and its descendants. Where taskkill is missing or forbidden, it still ends the process. */
export function killTree(child: ChildProcess): void {
  const args = ["/pid", String(child.pid), "/t", "/f"];
  const killAlone = (): void => void child.kill();
  try {
    execFile(systemProgram("taskkill.exe"), args, { windowsHide: true, timeout: TASKKILL_MS }, killAlone);
  } catch {
    killAlone();
  }
}
