import { argumentsOf } from "../../published.js";
import { type Spot, within } from "../../works.js";
import { type HostRules, roomIn } from "../hosts.js";
import type { Finding, Rule } from "../rule.js";
import { COMBINATORS, combinatorOf, type PlacedSchema, schemasOf } from "../schemas.js";
import type { Subject } from "../subject.js";

/** Under these, a schema only adds conditions to one that has the type. */
const REFINING = [...COMBINATORS, "if", "then", "else", "not", "dependentSchemas"];

function isUntypedProperty({ schema, inner }: PlacedSchema): boolean {
  const refines = inner
    .slice(0, -2)
    .some((key, index) => REFINING.includes(String(key)) && inner[index - 1] !== "properties");
  return inner.at(-2) === "properties" && !refines && !schema.type && !schema.$ref && !combinatorOf(schema);
}

function* schemaLosses(placed: PlacedSchema, host: HostRules): Generator<Finding> {
  const { schema, inner } = placed;
  const combinator = inner.length === 0 && combinatorOf(schema);
  if (host.flattensRoot && combinator) {
    const message = `${host.title} merges the forms of a "${combinator}" at the root into one. List every property at the root, and say in the descriptions which go together.`;
    yield { ...within(placed, combinator), onKey: true, message };
  }
  if (host.manglesRef && inner.length === 2 && inner[0] === "properties" && schema.$ref) {
    const message = `${host.title} may send an argument behind $ref as a JSON string, which mcpgen then has to repair. Write its schema in place.`;
    yield { ...within(placed, "$ref"), onKey: true, message };
  }
  if (host.needsTypes && isUntypedProperty(placed)) {
    const message = `Older versions of ${host.title} skip a tool that has a property without "type". Add one.`;
    yield { ...within(placed), onKey: true, message };
  }
}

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
  const room = host.shortensName && roomIn(host.shortensName, manifest.name);
  for (const tool of tools) {
    if (room !== undefined && tool.spec.name.length > room) {
      const message = `${title} shortens this name. Keep it within ${room} characters, or shorten the server's name, which counts too.`;
      yield { ...within(tool), onKey: true, message };
    }
    yield* cut(within(tool, "description"), tool.spec.description);
    yield* tooLong(tool, tool.spec.maxOutput);
    const bytes = largestSchema ? Buffer.byteLength(JSON.stringify(argumentsOf(tool))) : 0;
    if (largestSchema && bytes > largestSchema) {
      const message = `${title} drops the descriptions from a schema over about ${largestSchema} bytes, and this has ${bytes}. Shorten it.`;
      yield { ...within(tool, tool.spec.inputSchema ? "inputSchema" : "input"), onKey: true, message };
    }
    for (const placed of schemasOf(tool, "input")) yield* schemaLosses(placed, host);
  }
}

export const hostLoss: Rule = {
  id: "host-loss",
  summary: "Something that a host named with --host cuts or misreads.",
  check: (subject) => subject.options.hosts.flatMap((host) => [...lossesIn(subject, host)]),
};
