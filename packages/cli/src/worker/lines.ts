import type { Readable } from "node:stream";

/** A line that grows beyond `longest` is cut. Returns the function that takes out an unfinished one. */
export function onLines(
  input: Readable,
  receive: (line: string) => void,
  longest = Number.POSITIVE_INFINITY,
): () => string {
  let pending = "";
  input.setEncoding("utf8").on("data", (text: string) => {
    const lines = text.split("\n");
    lines[0] = pending + lines[0];
    pending = (lines.at(-1) as string).length > longest ? "" : (lines.pop() as string);
    for (const line of lines) receive(line);
  });
  return () => {
    const rest = pending;
    pending = "";
    return rest;
  };
}
