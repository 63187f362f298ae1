// A login from end to end, and what becomes of it: refresh, revocation, outages, restarts and replicas.
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createClient, folder, POST_HEADERS, textOf } from "@mcpgen/testing";
import { Browser, OAuthHost, REDIRECT, STATE_KEY, startProvider } from "@mcpgen/testing/login";
import { isInstalled } from "@mcpgen/testing/program";
import { startRedis } from "@mcpgen/testing/redis";
import { StreamableHTTPClientTransport, UnauthorizedError } from "@modelcontextprotocol/client";
import { StreamableHTTPClientTransport as TransportV1 } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { later, loginServer, MCP, ORIGIN, users } from "./login-rig.js";

const provider = await startProvider({ origins: [ORIGIN] });
afterAll(provider.close);
beforeEach(() => void Object.assign(provider, { users: users(), failing: undefined, requests: [] }));

const DEAD = { status: 400, error: "invalid_grant" };
const OUTAGE = { status: 503, error: "temporarily_unavailable" };

describe("logging in", () => {
  test.each([
    ["2026-07-28", StreamableHTTPClientTransport],
    ["v1", TransportV1],
  ])("the SDK's client of %s finds the login, registers, logs in and refreshes", async (era, Transport) => {
    const { send } = await loginServer(provider);
    const kept = {};
    const keeps = (name) => (value) => void Object.assign(kept, { [name]: value });
    const authProvider = {
      redirectUrl: REDIRECT,
      clientMetadata: { client_name: "SDK", redirect_uris: [REDIRECT] },
      clientInformation: () => kept.client,
      saveClientInformation: keeps("client"),
      tokens: () => kept.tokens,
      saveTokens: keeps("tokens"),
      codeVerifier: () => kept.verifier,
      saveCodeVerifier: keeps("verifier"),
      discoveryState: () => kept.discovery,
      saveDiscoveryState: keeps("discovery"),
      redirectToAuthorization: keeps("url"),
    };
    const transport = () => new Transport(new URL(MCP), { authProvider, fetch: send });
    const first = transport();
    await expect(createClient(era).connect(first)).rejects.toThrow(
      era === "v1" ? "Unauthorized" : UnauthorizedError,
    );
    expect(kept.url.searchParams.get("scope")).toBe("read refund");
    const { location } = await new Browser("ann", send).follow(kept.url, ({ href }) =>
      href.startsWith(REDIRECT),
    );
    await first.finishAuth(era === "v1" ? location.searchParams.get("code") : location.searchParams);
    const client = createClient(era);
    await client.connect(transport());
    expect(textOf(await client.callTool({ name: "refund" }))).toBe("refunded");
    const { refresh_token: before } = kept.tokens;
    later(16 * 60);
    expect(textOf(await client.callTool({ name: "refund" }))).toBe("refunded");
    expect(kept.tokens.refresh_token).not.toBe(before);
  });

  test("the metadata has what hosts look for", async () => {
    const { send } = await loginServer(provider);
    const get = async (path) => (await send(`${ORIGIN}/.well-known/${path}`)).json();
    expect(await get("oauth-protected-resource/mcp")).toMatchObject({
      resource: MCP,
      authorization_servers: [ORIGIN],
    });
    expect(await get("oauth-authorization-server")).toMatchObject({
      issuer: ORIGIN,
      code_challenge_methods_supported: ["S256"],
      token_endpoint_auth_methods_supported: expect.arrayContaining(["none"]),
      client_id_metadata_document_supported: true,
      authorization_response_iss_parameter_supported: true,
    });
    expect(provider.requests).toEqual([]);
  });

  test("@caller holds the provider's subject and claims, and no token", async () => {
    const { host, caller } = await loginServer(provider);
    const back = await host.authorize("ann");
    expect(back).toEqual({ code: expect.any(String), state: "the state", iss: ORIGIN });
    const tokens = await host.redeem(back.code);
    expect(tokens).toMatchObject({ token_type: "Bearer", expires_in: 900, scope: "read refund" });
    expect(tokens.headers.get("cache-control")).toBe("no-store");
    expect(await caller(tokens)).toEqual({
      id: "ann",
      scopes: ["read", "refund"],
      claims: { ...users().ann, sub: "ann", iss: provider.url, exp: expect.any(Number) },
    });
  });

  test.each([
    ["bob", "read refund", "read"],
    ["ann", "read offline_access", "read"],
    ["ann", "openid claudeai", "read refund"],
    ["bob", "refund", ""],
  ])("%s asks for %s and gets '%s'", async (user, scope, given) => {
    const { host, status } = await loginServer(provider);
    const tokens = await host.logIn(user, { scope });
    expect(tokens.scope).toBe(given);
    expect(await status(tokens, "refund")).toBe(given.includes("refund") ? 200 : 403);
    expect((await host.refresh(tokens, { scope: "read refund" })).scope).toBe(given);
  });

  test.each(["eve", "nobody"])("%s gets no code", async (user) => {
    const { host } = await loginServer(provider);
    const back = await host.authorize(user);
    expect(back).toEqual({
      error: "access_denied",
      error_description: expect.any(String),
      state: "the state",
      iss: ORIGIN,
    });
  });

  test("static tokens work beside it", async () => {
    const { caller, status } = await loginServer(provider, {
      server: { auth: { tokens: [{ id: "ci", token: "ci-token" }] } },
    });
    expect(await caller({ access_token: "ci-token" })).toMatchObject({ id: "ci" });
    expect(await status({ access_token: "other" })).toBe(401);
  });
});

