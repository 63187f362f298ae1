// The manual's pages, cut into their code blocks.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const BLOCK = /^```(\w*) ?(\S*)\n([\s\S]*?)^```$|^<!-- (\d+) tools -->$/gm;

function manyTools(count) {
  const tool = (n) =>
    `  get_${n}:\n    description: Get the record of kind ${n} by its id.\n    input: { id: string }\n    returns: "{{id}}"\n`;
  return `tools:\n${Array.from({ length: count }, (_, index) => tool(index + 1)).join("")}`;
}

function readPage(path) {
  const text = readFileSync(path, "utf8");
  const blocks = [...text.matchAll(BLOCK)].map(({ 1: language, 2: name, 3: body, 4: count, index }) => ({
    place: `${path}:${text.slice(0, index).split("\n").length}`,
    language: language ?? "yaml",
    name,
    body: body ?? manyTools(Number(count)),
  }));
  return { path, text, blocks };
}

export function readPages() {
  const docs = readdirSync("docs", { recursive: true }).filter((name) => name.endsWith(".md"));
  const examples = readdirSync("examples").map((name) => join("examples", name, "README.md"));
  return ["README.md", "CONTRIBUTING.md", ...docs.map((name) => join("docs", name)), ...examples].map(
    readPage,
  );
}

/** An example may leave out `name`. It goes last, so that line numbers hold. */
export function named(manifest) {
  return /^name:/m.test(manifest) ? manifest : `${manifest}name: demo\n`;
}
