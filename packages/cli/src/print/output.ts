// The only writers of stdout and stderr.
import { Console } from "node:console";
import { styleText } from "node:util";

export type Style = (format: "bold" | "dim" | "red" | "green" | "yellow" | "cyan", text: string) => string;

const stdoutWrite = process.stdout.write.bind(process.stdout);
const stderrWrite = process.stderr.write.bind(process.stderr);

// A reader that has gone, as after `| head`, is not an error.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

function styleFor(stream: NodeJS.WriteStream): Style {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  return wanted && !NO_COLOR
    ? (format, text) => styleText(format, text, { validateStream: false })
    : (_, text) => text;
}

export const stdoutStyle = styleFor(process.stdout);
export const stderrStyle = styleFor(process.stderr);

const asLine = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`);

export function writeOut(data: string | Uint8Array): void {
  stdoutWrite(data);
}

/** A result, on stdout. */
export function print(text: string): void {
  stdoutWrite(asLine(text));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Anything that is not a result, on stderr. */
export function printNote(text: string): void {
  stderrWrite(asLine(text));
}

/** Text from a manifest or an upstream, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => (character === "\t" ? " " : "\ufffd"));
}

/** Sends what other code writes to either stream, `console.log` included, through `mask` to stderr. */
export function divertStdout(mask: (text: string) => string): void {
  const divert = (data: string | Uint8Array, ...rest: never[]): boolean =>
    stderrWrite(mask(typeof data === "string" ? data : Buffer.from(data).toString()), ...rest);
  process.stdout.write = divert;
  process.stderr.write = divert;
  // Their own console writes past the streams.
  if (process.versions.bun ?? process.versions.deno)
    Object.assign(console, new Console(process.stdout, process.stderr));
}

export function onOutputClosed(listener: () => void): void {
  process.stdout.once("error", listener);
}

/** Ends the process once all that was written has left it, though a handler may have left a timer or a socket. */
export async function flushAndExit(): Promise<void> {
  await Promise.all([stdoutWrite, stderrWrite].map((write) => new Promise((resolve) => write("", resolve))));
  // On Windows, Node 24 aborts in a process.exit() soon after a fetch(), so there it may first end by itself.
  if (process.platform === "win32") setTimeout(() => process.exit(), 250).unref();
  else process.exit();
}
