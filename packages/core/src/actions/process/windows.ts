import {
  type ChildProcessWithoutNullStreams,
  type SpawnOptionsWithoutStdio,
  spawn,
} from "node:child_process";
import crossSpawn from "cross-spawn";
import { Failure } from "../../support/failure.js";

type Parse = (
  program: string,
  args: string[],
  options: SpawnOptionsWithoutStdio,
) => { command: string; args: string[]; options: SpawnOptionsWithoutStdio; file?: string };

/** Finds `npm.cmd` for `npm`. A batch file reads its arguments a second time, which no escaping survives. */
export function spawnOnWindows(
  program: string,
  args: string[],
  options: SpawnOptionsWithoutStdio,
): ChildProcessWithoutNullStreams {
  const parsed = (crossSpawn as unknown as { _parse: Parse })._parse(program, args, options);
  if (parsed.file === undefined) throw Object.assign(new Error("not found"), { code: "ENOENT" });
  if (parsed.options.windowsVerbatimArguments && args.some((arg) => /["%!\r\n]/.test(arg))) {
    throw new Failure(
      `${program} is a batch file, which cannot safely take an argument with ", %, ! or a line break. Send it without.`,
    );
  }
  return spawn(parsed.command, parsed.args, parsed.options);
}
