// One subject may hold tokens for two tenants, so its id alone does not say whose data it may see.
import { upstream } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { AUDIENCE, issuer } from "./issuer.js";
import { gate, served } from "./serve-http.js";

const ORG = "{{@caller.claims.org}}";

async function team(manifest, options) {
  const { server, sign } = await issuer();
  const [a, b] = [await sign({ org: "a" }), await sign({ org: "b" })];
  return { a, b, sign, ...(await served({ ...manifest, server }, options)) };
}

it("shares no run between tenants", async () => {
  const { calls, handler } = gate();
  const tools = { t: { cache: "1h", handler: "wait", returns: ORG } };
  const { a, b, text } = await team({ tools }, { handlers: { wait: handler } });
  const replies = Promise.all([a, b].map((token) => text("t", {}, token)));
  await expect.poll(() => calls).toHaveLength(2);
  for (const { finish } of calls) finish("x");
  expect(await replies).toEqual(["a", "b"]);
});

it("takes each request in a session for its own token's tenant", async () => {
  const { a, b, initialize, text } = await team({
    tools: { t: { cache: "1h", returns: ORG }, ask: { confirm: true, returns: "x" } },
  });
  const session = await initialize({ elicitation: {} }, a);
  expect(session.headers["mcp-session-id"]).toBeDefined();
  expect([await text("t", {}, session), await text("t", {}, { ...session, ...b })]).toEqual(["a", "b"]);
});

it("watches for the tenant that subscribed last, and not at all without the claim", async () => {
  const api = await upstream(() => ({ body: "x" }));
  const resources = { r: { uri: "r://one", poll: "1h", http: { url: api.url, query: { org: ORG } } } };
  const { a, b, sign, initialize, send } = await team({ resources });
  const session = await initialize({}, a);
  for (const token of [a, b, await sign({})])
    await send("resources/subscribe", { uri: "r://one" }, { ...session, ...token });
  expect(api.requests.map(({ url }) => url)).toEqual(["/?org=a", "/?org=b"]);
});

it("takes a confirmation from a renewed token, but not for another tenant", async () => {
  const { a, b, sign, send } = await team({ tools: { t: { confirm: `Empty ${ORG}?`, returns: ORG } } });
  const call = async (token, params) =>
    (await send("tools/call", { name: "t", ...params }, { ...token, capabilities: { elicitation: {} } }))
      .message;
  const { requestState, inputRequests } = (await call(a)).result;
  const content = Object.fromEntries(
    Object.keys(inputRequests.confirm.params.requestedSchema.properties).map((name) => [name, true]),
  );
  const answered = { requestState, inputResponses: { confirm: { action: "accept", content } } };
  expect((await call(b, answered)).error.message).toContain("Invalid or expired requestState");
  const renewed = await sign({ org: "a", jti: "2", uti: "2" });
  expect((await call(renewed, answered)).result.content[0].text).toBe("a");
});

it("keeps a static token, a user and a program of one name out of each other's sessions", async () => {
  const { url } = await upstream(({ body }) => ({
    json: { active: true, aud: AUDIENCE, [new URLSearchParams(String(body)).get("token")]: "ann" },
  }));
  const auth = {
    tokens: [{ id: "ann", token: "static" }],
    introspection: { url, clientId: "mcp", clientSecret: "secret" },
  };
  const tools = { t: { confirm: true, returns: "x" } };
  const { initialize, send } = await served({ tools, server: { publicUrl: AUDIENCE, auth } });
  const session = await initialize({ elicitation: {} }, { token: "username" });
  const statuses = [];
  for (const token of ["username", "static", "client_id", "sub"])
    statuses.push((await send("ping", {}, { ...session, token })).status);
  expect(statuses).toEqual([200, 404, 404, 404]);
});
