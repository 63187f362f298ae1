import { argumentsOf } from "../../published.js";
import { type Spot, within } from "../../works.js";
import type { HostRules } from "../hosts.js";
import type { Finding, Rule } from "../rule.js";
import { schemasOf } from "../schemas.js";
import type { Subject } from "../subject.js";

function* lossesIn({ tools, manifest }: Subject, host: HostRules): Generator<Finding> {
  const { title, longestDescription, longestResult, largestSchema } = host;
  const top = { file: manifest.file, path: [] };
  const cut = (spot: Spot, text = ""): Finding[] =>
    longestDescription && text.length > longestDescription
      ? [
          {
            ...spot,
            onKey: true,
            message: `${title} cuts this at ${longestDescription} characters, and it has ${text.length}. Shorten it.`,
          },
        ]
      : [];
  const tooLong = (spot: Spot, maxOutput = 0): Finding[] =>
    longestResult && maxOutput > longestResult
      ? [
          {
            ...within(spot, "maxOutput"),
            message: `${title} takes results of up to about ${longestResult} characters. Lower "maxOutput".`,
          },
        ]
      : [];

  if (host.noUnderscoreInServer && manifest.name.includes("_"))
    yield {
      ...within(top, "name"),
      message: `${title} takes a _ for the end of the server's name. Use - instead.`,
    };
  yield* cut(within(top, "instructions"), manifest.instructions);
  yield* tooLong(within(top, "defaults"), manifest.defaults.maxOutput);
  for (const tool of tools) {
    yield* cut(within(tool, "description"), tool.spec.description);
    yield* tooLong(tool, tool.spec.maxOutput);
    const bytes = largestSchema ? Buffer.byteLength(JSON.stringify(argumentsOf(tool))) : 0;
    if (largestSchema && bytes > largestSchema) {
      const message = `${title} drops the descriptions from a schema over about ${largestSchema} bytes, and this has ${bytes}. Shorten it.`;
      yield { ...within(tool, tool.spec.inputSchema ? "inputSchema" : "input"), onKey: true, message };
    }
    for (const placed of host.manglesRef ? schemasOf(tool, "input") : []) {
      if (placed.inner.length !== 2 || placed.inner[0] !== "properties" || !placed.schema.$ref) continue;
      const message = `${title} may send an argument behind $ref as a JSON string, which mcpgen then has to repair. Write its schema in place.`;
      yield { ...within(placed, "$ref"), onKey: true, message };
    }
  }
}

export const hostLoss: Rule = {
  id: "host-loss",
  summary: "Something that a host named with --host cuts or misreads.",
  check: (subject) => subject.options.hosts.flatMap((host) => [...lossesIn(subject, host)]),
};
