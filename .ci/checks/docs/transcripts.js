// Runs each `console` block beside the files that the blocks before it give, and compares the output.
import { writeFileSync } from "node:fs";
import { examplesOf, isTranscript, save } from "./examples.js";
import { BLOCK } from "./pages.js";
import { inParallel, mcpgen, scratchFolder, wordsOf } from "./sandbox.js";

const withTranscripts = (pages) => pages.flatMap(examplesOf).filter((example) => example.some(isTranscript));

/** The blocks that a transcript uses. Their faults may be the point of the example. */
export function blocksInTranscripts(pages) {
  return new Set(withTranscripts(pages).flat());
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

export async function* checkTranscripts(pages, options) {
  const outputs = new Map();
  await inParallel(withTranscripts(pages), async (example) => {
    const folder = scratchFolder();
    for (const block of example) {
      if (isTranscript(block)) outputs.set(block, await replay(block, folder));
      else save(block, folder);
    }
  });
  yield* compareOutputs(pages, outputs, options);
}

/** `outputs` holds what each `console` block printed. */
export function* compareOutputs(pages, outputs, { update }) {
  for (const { path, text, blocks } of pages) {
    const stale = blocks.filter((block) => outputs.has(block) && outputs.get(block) !== block.body);
    if (!update) {
      for (const block of stale)
        yield `${block.place}: the output is now as follows. Add --update to rewrite it.\n${outputs.get(block)}`;
    } else if (stale.length > 0) {
      const remaining = [...blocks];
      const rewrite = (written) => {
        const output = outputs.get(remaining.shift());
        return output === undefined ? written : `${written.split("\n")[0]}\n${output}\`\`\``;
      };
      writeFileSync(path, text.replace(BLOCK, rewrite));
    }
  }
}
