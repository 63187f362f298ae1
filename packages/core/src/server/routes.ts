import {
  type CallToolResult,
  ProtocolError,
  ProtocolErrorCode,
  type Resource,
  specTypeSchemas,
} from "@modelcontextprotocol/server";
import { complete } from "../operation/complete.js";
import { toFailure } from "../operation/explain.js";
import type { Failure } from "../support/failure.js";
import { keepIntegers } from "../support/long-integers.js";
import { type Fields, isFields, own, valueAt } from "../support/values.js";
import { protocolErrorOf, unknownName, unknownResource } from "./errors.js";
import type { Method, Route } from "./extension.js";
import { fitArguments, fitListing, fitResult } from "./fit.js";
import { isStateless } from "./peer.js";
import { mayAskIn } from "./reaching.js";
import type { Incoming } from "./request.js";
import { resourceAtUri, targetAt } from "./scopes.js";

function raise(error: Error): never {
  throw error;
}

const raiseFailure = (failure: Failure): never => raise(protocolErrorOf(failure));

/** Tells an empty last page of the server's own list from a cursor that nobody gave out. */
async function hasPages(request: Incoming): Promise<boolean> {
  const { cursor: _, ...params } = request.message.params ?? {};
  return own(await request.passOn({ ...request.message, params }), "nextCursor") !== undefined;
}

/** The manifest's entries, then those of the server's own that they do not shadow. Later pages are the server's alone. */
async function listed(
  request: Incoming,
  key: string,
  idKey: string,
  entries: () => object[] | Promise<object[]>,
): Promise<Fields> {
  const hasCursor = request.message.params?.cursor !== undefined;
  const cursor = hasCursor && request.params(specTypeSchemas.PaginatedRequestParams).cursor;
  // Some clients ask for the first page with an empty cursor.
  const [ours, theirs] = await Promise.all([cursor ? [] : entries(), request.passOn()]);
  const others = [own(theirs, key) ?? []].flat();
  if (cursor && others.length === 0 && !(await hasPages(request)))
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, "Invalid cursor. List again without one.");
  if (others.length === 0) return { ...theirs, [key]: ours };
  const ids = new Set(ours.map((entry) => own(entry, idKey)));
  return { ...theirs, [key]: [...ours, ...others.filter((entry) => !ids.has(own(entry, idKey)))] };
}

/** A listing that fails leaves out only its own entries. */
async function visibleResources(request: Incoming): Promise<Resource[]> {
  const { resources, runtime } = request.catalog;
  const peer = request.peerWithoutRounds();
  const lists = request.visible(resources.values()).map((resource) =>
    resource.list(peer).catch((error: unknown) => {
      runtime.log(
        "warn",
        `Could not list the ${resource.label}: ${toFailure(error, resource.label, runtime).message}`,
      );
      return [];
    }),
  );
  return (await Promise.all(lists)).flat();
}

/** Older revisions have no hints, and a manifest that reloads can change at any moment. */
const takesCacheHints = ({ server }: Incoming): boolean =>
  isStateless(server) && !server.getCapabilities().resources?.listChanged;

const listTools: Route = (request) =>
  listed(request, "tools", "name", () =>
    request
      .visible(request.catalog.tools.values())
      .map((tool) => (request.quirks ? fitListing(tool.describe()) : tool.describe())),
  );

const callTool: Route = async (request) => {
  const { tools } = request.catalog;
  const given = request.arguments;
  const { name, arguments: copy = {} } = request.params(specTypeSchemas.CallToolRequestParams, {
    ...request.message.params,
    arguments: given,
  });
  const sent = keepIntegers(given, copy);
  const tool = tools.get(name);
  if (!tool) return (await request.passOn()) ?? raise(unknownName("Tool", name, request.namesIn(tools)));
  const { server, quirks, indirect } = request;
  const input = quirks ? fitArguments(sent, tool, quirks) : sent;
  const fit = (result: CallToolResult): CallToolResult => (quirks ? fitResult(result, tool, quirks) : result);
  return request.serve(
    tool,
    async (peer) =>
      server.projectCallToolResult(
        fit(await tool.call(input, peer, indirect)),
        quirks ? undefined : tool.outputSchema,
      ),
    (failure) => fit(tool.errorReply(failure, indirect)),
  );
};

