// A host waits for the replies to `initialize` and `tools/list`, and neither needs the SDK, which takes long to load.
import type { Result } from "@modelcontextprotocol/server";
import { hasTracer } from "../call/trace.js";
import { usesExtensions } from "../extensions/index.js";
import type { Catalog } from "../operation/catalog.js";
import { fitListing } from "../server/fit.js";
import { capabilitiesOf, identityOf } from "../server/greeting.js";
import { quirksOf } from "../server/quirks.js";
import { serialize } from "../support/escaped-text.js";
import { type Greeting, isPlainGreeting, isPlainInitialized, isPlainListing } from "./plain-opening.js";
import { REPLAYED, type Streams } from "./streams.js";

/** Long enough for a host to read a reply and ask again, and over before a model can have chosen a tool. */
const QUIET_MS = 50;
/** Far more than any host's `initialize`. */
const LONGEST_LINE = 8192;

function parsed(line: Buffer): unknown {
  try {
    return line.length <= LONGEST_LINE ? JSON.parse(line.toString()) : undefined;
  } catch {
    return undefined;
  }
}

function greet(catalog: Catalog, { params: { protocolVersion } }: Greeting): Result {
  const { manifest } = catalog;
  const [capabilities, serverInfo] = [capabilitiesOf(catalog, "none"), identityOf(manifest)];
  return { protocolVersion, capabilities, serverInfo, instructions: manifest.instructions || undefined };
}

/** Undefined where the SDK would refuse the method, or wrap an output schema for these revisions. */
function list(catalog: Catalog, { params: { clientInfo } }: Greeting): Result | undefined {
  const described = [...catalog.tools.values()].map((tool) => tool.describe());
  const tools = quirksOf(clientInfo.name) ? described.map(fitListing) : described;
  const isPlain = tools.every(({ outputSchema }) => !outputSchema || outputSchema.type === "object");
  return isPlain && tools.length > 0 ? { tools } : undefined;
}

/**
 * Answers the plain messages with which a client opens, until it says anything else or falls quiet. The streams
 * that it gives are for `serveStreams`: they start with that `initialize` again, and then with all that is unread.
 */
export function answerOpening(catalog: Catalog, streams: Streams): Promise<Streams> {
  if (hasTracer() || usesExtensions(catalog.manifest)) return Promise.resolve(streams);
  const { input, write } = streams;
  let greeting: Greeting | undefined;
  let unread = Buffer.alloc(0);

  const reply = (id: unknown, result: Result | undefined): boolean => {
    if (result) write(serialize({ result, jsonrpc: "2.0", id }, "", "\n"));
    return result !== undefined;
  };
  const take = (message: unknown): boolean => {
    if (greeting)
      return isPlainListing(message)
        ? reply(message.id, list(catalog, greeting))
        : isPlainInitialized(message);
    if (!isPlainGreeting(message)) return false;
    greeting = message;
    return reply(greeting.id, greet(catalog, greeting));
  };

  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(quiet);
      // The listener for errors stays, so that none is uncaught before the next reader has come.
      input.off("data", read).off("end", finish).pause();
      const again = greeting ? `${JSON.stringify({ ...greeting, id: REPLAYED })}\n` : "";
      resolve({ ...streams, unread: Buffer.concat([Buffer.from(again), unread]) });
    };
    const read = (chunk: Buffer): void => {
      unread = Buffer.concat([unread, chunk]);
      let end = unread.indexOf("\n");
      for (; end !== -1 && take(parsed(unread.subarray(0, end))); end = unread.indexOf("\n"))
        unread = unread.subarray(end + 1);
      if (unread.length > 0) finish();
      else quiet.refresh();
    };
    const quiet = setTimeout(finish, QUIET_MS);
    input
      .on("data", read)
      .on("end", finish)
      .once("error", () => {});
  });
}
