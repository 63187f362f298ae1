// Provokes the faults of the troubleshooting page, which must quote the messages that they give.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { sparePort } from "../../../packages/testing/src/program.js";
import { post } from "./post.js";
import { Terminal } from "./terminal.js";

const PAGE = join("docs", "troubleshooting.md");
const TOKEN = "a-token-of-32-characters-or-more-for-the-check";

/** A `text message` block, and the code in a row's first cell that starts with "[" or follows a status. */
function quotesIn({ text, blocks }) {
  const cells = [...text.matchAll(/^\| (?:`(\[[^`]+)`|4\d\d \| `([^`]+)`)/gm)].map(
    ([, note, body]) => note ?? body,
  );
  return [...blocks.filter(({ name }) => name === "message").map(({ body }) => body.trim()), ...cells];
}

function startApi() {
  const api = createServer(({ url }, response) => {
    response.writeHead(url === "/tickets" ? 401 : 200, { "content-type": "application/json" });
    response.end(JSON.stringify(Array(url === "/long" ? 9000 : 1).fill({ url })));
  });
  return once(api.listen(0, "127.0.0.1"), "listening").then(() => api);
}

function faultyTools(api, closed) {
  const fetching = (source) => ({ input: { url: { default: api } }, http: { source, url: "{{url}}" } });
  return {
    unauthorized: { http: { source: "api", url: "/tickets" } },
    long: { http: { source: "api", url: "/long" } },
    paged: { http: { source: "api", url: "/list", paginate: { param: "page", next: "$page + `1`" } } },
    down: { http: { source: "closed", url: closed }, retry: 0 },
    private: fetching("anywhere"),
    unlisted: fetching("listed"),
    rows: { sql: "with recursive n(i) as (select 1 union all select i + 1 from n) select i from n" },
    program: { command: ["no-such-program"] },
    confirmed: { confirm: true, returns: "Done" },
    scoped: { scopes: ["admin"], returns: "Done" },
  };
}

async function provoke(terminal, apiPort, closedPort) {
  const [api, closed] = [apiPort, closedPort].map((port) => `http://127.0.0.1:${port}`);
  const tools = faultyTools(api, closed);
  const sources = {
    api: { type: "http", url: api },
    closed: { type: "http", url: closed },
    anywhere: { type: "http", allowHosts: ["*"] },
    listed: { type: "http", allowHosts: ["example.com"] },
    db: { type: "sqlite", path: ":memory:" },
  };
  const server = { auth: { tokens: [{ id: "check", token: TOKEN }] } };
  const manifests = {
    "manifest.yaml": JSON.stringify({ name: "faults", server, sources, tools }),
    "open.yaml": "name: open",
    "unset.yaml": "name: unset\nenv: { TRACKER_TOKEN: }",
    "unquoted.yaml": "name: unquoted\ntools:\n  get:\n    input: { id: string }\n    returns: {{id}}",
  };
  for (const [name, text] of Object.entries(manifests)) writeFileSync(join(terminal.folder, name), text);

  const [url] = /http:\S+/.exec(await terminal.start("mcpgen serve --http --port 0"));
  const authorization = `Bearer ${TOKEN}`;
  const answers = await Promise.all([
    ...Object.keys(tools).map((name) => post(url, { authorization }, "tools/call", { name })),
    ...[
      {},
      { authorization: "Bearer wrong" },
      { host: "other.example" },
      { origin: "https://other.example" },
    ].map((headers) => post(url, headers, "ping")),
    post(new URL("/sse", url), {}, "ping"),
  ]);
  const printed = await Promise.all(
    [
      "unset.yaml",
      "unquoted.yaml",
      `open.yaml --http --port ${apiPort}`,
      `open.yaml --http --host 0.0.0.0 --port ${apiPort}`,
    ].map((words) => terminal.run(`mcpgen serve ${words}`)),
  );
  const texts = answers.flatMap(
    ({ error, result }) => error?.message ?? result.content.map(({ text }) => text),
  );
  return [...texts, ...printed].join("\n");
}

export async function* checkSymptoms(pages) {
  const page = pages.find(({ path }) => path === PAGE);
  if (!page) return;
  const [terminal, api, closedPort] = [new Terminal(), await startApi(), await sparePort()];
  try {
    const { port } = api.address();
    const messages = (await provoke(terminal, port, closedPort))
      .replaceAll(`:${port}`, ":4010")
      .replaceAll(`:${closedPort}`, ":4011")
      .replaceAll("no-such-program", "ripgrep");
    const missing = quotesIn(page).filter((quote) => !messages.includes(quote));
    if (missing.length > 0)
      yield `${PAGE}: no fault gives\n${missing.join("\n")}\nThey give:\n${messages.replace(/(?<=^.{300}).+/gm, "…")}`;
  } finally {
    api.close();
    await terminal.close();
  }
}
