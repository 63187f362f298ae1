import {
  type CallToolRequestParams,
  type CallToolResult,
  type Client,
  ProtocolError,
  type RequestOptions,
  type Tool,
} from "@modelcontextprotocol/client";
import { parseJson } from "../../support/json.js";
import { isFields, own, valueAt } from "../../support/values.js";
import { tagIntegers } from "../../support/write-json.js";
import { readList } from "./lists.js";
import { EXACT } from "./messages.js";

const HEADER_MISMATCH = -32020;

const listings = new WeakMap<Client, unknown[]>();

/**
 * A server may want some arguments repeated in headers, which only its listing tells. The SDK would read that
 * itself, but fails on one odd tool, and from then on refuses results that break their output schema.
 */
export async function callTool(
  client: Client,
  params: CallToolRequestParams,
  options: RequestOptions,
): Promise<CallToolResult> {
  const send = async (): Promise<CallToolResult> => {
    const listed = listings.get(client)?.find((tool) => own(tool, "name") === params.name);
    const schema = own(listed, "inputSchema");
    const inputSchema = { ...(isFields(schema) && schema), type: "object" } as Tool["inputSchema"];
    const toolDefinition = { name: params.name, inputSchema };
    const { [EXACT]: exact, ...result } = await client.callTool(
      { ...params, arguments: tagIntegers(params.arguments ?? {}) },
      { ...options, toolDefinition },
    );
    if (typeof exact !== "string") return result;
    return { ...result, structuredContent: valueAt(parseJson(exact), ["result", "structuredContent"]) };
  };
  try {
    return await send();
  } catch (error) {
    const isMismatch = error instanceof ProtocolError && error.code === HEADER_MISMATCH;
    if (!isMismatch || client.getProtocolEra() !== "modern") throw error;
    listings.set(client, await readList(client, "tools/list", { ...options, onprogress: undefined }));
    return send();
  }
}
