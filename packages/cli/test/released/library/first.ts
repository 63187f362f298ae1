// A program for the first release, which names every member of its library.
import { McpServer } from "@modelcontextprotocol/server";
import {
  type App,
  type Caller,
  type CheckOptions,
  check,
  type Diagnostic,
  type Handler,
  type HandlerContext,
  type LoadOptions,
  load,
  ManifestError,
} from "mcpgen";

const nameOf = (caller: Caller | undefined): string =>
  caller ? `${caller.id} ${caller.scopes.join()} ${caller.claims.org}` : "nobody";

const note: Handler<{ text: string }, string> = async ({ text }, { env, caller, sources }) => {
  const { changes } = await sources.sql("db").execute("insert into notes values ({{text}})", { text });
  const rows = await sources.sql().query<{ text: string }>(["select text from notes"], {}, { maxRows: 5 });
  return `${env.GREETING} ${nameOf(caller)}: ${changes} ${rows[0].text}`;
};

export async function onlyCompiled(context: HandlerContext): Promise<unknown[]> {
  const { signal, now, uuid, steps, item, sources } = context;
  context.progress(1, 2, "Half");
  context.log("info", { now, uuid });
  await sources.files("docs").write("a.txt", await sources.files().read("b.txt"));
  const request = { url: "/a", method: "POST", query: { a: [1] }, headers: { a: "b" } };
  return [
    signal.aborted,
    steps.first,
    item,
    await sources.http("api").request({ ...request, json: {} }),
    await sources.http().request({ ...request, body: new Uint8Array(1) }),
    (await sources.files().glob("*.txt")).join(),
    (await sources.mcp("other").callTool("a", { b: 1 })).content,
    (await sources.mcp().readResource("note://a")).contents,
    (await sources.mcp().getPrompt("a", { b: "c" })).messages,
    (
      await context.elicit(
        { message: "?", requestedSchema: { type: "object", properties: {} } },
        { key: "a" },
      )
    ).action,
    (await context.sample({ messages: [], maxTokens: 1 })).model,
    (await context.roots()).roots,
  ];
}

const placeOf = ({ file, line, column, endLine, endColumn, severity, rule, message }: Diagnostic): string =>
  [file.endsWith("manifest.yaml"), line, column, endLine, endColumn, severity, rule, typeof message].join();

const folder = new URL(".", import.meta.url);
const checkOptions: CheckOptions = { handlers: { note } };
const options: LoadOptions = {
  ...checkOptions,
  env: { GREETING: "Hello" },
  log: (level, message, fields) => void [level.length, message.length, fields?.name],
};

console.log((await check(folder, checkOptions)).length);
await load(folder, checkOptions).catch((error: unknown) => {
  if (error instanceof ManifestError) console.log(error.name, placeOf(error.diagnostics[0]));
});

const app: App = await load(folder, options);
app.register(new McpServer({ name: "own", version: "1" }));
console.log(app.createServer() instanceof McpServer);
const params = { name: "note", arguments: { text: "tea" } };
const response = await app.fetch(
  new Request("http://localhost/mcp", {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/json, text/event-stream" },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params }),
  }),
);
console.log(await response.text());
await app.close();
