import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "@mcpgen/core";
import { folder, textOf, upstream } from "@mcpgen/testing";
import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { onTestFinished } from "vitest";
import { importOpenApi } from "../../src/import/openapi/index.js";
import { manifestText } from "../../src/import/yaml.js";

export const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name), "utf8");

export const openapi = (paths, rest) => ({
  openapi: "3.0.3",
  info: { title: "Shop API", version: "1" },
  servers: [{ url: "https://shop.example.com/v1" }],
  paths,
  ...rest,
});

/** A description of one operation, which becomes the tool "run". */
export const single = (operation, { path = "/run", method = "post", ...rest } = {}) =>
  openapi({ [path]: { [method]: { operationId: "run", ...operation } } }, rest);

export const bodyOf = (schema, type = "application/json", media) => ({
  requestBody: { required: true, content: { [type]: { schema, ...media } } },
});

export function draftOf(description, { files, ...options } = {}) {
  return importOpenApi(join(folder({ "api.yaml": description, ...files }), "api.yaml"), options);
}

/** Writes a draft as YAML, serves it, and connects the SDK's client. */
export async function serveDraft(draft, env) {
  const file = join(folder(), "manifest.yaml");
  writeFileSync(file, manifestText(draft));
  const app = await load(file, { env });
  const client = new Client({ name: "test", version: "1.0.0" });
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await app.createServer().connect(serverSide);
  await client.connect(clientSide);
  onTestFinished(() => client.close().then(() => app.close()));
  return client;
}

/** Imports and serves a description in front of a loopback API. `sent` gives the request that a call makes. */
export async function imported(description, { env, answer, ...options } = {}) {
  const api = await upstream(answer);
  const draft = await draftOf(description, { baseUrl: api.url, ...options });
  const client = await serveDraft(draft, typeof env === "function" ? env(api) : env);
  const call = (args, name = "run") => client.callTool({ name, arguments: args });
  const sent = async (args, name) => {
    const result = await call(args, name);
    if (result.isError) throw new Error(textOf(result));
    return api.requests.at(-1);
  };
  const { tools } = await client.listTools();
  return { ...draft, api, call, sent, tools, inputs: tools[0].inputSchema.properties };
}
