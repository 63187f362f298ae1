import { once } from "node:events";
import { createServer } from "node:tls";
import { closedPort, SEEDED, upstream } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { Secrets } from "../src/call/secrets.js";
import { Bytes } from "../src/support/bytes.js";
import { serve } from "./serve.js";
import { served } from "./serve-http.js";

const withSecret = (value, manifest, open = serve) =>
  open({ env: { S: { secret: true } }, ...manifest }, { env: { S: value } });

it("masks the path of a secret URL, which an error shows without its query", async () => {
  const { url } = await upstream(({ path }) => ({ status: 400, body: `Cannot POST ${path}` }));
  const { error } = await withSecret(`${url}/hooks/1234/unguessable?wait=true`, {
    tools: { post: { http: { url: "{{@env.S}}", json: {} } } },
  });
  expect(await error("post")).not.toContain("unguessable");
});

it("masks the credentials in a secret URL by themselves, and not its common words", () => {
  const mask = (url, text) => new Secrets([url]).mask(text);
  const database = "postgres://app:long%40password-1@db/orders?sslmode=verify-full";
  expect(mask(database, "long@password-1 for orders, verify-full")).toBe("*** for orders, verify-full");
  expect(
    mask("postgres://postgres:postgres@db/x", "postgres at postgresql://postgres:postgres@db:5432"),
  ).toBe("postgres at postgresql://***@db:5432");
  expect(mask("https://ann:pass@host/", `Basic ${btoa("ann:pass")}`)).toBe("Basic ***");
  expect(mask("https://host/v1?api_key=0123456789abcdef", "/v1: bad key 0123456789abcdef")).toBe(
    "/v1: bad key ***",
  );
});

it("masks each line of a secret, as a log shows them, and its XML forms", () => {
  const secrets = new Secrets(["{\r\n  first-line-of-a-key\r\n  second-line-of-a-key\r\n}", "a&b<c-token"]);
  expect(secrets.mask("{ second-line-of-a-key }")).toBe("{ *** }");
  expect(secrets.mask("a&amp;b&lt;c-token a&#38;b&#60;c-token")).toBe("*** ***");
});

it.each(["postgres", "mysql"])("keeps a %s password out of errors, secret or not", async (type) => {
  const port = await closedPort();
  for (const password of ["hunter2", "hunter2%", "hunter2#x", "hunter2/x"]) {
    const { error } = await serve({
      sources: { db: { type, url: `${type}://app:${password}@127.0.0.1:${port}/db` } },
      tools: { one: { sql: "select 1", retry: 0 } },
    });
    const message = await error("one");
    expect(message).toMatch(/^Could not (open|reach) the database/);
    expect(message).not.toContain("hunter2");
  }
});

it("names the host to a Redis behind TLS, and keeps its password out of the log", async () => {
  const names = [];
  const redis = createServer({
    SNICallback(name, done) {
      names.push(name);
      done(new Error("no certificate"));
    },
  });
  await once(redis.listen(0, "localhost"), "listening");
  onTestFinished(() => redis.close());
  const store = `rediss://:hunter2@localhost:${redis.address().port}`;
  const { log, text } = await served({ server: { store }, tools: { a: { returns: "a" } } });
  expect(await text("a")).toBe("a");
  expect(log.join()).toContain("Redis is not usable");
  expect(log.join()).not.toContain("hunter2");
  expect(names).toContain("localhost");
});

it.each([
  ["1234", '{ "id": 912345, "pin": "1234" }', '{ "id": "9***5", "pin": "***" }'],
  ["1234", '{"n":1234}\n{"n":-1.1234e5}\nplain 1234', '{"n":"***"}\n{"n":"-1.***e5"}\nplain ***'],
  ["1234", '["\\u1234"]', '["\u1234"]'],
  ["1234", '{"body":"{\\"id\\":1234}"}', '{"body":"{\\"id\\":\\"***\\"}"}'],
  ["true", '{"a":true,"b":"true"}', '{"a":true,"b":"***"}'],
  ["name", '["a\\name"]', '["a\\name"]'],
  ['{"key":"abc","n":7}', '[{"key":"abc","n":7},1]', '[{"***":"***","***":"***"},1]'],
  ["a&b-é-token", '["a\\u0026b-é-token", "a&b-\\u00e9-token", "\\/"]', '["***", "***", "\\/"]'],
])("masks %s in %s, which stays JSON", (secret, text, expected) => {
  const secrets = new Secrets([secret]);
  expect(secrets.mask(text)).toBe(expected);
  expect(String(secrets.maskData(new Bytes(Buffer.from(text), "application/json")).data)).toBe(expected);
});

it("keeps any JSON valid, and shows a secret in none of its values", () => {
  const secret = fc.string({ unit: fc.constantFrom(...'01e.-",:\\nu{[a'), minLength: 1, maxLength: 4 });
  const kept = floor(1000);
  const property = fc.property(secret, fc.jsonValue(), (text, value) => {
    const masked = JSON.parse(new Secrets([text]).mask(JSON.stringify([value, `x${text}x`])));
    expect(masked[1]).not.toContain(text);
    if (JSON.stringify(masked[0]) === JSON.stringify(value)) kept();
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

it("warns of a short secret by its name, and keeps a result and an error JSON", async () => {
  const { url } = await upstream(({ path }) => ({
    status: path === "/bad" ? 400 : 200,
    json: { id: 912345 },
  }));
  const warnings = [];
  const { json, error } = await serve(
    {
      env: { PIN: { secret: true }, KEY: { secret: true } },
      tools: { good: { http: url }, bad: { http: `${url}/bad` } },
    },
    { env: { PIN: "1234", KEY: "a-long-random-key" }, log: (...entry) => warnings.push(entry.slice(0, 2)) },
  );
  expect(warnings).toEqual([["warn", expect.stringContaining("The secret PIN is so short")]]);
  expect(await json("good")).toEqual({ id: "9***5" });
  expect(await error("bad")).toContain('\n{"id":"9***5"}');
});

it.each([
  ["administrator", "a-password", "administrator"],
  ["sk_test_0123456789", undefined, "***"],
  ["0123456789abcdef", "X", "***"],
  ["guest", "", "guest"],
])("shows the Basic user %s with the password %j as %s", async (user, password, shown) => {
  const { url } = await upstream(() => ({ json: [user] }));
  const sources = { api: { type: "http", url, auth: { basic: { user, password } } } };
  expect(await (await serve({ sources, tools: { t: { http: "/" } } })).json("t")).toEqual([shown]);
});
