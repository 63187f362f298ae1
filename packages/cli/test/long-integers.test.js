import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, http, mcpgen, POST_HEADERS, rawServer, spawnHttp, upstream } from "@mcpgen/testing";
import { expect, it } from "vitest";

const N = "2033735037361704962";
const ARGUMENTS = `{"id":${N},"text":"${N}","any":${N}}`;
const SENT = `{"id":${N},"text":"${N}","any":${N},"fixed":[${N},"${N}"]}`;
const callOf = (args) =>
  `{"jsonrpc":"2.0","id":9,"method":"tools/call","params":{"name":"post","arguments":${args}}}`;

async function project(more = "") {
  const api = await upstream(() => ({
    headers: { "content-type": "application/json" },
    body: `{"id":${N}}`,
  }));
  const root = folder({
    "manifest.yaml": `name: ids
tools:
  post:
    description: Post an id.
    input: { id: integer, text: string, any: { type: [integer, string] } }
    http:
      url: ${api.url}
      json: { id: "{{id}}", text: "{{text}}", any: "{{any}}", fixed: [${N}, "${N}"] }
${more}`,
  });
  return { root, manifest: join(root, "manifest.yaml"), bodies: () => api.requests.map(({ body }) => body) };
}

it("sends the digits of arguments from stdio, also on a second start", async () => {
  const { manifest, bodies } = await project();
  for (const args of [ARGUMENTS, JSON.stringify(ARGUMENTS)]) {
    const server = rawServer(manifest);
    await server.initialize();
    server.write(`${callOf(args)}\n`);
    expect((await server.next()).result.content[0].text).toBe(`{"id":"${N}"}`);
  }
  expect(bodies()).toEqual([SENT, SENT]);
});

it("sends the digits of arguments from HTTP", async () => {
  const { manifest, bodies } = await project();
  await http((await spawnHttp(manifest)).url, {
    method: "POST",
    headers: POST_HEADERS,
    body: callOf(ARGUMENTS),
  });
  expect(bodies()).toEqual([SENT]);
});

it("sends the digits of arguments from the command line, and shows them in a dry run", async () => {
  const { root, bodies } = await project();
  const args = ["call", ".", "post", `id=${N}`, `text=${N}`, "--args", `{"any":${N}}`];
  expect((await mcpgen([...args, "--dry-run"], { cwd: root })).stdout).toContain(SENT);
  await mcpgen(args, { cwd: root });
  expect(bodies()).toEqual([SENT]);
});

it("keeps a mock's integer a number, and a test's input", async () => {
  const { root } = await project(`  again:
    description: Post what was read.
    input: { any: { type: [integer, string] } }
    steps:
      - { id: read, http: "https://api.example.com/id" }
      - http: { url: "https://api.example.com/", json: ["{{@steps.read.id}}", "{{any}}"] }
tests:
  - tool: again
    input: { any: ${N} }
    mock:
      - { request: GET /id, json: { id: ${N} } }
      - { request: { method: POST, body: "[${N},${N}]" } }
`);
  expect(await mcpgen(["test"], { cwd: root })).toMatchObject({ code: 0 });
});

it("keeps a literal a number in a generated project", async () => {
  const { root } = await project();
  expect(await mcpgen(["generate", "-o", "out"], { cwd: root })).toMatchObject({ code: 0 });
  expect(readFileSync(join(root, "out/src/tools/post.ts"), "utf8")).toContain(`[${N}n, "${N}"]`);
});
