// How to start each server for a workload. `port` is undefined for stdio.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const BIN = join(import.meta.dirname, "..", "..", "bin", "mcpgen.js");

const each = (count, describe) => Array.from({ length: count }, (_, n) => describe(n)).join("");

function manifestOf({ api, tools, database }) {
  if (database) {
    return `name: bench
sources:
  db: ${JSON.stringify(database.path ? { type: "sqlite", path: database.path } : { type: "postgres", url: database.url })}
tools:
  lookup:
    description: Look up an item.
    input: { id: integer }
    sql: select id, name, price from items where id = {{id}}
`;
  }
  const tool = (n) => `  tool_${n}:
    description: Look up an item in collection ${n}.
    input:
      id: { type: string, description: The item's id. }
      limit: { type: integer, description: How many parts to return. }
    http: { url: "/items/${n}/{{id}}", query: { limit: "{{limit}}" } }
`;
  return `name: bench\nsources:\n  api: { type: http, url: "${api}" }\ntools:\n${each(tools, tool)}`;
}

function toolboxConfigOf({ api, tools, database }) {
  if (database) {
    const { hostname: host, port, username: user, password, pathname } = new URL(database.url ?? "file:///");
    const source = database.path
      ? { kind: "sqlite", database: database.path }
      : { kind: "postgres", host, port, user, password: password || "unused", database: pathname.slice(1) };
    return `sources:
  db: ${JSON.stringify(source)}
tools:
  lookup:
    kind: ${source.kind}-sql
    source: db
    description: Look up an item.
    parameters: [{ name: id, type: integer, description: The id. }]
    statement: select id, name, price from items where id = ${database.path ? "?" : "$1"}
`;
  }
  const tool = (n) => `  tool_${n}:
    kind: http
    source: api
    method: GET
    description: Look up an item in collection ${n}.
    path: "/items/${n}/{{.id}}"
    pathParams: [{ name: id, type: string, description: The item's id. }]
    queryParams: [{ name: limit, type: integer, description: How many parts to return. }]
`;
  return `sources:\n  api: { kind: http, baseUrl: "${api}", allowPrivateNetworks: true }\ntools:\n${each(tools, tool)}`;
}

export function contenders(peers, scratch) {
  const write = (name, { id }, text) => {
    const path = join(scratch, `${name}-${id}.yaml`);
    writeFileSync(path, text);
    return path;
  };
  const script = (name) => (workload, port) => [
    process.execPath,
    join(peers, name),
    workload.api,
    String(workload.tools),
    ...(port ? [String(port)] : []),
  ];
  return {
    mcpgen: (workload, port) => [
      process.execPath,
      BIN,
      "serve",
      write("mcpgen", workload, manifestOf(workload)),
      ...(port ? ["--http", "--port", String(port)] : []),
    ],
    "hand-written": script("sdk.js"),
    FastMCP: script("fastmcp.js"),
    Toolbox: (workload, port) => [
      join(
        peers,
        "node_modules",
        "@toolbox-sdk",
        `server-${process.platform}-${process.arch}`,
        "bin",
        "toolbox",
      ),
      "--config",
      write("toolbox", workload, toolboxConfigOf(workload)),
      "--disable-version-check",
      ...(port ? ["--port", String(port)] : ["--stdio"]),
    ],
    floor: script("floor.cjs"),
  };
}
