// Checks the manual, or the pages given, against the build. With --update it writes the commands' output into the pages.
// CONTRIBUTING.md says how to write an example.
import { normalize } from "node:path";
import { checkCommands } from "./commands.js";
import { checkExpressions } from "./expressions.js";
import { checkGuides, isAside, isGuide } from "./guides.js";
import { checkLinks } from "./links.js";
import { checkJson, checkManifests } from "./manifests.js";
import { readPages } from "./pages.js";
import { checkScripts } from "./scripts.js";
import { checkSymptoms } from "./symptoms.js";
import { checkTranscripts } from "./transcripts.js";
import { checkTypeScript } from "./typescript.js";

const chosen = process.argv
  .slice(2)
  .filter((word) => word !== "--update")
  .map(normalize);
const pages = readPages().filter(({ path }) => chosen.length === 0 || chosen.includes(path));
if (pages.length < chosen.length) throw new Error(`Not all of these are pages: ${chosen.join(", ")}`);
const options = { update: process.argv.includes("--update") };

const guides = pages.filter(isGuide);
const others = pages.filter((page) => !isGuide(page));
const asides = guides.map((guide) => ({ ...guide, blocks: guide.blocks.filter(isAside) }));

for (const [check, checked] of [
  [checkLinks, pages],
  [checkJson, pages],
  [checkManifests, [...others, ...asides]],
  [checkTypeScript, pages],
  [checkCommands, pages],
  [checkTranscripts, others],
  [checkGuides, guides],
  [checkSymptoms, pages],
  [checkExpressions, pages],
  [checkScripts, others],
]) {
  for await (const problem of check(checked, options)) {
    console.error(problem);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`The examples and links hold. Pages checked: ${pages.length}.`);
