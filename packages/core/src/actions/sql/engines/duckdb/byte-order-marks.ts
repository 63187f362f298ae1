// The option that a reader needs for files that start with a byte-order mark, as text to follow its first argument.
import { open } from "node:fs/promises";
import { Failure } from "../../../../support/failure.js";
import { show } from "../../../../support/words.js";
import type { RootFile } from "./folder.js";

const MOST_OPENED = 20;

async function markOf({ real }: RootFile): Promise<string> {
  const file = await open(real).catch(() => undefined);
  const start = await file?.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return start?.buffer.toString("hex", 0, start.bytesRead) ?? "";
}

export async function csvOption(files: readonly RootFile[]): Promise<string> {
  const marks = await Promise.all(files.slice(0, MOST_OPENED).map(markOf));
  const unreadable = files[marks.findIndex((mark) => /^(feff|fffe0000|0000feff)/.test(mark))];
  if (unreadable) {
    throw new Failure(
      `${show(unreadable.path)} is in big-endian UTF-16 or in UTF-32, which DuckDB cannot read. Save it as UTF-8.`,
    );
  }
  return marks.length > 0 && marks.every((mark) => mark.startsWith("fffe")) ? ", encoding = 'utf-16'" : "";
}

/** After a mark, DuckDB takes a list of rows for one value. */
export async function jsonOption(files: readonly RootFile[]): Promise<string> {
  const marks = await Promise.all(files.slice(0, MOST_OPENED).map(markOf));
  return marks.includes("efbbbf5b") ? ", format = 'array'" : "";
}
