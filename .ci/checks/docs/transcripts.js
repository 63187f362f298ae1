// Runs each `console` block beside the files that the blocks before it give, and compares the output.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BLOCK, mcpgen, named, scratchFolder } from "./pages.js";

const isTranscript = ({ language }) => language === "console";
const isFile = ({ language, name }) => Boolean(name) || language === "yaml";
const isAddition = ({ name }) => name?.startsWith("+");
const wordsOf = (line) => line.match(/(?:"[^"]*"|[^\s"])+/g).map((word) => word.replaceAll('"', ""));

/** Groups a page's files and transcripts by the folder that they share. */
function examplesOf({ blocks }) {
  const examples = [];
  for (const block of blocks.filter((each) => isFile(each) || isTranscript(each))) {
    const last = examples.at(-1);
    const replaces = last?.some((earlier) => isTranscript(earlier) || earlier.name === block.name);
    if (!last || (isFile(block) && !isAddition(block) && replaces)) examples.push([block]);
    else last.push(block);
  }
  return examples.filter((example) => example.some(isTranscript));
}

/** The blocks that a transcript uses. Their faults may be the point of the example. */
export function blocksInTranscripts(pages) {
  return new Set(pages.flatMap(examplesOf).flat());
}

function save(block, folder) {
  const name = block.name?.replace(/^\+/, "") || "manifest.yaml";
  if (isAddition(block)) appendFileSync(join(folder, name), block.body);
  else writeFileSync(join(folder, name), name.endsWith(".yaml") ? named(block.body) : block.body);
}

async function replay({ place, body }, folder) {
  let output = "";
  for (const line of body.split("\n").filter((each) => each.startsWith("$ "))) {
    if (!line.startsWith("$ mcpgen ")) throw new Error(`${place}: a console block can only run mcpgen.`);
    const { stdout, stderr } = await mcpgen(wordsOf(line).slice(2), folder);
    output += `${line}\n${stdout || stderr}`;
  }
  return output;
}

export async function* checkTranscripts(pages, { update }) {
  const outputs = new Map();
  const waiting = pages.flatMap(examplesOf);
  const work = async () => {
    for (let example = waiting.pop(); example; example = waiting.pop()) {
      const folder = scratchFolder();
      for (const block of example) {
        if (isTranscript(block)) outputs.set(block, await replay(block, folder));
        else save(block, folder);
      }
    }
  };
  await Promise.all([work(), work(), work()]);

  for (const { path, text, blocks } of pages) {
    const stale = blocks.filter((block) => isTranscript(block) && outputs.get(block) !== block.body);
    if (!update) {
      for (const block of stale)
        yield `${block.place}: the output is now as follows. Add --update to rewrite it.\n${outputs.get(block)}`;
    } else if (stale.length > 0) {
      const remaining = [...blocks];
      const rewrite = (written) => {
        const output = outputs.get(remaining.shift());
        return output === undefined ? written : `\`\`\`console\n${output}\`\`\``;
      };
      writeFileSync(path, text.replace(BLOCK, rewrite));
    }
  }
}
