import type { Readable } from "node:stream";

/** Returns the function that takes out what has come of an unfinished line. */
export function onLines(input: Readable, receive: (line: string) => void): () => string {
  let pending = "";
  input.setEncoding("utf8").on("data", (text: string) => {
    const lines = text.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() as string;
    for (const line of lines) receive(line);
  });
  return () => {
    const rest = pending;
    pending = "";
    return rest;
  };
}
