// Follows each guide from an empty folder, as its reader does: one folder, one home, and servers that keep running.
import { sparePort } from "../../../packages/testing/src/program.js";
import { isTranscript, save } from "./examples.js";
import { LOGIN_GUIDE, standInProvider } from "./guide-login.js";
import { inParallel } from "./sandbox.js";
import { Terminal } from "./terminal.js";
import { compareOutputs } from "./transcripts.js";

export const isGuide = ({ path }) => /^docs.guides./.test(path);

/** A block marked `instead` shows what a real service needs, and is not part of the way. */
export const isAside = ({ name }) => name === "instead";

const replaceEach = (text, pairs) => pairs.reduce((result, [from, to]) => result.replaceAll(from, to), text);

/** Keeps as many lines of an output as the page shows before a last line of "…". */
function abridged(output, shown) {
  if (!shown.endsWith("…\n")) return output;
  const count = Math.max(shown.split("\n").length - 2, 1);
  return `${output.split("\n").slice(0, count).join("\n")}\n…\n`;
}

async function follow({ path, text, blocks }, outputs) {
  const ports = new Set(text.match(/(?<=(?:localhost|127\.0\.0\.1):)\d+/g));
  // What the page says, and what stands for it here.
  const standIns = await Promise.all([...ports].map(async (port) => [port, String(await sparePort())]));
  const provider = path === LOGIN_GUIDE ? await standInProvider(replaceEach(text, standIns)) : undefined;
  const real = (written) => replaceEach(written, [...standIns, ...(provider?.standIns ?? [])]);
  const written = (output) =>
    replaceEach(
      output,
      standIns.map((pair) => pair.toReversed()),
    );
  const terminal = new Terminal();
  try {
    for (const block of blocks.filter((each) => !isAside(each))) {
      if (!isTranscript(block)) {
        save({ ...block, body: real(block.body) }, terminal.folder);
        continue;
      }
      let transcript = "";
      for (const [, line, shown] of block.body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const output = await (block.name === "running"
          ? terminal.start(real(line))
          : terminal.run(real(line)));
        transcript += `$ ${line}\n${abridged(written(output), shown)}`;
      }
      outputs.set(block, transcript);
    }
    await (provider ? provider.checkLogins() : terminal.checkInstalled());
    return [];
  } catch (error) {
    return `${path}: ${error.message}`;
  } finally {
    provider?.close();
    await terminal.close();
  }
}

export async function* checkGuides(guides, options) {
  const outputs = new Map();
  const failures = (await inParallel(guides, (guide) => follow(guide, outputs))).flat();
  yield* compareOutputs(guides, outputs, options);
  yield* failures;
}
