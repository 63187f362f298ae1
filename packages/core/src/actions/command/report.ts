// What is said about a finished program, beside its stdout or in its place.
import type { Secrets } from "../../call/secrets.js";
import { lastWords } from "../process/child.js";

export interface Exit {
  /** The name of the signal, when one ended the program. */
  code: number | string;
  stdout: Buffer;
  stderr: Buffer;
}

const endingOf = (program: string, code: Exit["code"]): string =>
  `${program} ${typeof code === "string" ? `was ended by ${code}` : `exited with code ${code}`}`;

/** Test runners and linters report on stdout, so a warning on stderr must not hide it. */
export function failureReport(program: string, { code, stdout, stderr }: Exit, secrets: Secrets): string {
  const errors = lastWords(stderr, secrets);
  const output = stdout.includes(0) ? `(${stdout.length} bytes of binary data)` : lastWords(stdout, secrets);
  const both = errors && output ? `${errors}\n\nstdout:\n${output}` : errors || output;
  return `${endingOf(program, code)}${both ? `:\n${both}` : ", and printed nothing."}`;
}

/** For when stdout is empty or unreadable. Undefined when there is nothing to tell. */
export function successNote(program: string, { code, stderr }: Exit, secrets: Secrets): string | undefined {
  const errors = lastWords(stderr, secrets);
  if (code === 0 && errors === "") return undefined;
  return `${endingOf(program, code)}.${errors && ` stderr:\n${errors}`}`;
}