describe("tokens", () => {
  test("an access token lasts 15 minutes, and a refresh token 30 idle days", async () => {
    const { host, call } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    later(899);
    expect((await call(tokens)).status).toBe(200);
    later(2);
    expect(await call(tokens)).toMatchObject({ status: 401, text: "The token has expired." });
    later(29 * 86_400);
    const next = await host.refresh(tokens);
    expect(next.status).toBe(200);
    later(31 * 86_400);
    expect(await host.refresh(next)).toMatchObject(DEAD);
  });

  test("each kind is good only as itself, and only at its own server", async () => {
    const { host, status, name } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    const { code } = await host.authorize("ann");
    for (const text of [tokens.refresh_token, code]) expect(await status({ access_token: text })).toBe(401);
    for (const text of [tokens.access_token, code])
      expect(await host.refresh({ refresh_token: text })).toMatchObject(DEAD);
    const neighbour = await loginServer(provider, { name, server: { publicUrl: `${ORIGIN}/other/mcp` } });
    expect(await neighbour.status(tokens)).toBe(401);
  });

  test.each([
    ["right after its answer", () => {}],
    ["after its successor", async (host, next) => Object.assign(next, await host.refresh(next))],
  ])("a refresh token that is used again %s ends its family, and no other", async (_, between) => {
    const { host, status, log } = await loginServer(provider);
    const [tokens, other] = [await host.logIn("ann"), await host.logIn("ann")];
    const next = await host.refresh(tokens);
    await between(host, next);
    expect(await status(next)).toBe(200);
    expect(await host.refresh(tokens)).toMatchObject(DEAD);
    expect([await status(next), await status(other)]).toEqual([401, 200]);
    expect(await host.refresh(next)).toMatchObject(DEAD);
    expect(log.join()).toContain("used twice");
  });

  test("refreshes that overlap are one, and two holders of one token are still found out", async () => {
    const { host } = await loginServer(provider, { replicas: 2 });
    const tokens = await host.logIn("ann");
    provider.requests = [];
    const answers = await Promise.all([1, 2, 3, 4].map(() => host.refresh(tokens)));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    expect(provider.requests.filter((path) => path === "/token")).toHaveLength(1);
    expect((await host.refresh(answers[3])).status).toBe(200);
    expect(await host.refresh(answers[0])).toMatchObject(DEAD);
  });

  test.each(["access_token", "refresh_token"])("revoking the %s ends both at once", async (kind) => {
    const { host, status, send } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    const stranger = new OAuthHost(MCP, send);
    await stranger.register();
    expect(await stranger.revoke(tokens[kind])).toMatchObject(DEAD);
    expect(await status(tokens)).toBe(200);
    for (const text of [tokens[kind], tokens[kind], "unknown"])
      expect((await host.revoke(text)).status).toBe(200);
    expect(await status(tokens)).toBe(401);
    expect(await host.refresh(tokens)).toMatchObject(DEAD);
  });
});

