import { connectHttp, ERAS, folder, http, rpc, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { check } from "../src/index.js";
import { openService } from "../src/open.js";
import { AUDIENCE, issuer } from "./issuer.js";
import { counter, served } from "./serve-http.js";

const MANIFEST = {
  toolsets: { orders: ["orders_*", "status"], admin: ["admin_*", "status"] },
  tools: {
    orders_list: { returns: "orders" },
    admin_wipe: { returns: "wiped" },
    status: { returns: "up", rateLimit: "2/h" },
    other: { returns: "other" },
  },
  resources: {
    admin_keys: { uri: "app://keys", returns: "keys" },
    orders_any: { uri: "app://{id}", returns: "order {{id}}" },
  },
  prompts: {
    admin_plan: { input: { a: { type: "string", enum: ["x"] } }, body: "plan" },
    orders_ask: { body: "ask" },
  },
};

const namesIn = (list) => list.map(({ name }) => name);

describe.each(ERAS)("/mcp/NAME on %s", (era) => {
  it("lists one toolset, and reaches nothing else by any method", async () => {
    const { url } = await served(MANIFEST);
    const client = await connectHttp(era, `${url}/orders`);
    expect(namesIn((await client.listTools()).tools)).toEqual(["orders_list", "status"]);
    expect(namesIn((await client.listPrompts()).prompts)).toEqual(["orders_ask"]);
    expect((await client.listResources()).resources).toEqual([]);
    expect(textOf(await client.call("orders_list"))).toBe("orders");
    expect((await client.readResource({ uri: "app://7" })).contents[0].text).toBe("order 7");
    const ref = { type: "ref/prompt", name: "admin_plan" };
    for (const attempt of [
      () => client.call("admin_wipe"),
      () => client.getPrompt({ name: "admin_plan", arguments: { a: "x" } }),
      () => client.readResource({ uri: "app://keys" }),
      () => client.complete({ ref, argument: { name: "a", value: "" } }),
    ])
      await expect(attempt()).rejects.toThrow(/not found/);
    expect((await (await connectHttp(era, url)).listTools()).tools).toHaveLength(4);
  });
});

it("counts a tool's limits once, whichever URL it is called at", async () => {
  const { url } = await served(MANIFEST);
  const errors = [];
  for (const path of ["/orders", "/admin/", ""])
    errors.push((await rpc(url + path, "tools/call", { name: "status" })).message.result.isError);
  expect(errors).toEqual([undefined, undefined, true]);
});

it("lets nobody subscribe past a toolset, and does not narrow the others' subscriptions", async () => {
  const poll = { poll: "1h", handler: "count" };
  const resources = { orders_one: { uri: "app://one", ...poll }, admin_keys: { uri: "app://keys", ...poll } };
  const { url } = await served({ ...MANIFEST, resources }, { handlers: { count: counter() } });
  const orders = await connectHttp("v1", `${url}/orders`);
  await orders.subscribeResource({ uri: "app://one" });
  await expect(orders.subscribeResource({ uri: "app://keys" })).rejects.toThrow(/not found/);
  expect(await (await connectHttp("v1", url)).subscribeResource({ uri: "app://keys" })).toEqual({});
});

it("answers 404 for a toolset that is not declared, or not chosen", async () => {
  const { url, at } = await served({ ...MANIFEST, search: true }, { toolset: ["orders"] });
  for (const name of ["admin", "nope", "constructor"]) {
    const { status, message } = await rpc(`${url}/${name}`, "tools/list");
    expect([status, message.error.message]).toEqual([404, expect.stringContaining(`No toolset "${name}"`)]);
  }
  expect((await rpc(`${url}/orders`, "tools/list")).status).toBe(200);
  expect((await http(at("/metrics"))).status).toBe(200);
});

describe("a toolset as an OAuth resource", () => {
  const tools = {
    orders_list: { returns: "a", scopes: ["orders"] },
    admin_wipe: { returns: "b", scopes: ["admin"] },
  };
  const statusesOf = async (url, sending) => {
    const statuses = [];
    for (const path of ["/orders", "/admin", ""])
      statuses.push((await rpc(url + path, "tools/list", {}, sending)).status);
    return statuses;
  };

  it("has its own metadata, and takes a token for its URL or the server's", async () => {
    const { server, sign } = await issuer();
    const { url, at } = await served({ ...MANIFEST, tools, server });
    const metadata = "/.well-known/oauth-protected-resource/mcp/orders";
    expect((await rpc(`${url}/orders`, "tools/list")).headers["www-authenticate"]).toBe(
      `Bearer scope="orders", resource_metadata="https://tools.example.com${metadata}"`,
    );
    expect((await http(at(metadata))).message).toMatchObject({
      resource: `${AUDIENCE}/orders`,
      scopes_supported: ["orders"],
    });
    expect((await http(at(`${metadata}x`))).status).toBe(404);
    expect(await statusesOf(url, await sign({ aud: `${AUDIENCE}/orders` }))).toEqual([200, 401, 401]);
    expect(await statusesOf(url, await sign())).toEqual([200, 200, 200]);
  });

  it("checks the audience of an opaque token at each URL, also from the cache", async () => {
    const checker = await upstream(() => ({ json: { active: true, sub: "ann", aud: `${AUDIENCE}/orders` } }));
    const auth = { introspection: { url: checker.url, clientId: "id", clientSecret: "secret" } };
    const { url } = await served({ ...MANIFEST, server: { publicUrl: AUDIENCE, auth } });
    expect(await statusesOf(url, { token: "opaque" })).toEqual([200, 401, 401]);
  });
});

describe("--toolset", () => {
  const open = (options) => openService(folder({ "manifest.yaml": { name: "test", ...MANIFEST } }), options);
  const toolsWith = async (options) => [...(await open(options)).catalog.tools.keys()];

  it("adds up, and is narrowed by --only and --exclude", async () => {
    expect(await toolsWith({ toolset: ["admin", "orders"] })).toEqual([
      "orders_list",
      "admin_wipe",
      "status",
    ]);
    expect(await toolsWith({ toolset: ["admin"], exclude: ["*_wipe"] })).toEqual(["status"]);
    expect(await toolsWith({ toolset: ["admin"], only: ["other", "status"] })).toEqual(["status"]);
  });

  it("does not start with a name that is not declared", async () => {
    await expect(open({ toolset: ["order"] })).rejects.toThrow('no toolset "order". Did you mean "orders"?');
  });
});

it("refuses a toolset that is empty, unfit for a URL, or has a glob that cannot be used", async () => {
  const toolsets = { empty: [], "a/b": ["x"], wide: ["{a,b}".repeat(7)] };
  const problems = await check(folder({ "manifest.yaml": { name: "test", toolsets } }));
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("must not be empty"),
    expect.stringContaining("part of a URL"),
    expect.stringContaining("alternatives"),
  ]);
});
