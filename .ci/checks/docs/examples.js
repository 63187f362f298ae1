// An example is a run of blocks that share a folder: files, and the commands that use them.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { named } from "./pages.js";

export const isTranscript = ({ language }) => language === "console";
const isFile = ({ language, name }) => Boolean(name) || language === "yaml";
const isAddition = ({ name }) => name?.startsWith("+");

export function examplesOf({ blocks }) {
  const examples = [];
  for (const block of blocks.filter((each) => isFile(each) || isTranscript(each) || each.language === "sh")) {
    const last = examples.at(-1);
    const replaces = last?.some(
      (earlier) => isTranscript(earlier) || (isFile(earlier) && earlier.name === block.name),
    );
    if (!last || (isFile(block) && !isAddition(block) && replaces)) examples.push([block]);
    else last.push(block);
  }
  return examples;
}

/** Applies a `diff` block, whose unmarked and removed lines must stand in the file exactly once. */
function edit(path, { place, body }) {
  const without = (mark) => body.replace(new RegExp(`^[${mark}].*\n`, "gm"), "").replace(/^./gm, "");
  const parts = readFileSync(path, "utf8").split(without("+"));
  if (parts.length !== 2) throw new Error(`${place}: the file has these lines ${parts.length - 1} times.`);
  writeFileSync(path, parts.join(without("-")));
}

/** Does nothing for a block of commands. */
export function save(block, folder) {
  if (!isFile(block)) return;
  const name = block.name?.replace(/^\+/, "") || "manifest.yaml";
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  if (block.language === "diff") edit(join(folder, name), block);
  else if (isAddition(block)) appendFileSync(join(folder, name), block.body);
  else writeFileSync(join(folder, name), name.endsWith(".yaml") ? named(block.body) : block.body);
}
