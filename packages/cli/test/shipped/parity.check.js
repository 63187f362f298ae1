// Every example, generated and bundled, lists and answers as it does under `serve`.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { requestParts } from "@mcpgen/core/actions";
import { readManifest } from "@mcpgen/core/manifest";
import { BIN, closedPort, folder, ROOT, textOf, upstream } from "@mcpgen/testing";
import { expect, test } from "vitest";
import { describeWithServer } from "../../../core/test/databases.js";
import { EXAMPLES, kitchen, listing, run, ship, start, succeeds } from "./helpers.js";

const ORIGIN = /\bhttps?:\/\/[\w.:@[\]-]+/g;
const VARYING =
  /\d{4}-\d\d-\d\d[T ]\d\d(?:(?::|%3A)\d\d){2}[\d.]*Z?|(?<=start=|end=)\d{10}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;
const DRIVERS = { sqlite: "@photostructure/sqlite@1.2.1", duckdb: "@duckdb/node-api@1.5.6-r.1" };
/** Installing and running vitest costs as much as the rest, so only these do. */
const RUN_THEIR_TESTS = ["code-analyzer", "conformance", "tasks"];
const ANSWERS = {
  elicitation: () => ({ action: "accept", content: {} }),
  sampling: () => ({ role: "assistant", model: "test", content: { type: "text", text: "sampled" } }),
};

/** A copy that may be written to. Examples may name each other, so all come along. */
function copyOf(example) {
  const root = folder();
  for (const parent of ["examples", "manifests"])
    cpSync(join(ROOT, parent), join(root, parent), { recursive: true });
  return join(root, example);
}

/** Every address leads to loopback: HTTP to the mock, and databases to a closed port. */
async function loopbackEnv({ env }, url) {
  const closed = `127.0.0.1:${await closedPort()}`;
  const valueFor = ({ name, default: fallback, optional, description }) => {
    const [, scheme] = /\b(postgres|mysql|redis)/i.exec(`${fallback} ${name} ${description}`) ?? [];
    if (fallback?.startsWith("http")) return url;
    if (scheme && /URL/.test(name)) return `${scheme.toLowerCase()}://${closed}/none`;
    return fallback ?? (optional ? "" : /URL/.test(name) ? url : "x".repeat(32));
  };
  return Object.fromEntries(env.map((variable) => [variable.name, valueFor(variable)]));
}

/** The manifest's own tests, then each operation with no arguments and with a wrong one. */
function requestsOf({ tests }, { tools, resources, prompts }, url) {
  return [
    // Links in inputs and in mocked replies lead to the mock too.
    ...JSON.parse(JSON.stringify(tests).replace(ORIGIN, url)),
    ...tools.flatMap(({ name }) => [{ tool: name }, { tool: name, input: { noSuchInput: 1 } }]),
    ...resources.map(({ uri }) => ({ resource: uri })),
    ...prompts.flatMap(({ name, arguments: known }) => [
      { prompt: name },
      ...known.map((argument) => ({
        complete: { ref: { type: "ref/prompt", name }, argument: { name: argument.name, value: "" } },
      })),
    ]),
  ];
}

function send(client, { tool, resource, prompt, complete, input }) {
  if (tool) return client.call(tool, input);
  if (resource) return client.readResource({ uri: resource });
  return prompt ? client.getPrompt({ name: prompt, arguments: input }) : client.complete(complete);
}

