import { type Spot, within } from "@mcpgen/core/manifest";
import { clashesIn, type HostRules, roomIn } from "../hosts.js";
import { policyLosses } from "../losses/policies.js";
import { schemaLosses } from "../losses/schemas.js";
import type { Finding, Rule } from "../rule.js";
import type { Subject } from "../subject.js";

function* nameLosses({ tools, manifest }: Subject, host: HostRules): Generator<Finding> {
  const { title, shortensName, hashesClashes } = host;
  if (host.noUnderscoreInServer && manifest.name.includes("_")) {
    const message = `The policy rules of ${title} take a _ for the end of the server's name. Use - instead.`;
    yield { file: manifest.file, path: ["name"], message };
  }
  const room = shortensName && roomIn(shortensName, manifest.name);
  const names = tools.map(({ spec }) => spec.name);
  const clashes = hashesClashes && clashesIn(names, manifest.name, hashesClashes);
  for (const tool of tools) {
    const twin = clashes?.get(tool.spec.name);
    if (twin !== undefined) {
      const message = `${title} gives this and "${twin}" one name, and tells them apart only by a hash. Rename one.`;
      yield { ...within(tool), onKey: true, message };
    } else if (room !== undefined && tool.spec.name.length > room) {
      const message = `${title} shortens this name. Keep it within ${room} characters, or shorten the server's name, which counts too.`;
      yield { ...within(tool), onKey: true, message };
    }
  }
}

function cut(spot: Spot, text: string | undefined, { title, longestDescription }: HostRules): Finding[] {
  if (!longestDescription || !text || text.length <= longestDescription) return [];
  const message = `${title} cuts this at ${longestDescription} characters, and it has ${text.length}. Shorten it.`;
  return [{ ...spot, onKey: true, message }];
}

export const hostLoss: Rule = {
  id: "host-loss",
  summary: "Something that a host named with --host cuts, misreads or cannot do.",
  *check(subject) {
    const { manifest, tools, options } = subject;
    for (const host of options.hosts) {
      yield* nameLosses(subject, host);
      yield* policyLosses(subject, host);
      yield* cut({ file: manifest.file, path: ["instructions"] }, manifest.instructions, host);
      for (const tool of tools) {
        yield* cut(within(tool, "description"), tool.spec.description, host);
        yield* schemaLosses(tool, host);
      }
    }
  },
};
