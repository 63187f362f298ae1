import { closedPort, folder, upstream } from "@mcpgen/testing";
import { expect, it, onTestFinished } from "vitest";
import { SOURCE_TYPES } from "../src/actions/index.js";
import { openService } from "../src/open.js";
import { attempt } from "../src/operation/attempt.js";
import { absentPeer } from "../src/server/background.js";
import { PROGRAM } from "./mcp-servers.js";

async function probe(source) {
  const service = await openService(folder({ "manifest.yaml": { name: "test", sources: { source } } }));
  onTestFinished(() => service.close());
  const { runtime } = service.catalog;
  const run = (call) => SOURCE_TYPES[source.type].probe(runtime.sources[0], call);
  return attempt(runtime, absentPeer(new AbortController().signal), { timeout: "30s", retries: 0 }, run).then(
    () => "usable",
    (error) => `${error.kind}: ${error.message}`,
  );
}

it.each([
  { type: "files", root: "." },
  { type: "files", root: "later", writable: true },
  { type: "http", allowHosts: ["example.invalid"] },
  { type: "sqlite", path: "new.db", writable: true },
  { type: "mcp", run: [process.execPath, PROGRAM, "older"] },
  { type: "mcp", run: [process.execPath, PROGRAM, "newer"] },
])("finds a $type source usable (%#)", async (source) => expect(await probe(source)).toBe("usable"));

it.each([
  { type: "files", root: "none" },
  { type: "files", root: "manifest.yaml" },
  { type: "sqlite", path: "none.db" },
  { type: "sqlite", path: "manifest.yaml" },
  { type: "mcp", run: ["no-such-program"] },
])("finds a $type source unusable (%#)", async (source) =>
  expect(await probe(source)).toMatch(/^unavailable: /),
);

it.each(["http", "mcp", "postgres", "mysql"])("finds a %s source down", async (type) => {
  const url = `${type === "mcp" ? "http" : type}://127.0.0.1:${await closedPort()}`;
  expect(await probe({ type, url })).toMatch(/^unavailable: .*the connection was refused/);
});

it("takes any answer of an HTTP server but a gateway's fault, and sends no credentials", async () => {
  const api = await upstream(({ path }) => ({ status: Number(path.slice(1)) }));
  expect(await probe({ type: "http", url: `${api.url}/401`, auth: { bearer: "key" } })).toBe("usable");
  expect(await probe({ type: "http", url: `${api.url}/503` })).toContain("answered 503");
  expect(api.requests[0].headers.authorization).toBeUndefined();
});