test("revocation ends a subscription's stream", async () => {
  const resources = { now: { uri: "r://now", file: { read: "manifest.yaml" } } };
  const { host, send } = await loginServer(provider, {
    resources,
    sources: { here: { type: "files", root: "." } },
  });
  const { token } = await host.logIn("ann");
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const method = "subscriptions/listen";
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientCapabilities": {},
  };
  const { body } = await send(MCP, {
    method: "POST",
    headers: {
      ...POST_HEADERS,
      authorization: `Bearer ${token}`,
      "mcp-protocol-version": "2026-07-28",
      "mcp-method": method,
    },
    body: JSON.stringify({
      jsonrpc: "2.0",
      id: 1,
      method,
      params: { _meta, notifications: { resourceSubscriptions: ["r://now"] } },
    }),
  });
  let hasEnded = false;
  const text = new Response(body).text().finally(() => (hasEnded = true));
  await vi.advanceTimersByTimeAsync(6000);
  expect(hasEnded).toBe(false);
  await host.revoke(token);
  await vi.advanceTimersByTimeAsync(6000);
  expect(await text).toMatch(/acknowledged.*"resultType":"complete"/s);
});

test("a login for a toolset is good there alone, and one for the server is good at each", async () => {
  const { host, status } = await loginServer(provider, { toolsets: { a: ["me"], b: ["me", "orders"] } });
  const [a, b] = [`${MCP}/a`, `${MCP}/b`];
  const everywhere = (tokens) => Promise.all([a, b, MCP].map((url) => status(tokens, "me", url)));
  const narrow = await host.redeem((await host.authorize("ann", { resource: a })).code, { resource: a });
  expect(await everywhere(narrow)).toEqual([200, 401, 401]);
  for (const resource of [b, MCP])
    expect((await host.refresh(narrow, { resource })).error).toBe("invalid_target");
  expect(await everywhere(await host.refresh(narrow))).toEqual([200, 401, 401]);
  const whole = await host.logIn("ann");
  expect(await everywhere(whole)).toEqual([200, 200, 200]);
  expect(await everywhere(await host.refresh(whole, { resource: b }))).toEqual([401, 200, 401]);
});

describe("a refresh asks again", () => {
  test("scopes follow the provider's claims, down and up", async () => {
    const { host, caller } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    delete provider.users.ann.groups;
    const next = await host.refresh(tokens);
    expect((await caller(next)).scopes).toEqual(["read"]);
    provider.users = users();
    expect((await host.refresh(next)).scope).toBe("read refund");
  });

  test.each([
    ["the provider has dropped", () => delete provider.users.bob],
    ["allow no longer admits", () => delete provider.users.bob.hd],
  ])("a user whom %s is out on every host, and a new login revives nothing", async (_, change) => {
    const { host, status } = await loginServer(provider);
    const [tokens, other] = [await host.logIn("bob"), await host.logIn("bob")];
    expect(await status(other)).toBe(200);
    change();
    expect(await host.refresh(tokens)).toMatchObject(DEAD);
    provider.users = users();
    await host.logIn("bob");
    expect(await status(other)).toBe(401);
  });

  test("a stricter allow applies from the restart", async () => {
    const { host, name } = await loginServer(provider);
    const [ann, bob] = [await host.logIn("ann"), await host.logIn("bob")];
    const stricter = await loginServer(provider, {
      name,
      login: { allow: [{ claims: { sub: "ann" }, scopes: ["read"] }] },
    });
    expect((await stricter.caller(ann)).scopes).toEqual(["read"]);
    expect(await stricter.status(bob)).toBe(401);
  });
});

describe("a provider that is down", () => {
  test.each([/./, /^\/me/])("at %s signs nobody out", async (failing) => {
    const { host, status } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    provider.failing = failing;
    expect(await host.refresh(tokens)).toMatchObject(OUTAGE);
    later(60);
    expect(await status(tokens)).toBe(200);
    provider.failing = undefined;
    expect((await host.refresh(tokens)).status).toBe(200);
  });

  test("gives a page that names it, and the callback can be loaded again", async () => {
    const { host, send } = await loginServer(provider);
    await host.register();
    const browser = new Browser("ann", send);
    const { location } = await browser.follow(
      host.authorizeUrl(),
      ({ pathname }) => pathname === "/oauth/callback",
    );
    provider.failing = /./;
    const page = {
      status: 503,
      text: expect.stringContaining(`${new URL(provider.url).host}, is not available`),
    };
    for (const url of [host.authorizeUrl(), location]) expect(await browser.open(url)).toMatchObject(page);
    provider.failing = undefined;
    expect((await browser.open(location)).location.searchParams.has("code")).toBe(true);
  });

  test("a secret that the provider refuses signs nobody out, and the log names the fix", async () => {
    const { host, name } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    const wrong = await loginServer(provider, { name, login: { clientSecret: "expired" } });
    expect(await wrong.host.refresh(tokens, host.client)).toMatchObject(OUTAGE);
    expect(wrong.log.join()).toMatch(/invalid_client.*clientSecret/);
    expect((await host.refresh(tokens)).status).toBe(200);
  });
});

