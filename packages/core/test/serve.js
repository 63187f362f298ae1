import { folder, textOf } from "@mcpgen/testing";
import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { onTestFinished } from "vitest";
import { load } from "../src/index.js";

export async function clientOf(server) {
  const client = new Client({ name: "test", version: "1.0.0" });
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await server.connect(serverSide);
  await client.connect(clientSide);
  onTestFinished(() => client.close());
  return client;
}

/** Loads a manifest, given as YAML or as an object without its name, and connects the SDK's client to it. */
export async function serve(manifest, { files, ...options } = {}) {
  const root = folder({
    "manifest.yaml": typeof manifest === "string" ? manifest : { name: "test", ...manifest },
    ...files,
  });
  const app = await load(root, options);
  onTestFinished(() => app.close());
  const client = await clientOf(app.createServer());
  const call = (name, args) => client.callTool({ name, arguments: args });
  const textIf = (wantError) => async (name, args) => {
    const result = await call(name, args);
    if (Boolean(result.isError) !== wantError)
      throw new Error(`Unexpected ${wantError ? "success" : "error"}: ${textOf(result)}`);
    return textOf(result);
  };
  const text = textIf(false);
  return {
    root,
    app,
    client,
    call,
    text,
    error: textIf(true),
    json: async (name, args) => JSON.parse(await text(name, args)),
    read: async (uri) => (await client.readResource({ uri })).contents[0],
  };
}

/** An input of any type that may be left out. */
export const ANY = { optional: true };
