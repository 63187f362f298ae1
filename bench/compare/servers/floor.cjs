// The floor: bare Node, with no SDK and no validation. It is not a usable server.
const http = require("node:http");

const [api, count, port] = process.argv.slice(2);
const agent = new http.Agent({ keepAlive: true });

function collect(stream, done) {
  let text = "";
  stream.setEncoding("utf8").on("data", (chunk) => {
    text += chunk;
  });
  stream.on("end", () => done(text));
}

function answer({ id, method, params }, send) {
  const reply = (result) => send(JSON.stringify({ jsonrpc: "2.0", id, result }));
  if (method === "initialize") {
    reply({
      protocolVersion: params.protocolVersion,
      capabilities: { tools: {} },
      serverInfo: { name: "bench", version: "1.0.0" },
    });
  } else if (method === "tools/list") {
    reply({
      tools: Array.from({ length: Number(count) }, (_, n) => ({
        name: `tool_${n}`,
        inputSchema: { type: "object" },
      })),
    });
  } else if (method === "tools/call") {
    const url = `${api}/items/${params.name.slice(5)}/${params.arguments.id}?limit=${params.arguments.limit}`;
    http.get(url, { agent }, (response) =>
      collect(response, (text) => reply({ content: [{ type: "text", text }] })),
    );
  }
}

if (port) {
  const serve = (request, response) =>
    collect(request, (body) =>
      answer(JSON.parse(body), (text) => response.setHeader("content-type", "application/json").end(text)),
    );
  http.createServer(serve).listen(Number(port), "127.0.0.1");
} else {
  const lines = require("node:readline").createInterface({ input: process.stdin });
  lines.on("line", (line) => answer(JSON.parse(line), (text) => process.stdout.write(`${text}\n`)));
}
