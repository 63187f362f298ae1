// Checks the manual against the build. With --update it writes the commands' output into the pages.
// CONTRIBUTING.md says how to write an example.
import { checkCommands } from "./commands.js";
import { checkLinks } from "./links.js";
import { checkManifests } from "./manifests.js";
import { readPages } from "./pages.js";
import { checkTranscripts } from "./transcripts.js";
import { checkTypeScript } from "./typescript.js";

const pages = readPages();
const options = { update: process.argv.includes("--update") };

for (const check of [checkLinks, checkManifests, checkTypeScript, checkCommands, checkTranscripts]) {
  for await (const problem of check(pages, options)) {
    console.error(problem);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`The examples and links of ${pages.length} pages hold.`);
