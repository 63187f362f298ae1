// Asks a server what it offers, over the connection that the imported manifest will use.
import { resolve } from "node:path";
import type { McpSource } from "@mcpgen/core/actions/mcp/schema";
import { Upstream } from "@mcpgen/core/actions/mcp/upstream";
import type { Call, Runtime } from "@mcpgen/core/call/call";
import { Connections } from "@mcpgen/core/call/connections";
import { Secrets } from "@mcpgen/core/call/secrets";
import { attempt } from "@mcpgen/core/operation/attempt";
import { absentPeer } from "@mcpgen/core/server/background";
import { Failure } from "@mcpgen/core/support/failure";
import {
  type Client,
  type Implementation,
  type Prompt,
  ProtocolError,
  ProtocolErrorCode,
  type RequestOptions,
  type Resource,
  type ResourceTemplateType,
  type Tool,
} from "@modelcontextprotocol/client";
import type { Source } from "./source.js";

/** Long enough for a package runner to download the server first. */
const TIMEOUT_SECONDS = 120;

export interface Listing {
  info: Implementation | undefined;
  instructions: string | undefined;
  tools: Tool[];
  resources: Resource[];
  templates: ResourceTemplateType[];
  prompts: Prompt[];
}

export async function listServer({ spec, env, values }: Source, stop?: AbortSignal): Promise<Listing> {
  const source = {
    ...spec,
    name: "upstream",
    definedIn: resolve("manifest.yaml"),
  } as McpSource;
  const secrets = new Secrets(
    Object.entries(values).flatMap(([name, value]) => (env[name]?.secret ? value : [])),
  );
  const connections = new Connections();
  const runtime: Runtime = {
    env: values,
    sources: [source],
    handlers: {},
    secrets,
    connections,
    log: () => {},
  };
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const signal = AbortSignal.any([timeout, ...(stop ? [stop] : [])]);
  signal.addEventListener("abort", () => void connections.close());
  const list = (call: Call): Promise<Listing> => Upstream.of(source, runtime).request(call, true, readLists);
  try {
    // The signal ends it first, with a message of its own.
    return secrets.maskData(await attempt(runtime, absentPeer(signal), { timeout: "1h", retries: 0 }, list));
  } catch (error) {
    if (timeout.aborted)
      throw new Error(
        `The server did not answer within ${TIMEOUT_SECONDS} seconds. Check that it speaks MCP.`,
      );
    if (signal.aborted) throw new Error("The import was stopped.");
    if (!(error instanceof Failure)) throw error;
    const message = error.message.replace('The MCP server "upstream"', "The server");
    throw new Error(
      secrets.mask(message.replace(`Check the source's "headers"`, "Give credentials with --header")),
    );
  } finally {
    await connections.close();
  }
}

async function readLists(client: Client, options: RequestOptions): Promise<Listing> {
  const offers = client.getServerCapabilities() ?? {};
  const list = async <Result>(offered: unknown, ask: () => Promise<Result>): Promise<Result | undefined> => {
    try {
      return offered ? await ask() : undefined;
    } catch (error) {
      // Many servers that offer resources have no list of templates.
      if (error instanceof ProtocolError && error.code === ProtocolErrorCode.MethodNotFound) return undefined;
      throw error;
    }
  };
  return {
    info: client.getServerVersion(),
    instructions: client.getInstructions(),
    tools: (await list(offers.tools, () => client.listTools(undefined, options)))?.tools ?? [],
    resources:
      (await list(offers.resources, () => client.listResources(undefined, options)))?.resources ?? [],
    templates:
      (await list(offers.resources, () => client.listResourceTemplates(undefined, options)))
        ?.resourceTemplates ?? [],
    prompts: (await list(offers.prompts, () => client.listPrompts(undefined, options)))?.prompts ?? [],
  };
}
