import { createClient, folder, textOf, upstream } from "@mcpgen/testing";
import { InMemoryTransport } from "@modelcontextprotocol/client";
import { expect, onTestFinished, test } from "vitest";
import { oldRuntimeFailure } from "../src/actions/http/old-runtime.ts";
import { openService } from "../src/open.ts";

test.each([
  [{ node: "20.19.0" }, false],
  [{ bun: "1.2.23" }, true],
  [{ bun: "1.5.0" }, false],
  [{ bun: "1.10.0" }, false],
  [{ deno: "2.2.15" }, true],
  [{ deno: "3.0.0" }, false],
])("%o is too old for the guard: %s", (versions, isOld) => {
  expect(oldRuntimeFailure("example.com", versions) !== undefined).toBe(isOld);
});

test("a runtime that would pass the guard by makes no guarded request", async () => {
  const inner = await upstream();
  const service = await openService(
    folder({
      "manifest.yaml": {
        name: "a",
        sources: { web: { type: "http", allowHosts: ["*"] } },
        tools: { get: { input: { url: "string" }, http: "{{url}}" } },
      },
    }),
  );
  const client = createClient("v1");
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await service.createServer().connect(serverSide);
  await client.connect(clientSide);
  process.versions.bun = "1.2.23";
  onTestFinished(() => {
    delete process.versions.bun;
    return service.close();
  });
  expect(textOf(await client.call("get", { url: `http://localhost:${inner.port}/` }))).toBe(
    "localhost was not contacted, because under Bun 1.2.23 the server cannot make sure that its address is public. Run the server with Node, or with Bun 1.5 or later.",
  );
  expect(inner.requests).toEqual([]);
});