describe("what is stored", () => {
  test("is sealed, outlasts a restart, and moves to a new stateKey", async () => {
    const state = folder();
    vi.stubEnv("MCPGEN_STATE_DIR", state);
    onTestFinished(() => vi.unstubAllEnvs());
    const { host, name } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    const files = readdirSync(state, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    const stored = files.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")).join(".");
    expect(stored.length).toBeGreaterThan(400);
    for (const part of stored.split("."))
      expect(`${part} ${Buffer.from(part, "base64url")}`).not.toMatch(/example\.com|accessToken/);

    const fresh = "another-key-of-32-characters-or-more";
    const both = await loginServer(provider, { name, server: { stateKey: [fresh, STATE_KEY] } });
    expect(await both.status(tokens)).toBe(200);
    const next = await both.host.refresh(tokens, host.client);
    const onlyNew = await loginServer(provider, { name, server: { stateKey: fresh } });
    expect([await onlyNew.status(next), await onlyNew.status(tokens)]).toEqual([200, 401]);
    expect((await onlyNew.host.refresh(next, host.client)).status).toBe(200);
  });

  test("keeps a token that the provider rotated as the store failed, and undoes no revocation", async () => {
    const state = join(folder(), "state");
    vi.stubEnv("MCPGEN_STATE_DIR", state);
    onTestFinished(() => vi.unstubAllEnvs());
    const { host, name, status, log } = await loginServer(provider);
    const replica = await loginServer(provider, { name });
    const [tokens, revoked] = [await host.logIn("ann"), await host.logIn("ann")];
    replica.host.client = host.client;
    provider.oidc.once("grant.success", () => {
      renameSync(state, `${state}.away`);
      writeFileSync(state, "");
    });
    const next = await host.refresh(tokens);
    expect(next.status).toBe(200);
    expect(log.join()).toContain("The new refresh token of a login is not stored yet");

    rmSync(state);
    // The lock could not be given back, and would take 10 seconds to run out.
    later(11);
    renameSync(`${state}.away`, state);
    expect((await replica.host.revoke(revoked.refresh_token)).status).toBe(200);
    const last = await host.refresh(next);
    expect([last.status, (await replica.host.refresh(last)).status]).toEqual([200, 200]);
    expect(await status(revoked)).toBe(401);
  });

  test.skipIf(!isInstalled("redis-server", "--version"))(
    "is shared through Redis, whose outage signs nobody out",
    async () => {
      const redis = await startRedis({ config: ["appendonly yes"] });
      onTestFinished(() => redis.close());
      const { host, status, send } = await loginServer(provider, {
        replicas: 2,
        server: { store: redis.url },
      });
      // A login is five requests, so each step lands on the other replica than the one before, in both orders.
      const [tokens, revoked] = [await host.logIn("ann"), await host.logIn("ann")];
      const unseen = await host.logIn("bob");
      expect(await redis.cli("keys", "*logins*")).not.toBe("");
      const onBoth = async (given) => [await status(given), await status(given)];
      expect([await onBoth(tokens), await onBoth(revoked)]).toEqual([
        [200, 200],
        [200, 200],
      ]);
      await host.revoke(revoked.refresh_token);
      later(6);
      expect(await onBoth(revoked)).toEqual([401, 401]);

      vi.useRealTimers();
      await redis.stop("SIGTERM");
      expect(await host.refresh(tokens)).toMatchObject(OUTAGE);
      expect(await host.revoke(tokens.refresh_token)).toMatchObject(OUTAGE);
      expect((await send(host.authorizeUrl())).status).toBe(503);
      later(20);
      expect([await onBoth(tokens), await onBoth(revoked), await onBoth(unseen)]).toEqual([
        [200, 200],
        [401, 401],
        [503, 503],
      ]);
      vi.useRealTimers();
      await redis.start();
      await expect.poll(async () => (await host.refresh(tokens)).status).toBe(200);
    },
  );
});