export const TOOL_METHODS: Readonly<Record<string, Method>> = {
  "tools/list": { namedBy: undefined, route: listTools },
  "tools/call": {
    namedBy: "name",
    route: callTool,
    targets: targetAt(["name"], ({ tools }, name) => tools.get(name)),
    reachesClient: mayAskIn("tools"),
  },
};

const listResources: Route = (request) =>
  listed(request, "resources", "uri", () => visibleResources(request));

const listTemplates: Route = (request) =>
  listed(request, "resourceTemplates", "uriTemplate", () =>
    request.visible(request.catalog.templates).map((resource) => resource.describeTemplate()),
  );

const readResource: Route = async (request) => {
  const { uri } = request.params(specTypeSchemas.ReadResourceRequestParams);
  const match = request.catalog.findResource(uri);
  if (!match)
    return (
      (await request.passOn()) ?? raise(unknownResource(uri, request.namesIn(request.catalog.resources)))
    );
  const { resource, variables } = match;
  return request.serve(
    resource,
    async (peer) => {
      const { reply, freshMs } = await resource.read(uri, variables, peer);
      return freshMs !== undefined && takesCacheHints(request) ? { ...reply, ttlMs: freshMs } : reply;
    },
    (failure) => raise(protocolErrorOf(failure, uri)),
  );
};

export const RESOURCE_METHODS: Readonly<Record<string, Method>> = {
  "resources/list": { namedBy: undefined, route: listResources },
  "resources/templates/list": { namedBy: undefined, route: listTemplates },
  "resources/read": {
    namedBy: "uri",
    route: readResource,
    targets: resourceAtUri,
    reachesClient: mayAskIn("resources"),
  },
};

const listPrompts: Route = (request) =>
  listed(request, "prompts", "name", () =>
    request.visible(request.catalog.prompts.values()).map((prompt) => prompt.describe()),
  );

const getPrompt: Route = async (request) => {
  const { prompts } = request.catalog;
  // The spec wants only strings as arguments, but some hosts send numbers, and the prompt's schema judges them anyway.
  const { name } = request.params(specTypeSchemas.GetPromptRequestParams, {
    ...request.message.params,
    arguments: {},
  });
  const prompt = prompts.get(name);
  if (!prompt)
    return (await request.passOn()) ?? raise(unknownName("Prompt", name, request.namesIn(prompts)));
  const sent = request.arguments;
  if (!isFields(sent))
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, "A prompt's arguments must be an object.");
  return request.serve(prompt, (peer) => prompt.get(sent, peer), raiseFailure);
};

export const PROMPT_METHODS: Readonly<Record<string, Method>> = {
  "prompts/list": { namedBy: undefined, route: listPrompts },
  "prompts/get": {
    namedBy: "name",
    route: getPrompt,
    targets: targetAt(["name"], ({ prompts }, name) => prompts.get(name)),
    reachesClient: mayAskIn("prompts"),
  },
};

const completeArgument: Route = async (request) => {
  const { prompts, resources, runtime } = request.catalog;
  const { ref, argument, context } = request.params(specTypeSchemas.CompleteRequestParams);
  const [noun, name, operations] =
    ref.type === "ref/prompt"
      ? (["Prompt", ref.name, prompts] as const)
      : (["Resource template", ref.uri, resources] as const);
  const operation = operations.get(name);
  if (!operation)
    return (await request.passOn()) ?? raise(unknownName(noun, name, request.namesIn(operations)));
  request.authorize(operation);
  return complete(
    operation,
    argument.name,
    argument.value,
    context?.arguments ?? {},
    request.peerWithoutRounds(),
  ).catch((error: unknown) => raiseFailure(toFailure(error, operation.label, runtime)));
};

const completedPrompt = targetAt(["ref", "name"], ({ prompts }, name) => prompts.get(name));
const completedResource = targetAt(["ref", "uri"], ({ resources }, uri) => resources.get(uri));

export const COMPLETION_METHODS: Readonly<Record<string, Method>> = {
  "completion/complete": {
    namedBy: undefined,
    route: completeArgument,
    targets: (params, catalog) =>
      (valueAt(params, ["ref", "type"]) === "ref/prompt" ? completedPrompt : completedResource)(
        params,
        catalog,
      ),
  },
};
