// Prints what a host gives its model for any manifest: the tools, and the result of each call.
//   bash isolated.sh node try.js BINS HOST stdio|http MANIFEST [TOOL JSON]...
import { resolve } from "node:path";
import { drive, HOSTS } from "./drive.js";

const [bins, host, transport, manifest, ...words] = process.argv.slice(2);
const calls = words.flatMap((tool, index) =>
  index % 2 === 0 ? { server: "tried", tool, input: JSON.parse(words[index + 1] ?? "{}") } : [],
);
const { tools, results, log } = await drive({
  bins,
  host,
  transport,
  servers: { tried: [resolve(manifest)] },
  calls,
});
const prefix = HOSTS[host].api.nameOf("tried", "");
console.error(log);
console.log(JSON.stringify({ tools: tools.filter(({ name }) => name.startsWith(prefix)), results }, null, 2));