/** `given` are variables that lead to real data, and `more` are requests for it. */
async function compare(path, given = {}, more = []) {
  const { manifest } = readManifest(path);
  let mocks = [];
  const mock = await upstream(({ path: asked }) => {
    const fits = ({ request }) =>
      request && asked.endsWith((requestParts(request).url ?? "").replace(ORIGIN, "").split("?")[0]);
    const { status, headers, json, body } = mocks.find(fits) ?? { status: 404, body: "No mock." };
    return { status, headers, ...(json === undefined ? { body } : { json }) };
  });
  const env = { ...(await loopbackEnv(manifest, mock.url)), ...given };
  const works = [manifest.sources, manifest.tools, manifest.resources, manifest.prompts];
  const hasFixedHost = /"(url|tokenUrl|default)":"\w+:\/\/(?!\{\{)/.test(JSON.stringify(works));

  async function transcript(args) {
    const client = await start(args, env, ANSWERS);
    // A host that no variable can redirect must not be contacted.
    if (hasFixedHost) return { tools: (await client.listTools()).tools };
    mocks = [];
    const lists = await listing(client);
    const answers = [];
    for (const request of [...more, ...requestsOf(manifest, lists, mock.url)]) {
      mocks = request.mock ?? [];
      const answer = await send(client, request).catch(({ code, message }) => ({ code, message }));
      const sent = mock.requests.splice(0).map(({ method, url, body }) => `${method} ${url} ${body}`);
      answers.push({ request, answer, sent: sent.sort() });
    }
    return JSON.parse(JSON.stringify({ lists, answers }).replace(VARYING, "varies"));
  }

  const project = (await ship("project", ["generate", path])).path;
  const bundle = (await ship("server.mjs", ["pack", path])).path;
  const runsTests = RUN_THEIR_TESTS.includes(basename(path));
  const packageFile = join(project, "package.json");
  if (!runsTests)
    writeFileSync(packageFile, readFileSync(packageFile, "utf8").replace(/,\s*"vitest": ".*"/, ""));
  await succeeds(run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"], { cwd: project }));
  await succeeds(run("npm", ["run", "build"], { cwd: project }));
  if (runsTests) {
    const { stdout } = await succeeds(run("npm", ["test"], { cwd: project, env: { NO_COLOR: "1" } }));
    expect(stdout).toContain(`Tests  ${manifest.tests.length} passed`);
  }
  const drivers = manifest.sources.flatMap(({ type }) => DRIVERS[type] ?? []);
  if (drivers.length > 0) {
    const install = ["install", "--prefix", ".", "--no-audit", "--prefer-offline", ...drivers];
    await succeeds(run("npm", install, { cwd: join(bundle, "..") }));
  }

  const served = await transcript([BIN, "serve", path]);
  expect(await transcript([join(project, "dist", "main.js")])).toEqual(served);
  expect(await transcript([bundle])).toEqual(served);
  return served;
}

const successes = ({ answers }) =>
  answers.filter(({ answer }) => !answer.isError && answer.code === undefined);
const textsOf = ({ answers }, count) => answers.slice(0, count).map(({ answer }) => textOf(answer));

const ON_POSTGRES = ["examples/customers", "manifests/postgres.yaml"];
const PREPARED = [
  ...ON_POSTGRES,
  "examples/team",
  "manifests/sqlite.yaml",
  "manifests/data.yaml",
  "manifests/fetch.yaml",
];

test.each(EXAMPLES.filter((example) => !PREPARED.includes(example)))("%s", async (example) => {
  expect(successes(await compare(copyOf(example)))).not.toEqual([]);
});

describeWithServer("postgres", (server) => {
  test.each([
    [ON_POSTGRES[0], { tool: "get_customer", input: { id: 1 } }, '"balance":"120.50"'],
    [
      ON_POSTGRES[1],
      { tool: "query", input: { sql: "select balance from customers" } },
      '"balance":"120.50"',
    ],
  ])("%s", async (example, request, text) => {
    const { url } = await server.source();
    await server.query(readFileSync(join(ROOT, "examples/customers/schema.sql"), "utf8"), url);
    const served = await compare(copyOf(example), { DATABASE_URL: url }, [request]);
    expect(textsOf(served, 1)).toEqual([expect.stringContaining(text)]);
  });
});

test("examples/team, which acts for nobody over stdio", async () => {
  const served = await compare(copyOf("examples/team"));
  expect(textsOf(served, 1)).toEqual([expect.stringContaining("only a caller who has logged in")]);
  expect(served.answers.flatMap(({ sent }) => sent)).toEqual([]);
});

test("manifests/sqlite.yaml", async () => {
  const SQLITE_PATH = join(folder(), "tasks.db");
  cpSync(join(import.meta.dirname, "../released/stored/tasks.db"), SQLITE_PATH);
  const request = { tool: "query", input: { sql: "select priority from tasks where id = 1" } };
  const served = await compare(copyOf("manifests/sqlite.yaml"), { SQLITE_PATH }, [request]);
  expect(textsOf(served, 1)).toEqual(['[{"priority":"high"}]']);
});

test("manifests/data.yaml", async () => {
  const DATA_ROOT = folder({ "a.csv": "n\n1\n2\n" });
  const request = { tool: "query", input: { sql: "select sum(n) as n from 'a.csv'" } };
  const served = await compare(copyOf("manifests/data.yaml"), { DATA_ROOT }, [request]);
  expect(textsOf(served, 1)).toEqual(['[{"n":3}]']);
});

test("manifests/fetch.yaml, with the mock as its only host", async () => {
  const path = copyOf("manifests/fetch.yaml");
  const allowed = "allowHosts: [127.0.0.1]\n    allowPrivate: true";
  writeFileSync(path, readFileSync(path, "utf8").replace(/allowHosts: .*/, allowed));
  expect(textsOf(await compare(path), 1)).toEqual(["About us"]);
});

test("every way to name a file or a handler, and keywords that zod lacks", async () => {
  const { answers } = await compare(kitchen());
  const failed = answers.slice(0, 8).map(({ answer }) => Boolean(answer.isError ?? answer.code));
  expect(failed).toEqual([false, false, false, true, true, false, false, false]);
});
