import { connectHttp, ERAS, http, upstream } from "@mcpgen/testing";
import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { AUDIENCE, issuer } from "./issuer.js";
import { serve } from "./serve.js";
import { ANN, BOB, counter, served, TOKENS } from "./serve-http.js";

const WHO = { tools: { who: { returns: "{{@caller.id}} {{@caller.scopes}}" } } };

describe("static tokens", () => {
  it("name their caller, and everything else is challenged", async () => {
    const { text, call, url } = await served({ ...WHO, server: { auth: { tokens: TOKENS } } });
    expect(await text("who", {}, ANN)).toBe('ann ["read"]');
    expect(await text("who", {}, { headers: { authorization: "bearer bob-token" }, era: "v1" })).toBe(
      'bob ["read","write"]',
    );
    const metadata = 'realm="mcp"';
    expect((await http(new URL("/.well-known/oauth-protected-resource/mcp", url))).status).toBe(404);
    expect(await call("who")).toMatchObject({
      status: 401,
      headers: { "www-authenticate": `Bearer ${metadata}` },
    });
    for (const token of ["ann-toke", "ann-token2", "ANN-TOKEN"]) {
      const { status, headers } = await call("who", {}, { token });
      expect([status, headers["www-authenticate"]]).toEqual([
        401,
        expect.stringContaining('error="invalid_token"'),
      ]);
    }
  });

  it("never open the door by being unset", async () => {
    const env = { A: { optional: true }, B: { optional: true } };
    const tokens = ["A", "B"].map((id) => ({ id, token: `{{@env.${id}}}` }));
    const manifest = { ...WHO, env, server: { auth: { tokens } } };
    await expect(served(manifest)).rejects.toThrow('No token under "auth" has a value');
    await expect(served(manifest, { env: { A: "same", B: "same" } })).rejects.toThrow(
      "Two tokens have the same value",
    );
    const { call } = await served(manifest, { env: { B: "b-token\n" } });
    const statuses = await Promise.all(
      [" ", "undefined", "b-token"].map(async (token) => (await call("who", {}, { token })).status),
    );
    expect(statuses).toEqual([401, 401, 200]);
  });

  it("are dropped whole when a variable inside them is unset", async () => {
    const tokens = [...TOKENS, { id: "ci", token: "key-{{@env.CI_KEY}}" }];
    const manifest = { ...WHO, env: { CI_KEY: { optional: true } }, server: { auth: { tokens } } };
    const [unset, set] = [await served(manifest), await served(manifest, { env: { CI_KEY: "1" } })];
    expect((await unset.call("who", {}, { token: "key-" })).status).toBe(401);
    expect((await set.call("who", {}, { token: "key-1" })).status).toBe(200);
  });

  it("scope a query to their tenant, and stay away from upstreams and handlers", async () => {
    const api = await upstream();
    const tools = {
      orders: { http: { url: `${api.url}/orders`, query: { tenant: "{{@caller.id}}" } } },
      peek: { handler: "peek" },
    };
    const peek = (_, context) => JSON.stringify(context);
    const { text } = await served({ tools, server: { auth: { tokens: TOKENS } } }, { handlers: { peek } });
    expect(await text("orders", { "@caller": { id: "bob" } }, ANN)).toContain("Invalid arguments");
    await text("orders", {}, ANN);
    expect(api.requests.map(({ query }) => query)).toEqual([{ tenant: "ann" }]);
    expect(JSON.stringify(api.requests[0].headers) + (await text("peek", {}, ANN))).not.toContain(
      "ann-token",
    );
  });
});

describe("JWTs", () => {
  it("may name no key while their issuer publishes several", async () => {
    const { server, state, rotate } = await issuer();
    const [old, oldKeys] = [await rotate(undefined), state.keys];
    const current = await rotate(undefined);
    state.keys.push(...oldKeys);
    const { call } = await served({ ...WHO, server });
    for (const sign of [old, current]) expect((await call("who", {}, await sign())).status).toBe(200);
    expect((await call("who", {}, await old({ exp: 1 }))).message.error.message).toContain("has expired");
    expect((await call("who", {}, await (await rotate(undefined))())).status).toBe(401);
  });

  it("may come from an issuer whose clock is a little ahead", async () => {
    const { server, sign } = await issuer();
    const { call } = await served({ ...WHO, server });
    expect((await call("who", {}, await sign({ nbf: Date.now() / 1000 + 20 }))).status).toBe(200);
  });

  it("are refused when their key was withdrawn while the server was idle", async () => {
    const { server, sign, rotate } = await issuer();
    const { call } = await served({ ...WHO, server });
    const sending = await sign();
    expect((await call("who", {}, sending)).status).toBe(200);
    await rotate("second");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 30 * 60_000 });
    onTestFinished(() => vi.useRealTimers());
    expect((await call("who", {}, sending)).status).toBe(401);
  });

  it("keep their scopes when an older client asks for more", async () => {
    const { server, sign } = await issuer();
    const tools = { a: { scopes: ["a"], returns: "a" }, b: { scopes: ["b"], returns: "b" } };
    const { call } = await served({ tools, server });
    const sending = await sign({ scope: 'a foreign"' });
    const challenge = async (era) => (await call("b", {}, { ...sending, era })).headers["www-authenticate"];
    expect(await challenge("v1")).toContain('scope="a b",');
    expect(await challenge("2026-07-28")).toContain('scope="b",');
  });

  it("are checked for signature, issuer, audience, expiry and subject", async () => {
    const { server, sign, claimsWith } = await issuer();
    const { text, call } = await served({ ...WHO, server });
    expect(await text("who", {}, await sign({ scope: "a b" }))).toBe('ann ["a","b"]');
    expect(await text("who", {}, await sign({ scp: ["c"], aud: ["other", AUDIENCE] }))).toBe('ann ["c"]');
    const shared = await new SignJWT(claimsWith())
      .setProtectedHeader({ alg: "HS256", kid: "first" })
      .sign(new Uint8Array(32));
    for (const [sending, reason] of [
      [await sign({ iss: "https://other.example" }), "iss claim"],
      [await sign({ aud: "https://other.example" }), "aud claim"],
      [await sign({ exp: Date.now() / 1000 - 2 }), "has expired"],
      [await sign({ exp: undefined }), "exp claim"],
      [await sign({ nbf: Date.now() / 1000 + 600 }), "nbf claim"],
      [await sign({ sub: undefined }), "sub claim"],
      [{ token: await (await (await issuer()).sign(claimsWith())).token }, "not valid"],
      [{ token: new UnsecuredJWT(claimsWith()).encode() }, "not valid"],
      [{ token: shared }, "not valid"],
    ]) {
      const { status, headers } = await call("who", {}, sending);
      expect([status, headers["www-authenticate"]]).toEqual([401, expect.stringContaining(reason)]);
    }
  });

  it("follow a rotation at once, with one fetch for many callers", async () => {
    const { server, sign, rotate, requests } = await issuer();
    const { call } = await served({ ...WHO, server });
    expect((await call("who", {}, await sign())).status).toBe(200);
    const fresh = await (await rotate("second"))();
    const replies = await Promise.all([1, 2, 3, 4].map(() => call("who", {}, fresh)));
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    expect(requests.filter(({ path }) => path === "/keys")).toHaveLength(2);
    expect((await call("who", {}, await sign())).status).toBe(401);
  });

  it("outlast an issuer's outage, and lose a withdrawn key after it", async () => {
    const { server, sign, rotate, state } = await issuer();
    const { call, log } = await served({ ...WHO, server });
    const sending = await sign();
    const status = async () => (await call("who", {}, sending)).status;
    state.isDown = true;
    expect(await status()).toBe(503);
    state.isDown = false;
    expect(await status()).toBe(200);

    const now = Date.now;
    const later = vi.spyOn(Date, "now").mockImplementation(() => now() + 6 * 60_000);
    onTestFinished(() => later.mockRestore());
    state.isDown = true;
    log.length = 0;
    await status();
    await expect.poll(() => log.join()).toContain("Could not get the signing keys");
    expect(await status()).toBe(200);
    await rotate("second");
    state.isDown = false;
    await expect.poll(status).toBe(401);
  });

  it("are described by metadata that needs no token", async () => {
    const { server } = await issuer();
    const { at, call } = await served({
      defaults: { scopes: ["read"] },
      tools: { t: { returns: "x", scopes: ["write"] } },
      server,
    });
    expect((await call("t")).headers["www-authenticate"]).toBe(
      'Bearer scope="read write", resource_metadata="https://tools.example.com/.well-known/oauth-protected-resource/mcp"',
    );
    for (const path of ["", "/mcp"]) {
      expect((await http(at(`/.well-known/oauth-protected-resource${path}`))).message).toEqual({
        resource: AUDIENCE,
        resource_name: "test",
        authorization_servers: [server.auth.jwt.issuer],
        scopes_supported: ["read", "write"],
        bearer_methods_supported: ["header"],
      });
    }
  });

  it("keep one subject's tenants apart in the cache, across renewals", async () => {
    const { server, sign } = await issuer();
    const tools = { t: { cache: "1h", handler: "count", returns: "{{@caller.claims.tenant}} {{@result}}" } };
    const { text } = await served({ tools, server }, { handlers: { count: counter() } });
    const seen = [];
    for (const [jti, tenant] of ["a", "b", "a"].entries())
      seen.push(await text("t", {}, await sign({ tenant, jti: `${jti}` })));
    expect(seen).toEqual(["a 1", "b 2", "a 1"]);
  });

  it("end a subscription's stream when they expire", async () => {
    const { server, sign } = await issuer();
    const { send } = await served({ ...WHO, server });
    // The date stands still, so the token is good however late it arrives.
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const brief = await sign({ exp: Math.floor(Date.now() / 1000) + 1 });
    const { text } = await send("subscriptions/listen", { notifications: { toolsListChanged: true } }, brief);
    expect(text).toMatch(/acknowledged.*"resultType":"complete"/s);
  });
});

describe("scopes", () => {
  const scopes = ["write"];
  const input = { id: { type: "string", enum: ["one"] } };
  const manifest = {
    defaults: { scopes: ["read"] },
    tools: { open: { returns: "x" }, secret: { returns: "x", scopes } },
    prompts: { open: { body: "x" }, secret: { body: "x", input, scopes } },
    resources: {
      open: { uri: "r://open", returns: "x" },
      secret: { uri: "r://secret", returns: "x", scopes },
      secrets: { uri: "r://secrets/{id}", input, returns: "x", list: { returns: ["one"] }, scopes },
    },
  };
  const guarded = { ...manifest, server: { auth: { tokens: TOKENS } } };
  const argument = { name: "id", value: "" };

  it.each(ERAS)("hide what a caller may not use, on %s", async (era) => {
    const { url } = await served(guarded);
    const listing = async (sending) => {
      const client = await connectHttp(era, url, sending);
      const lists = [
        client.listTools(),
        client.listPrompts(),
        client.listResources(),
        client.listResourceTemplates(),
      ];
      const typos = [
        client.call("secre"),
        client.getPrompt({ name: "secre" }),
        client.readResource({ uri: "r://none" }),
      ];
      return JSON.stringify(await Promise.all([...lists, ...typos.map((typo) => typo.catch(String))]));
    };
    expect(await listing(ANN)).toContain("open");
    expect(await listing(ANN)).not.toContain("secret");
    expect((await listing(BOB)).match(/"name":"secrets?"|r:\/\/secrets\/one/g)).toHaveLength(5);
  });

  it("refuse every way of using it", async () => {
    const { send } = await served(guarded);
    const uses = [
      ["tools/call", { name: "secret" }],
      ["prompts/get", { name: "secret", arguments: { id: "one" } }],
      ["resources/read", { uri: "r://secrets/one" }],
      ["completion/complete", { ref: { type: "ref/prompt", name: "secret" }, argument }],
      ["completion/complete", { ref: { type: "ref/resource", uri: "r://secrets/{id}" }, argument }],
    ].flatMap((use) => ERAS.map((era) => [...use, era]));
    const listen = [
      "subscriptions/listen",
      { notifications: { resourceSubscriptions: ["r://open", "r://secret"] } },
    ];
    for (const [method, params, era] of [
      ...uses,
      ["resources/subscribe", { uri: "r://secret" }, "v1"],
      listen,
    ]) {
      const { status, headers } = await send(method, params, { ...ANN, era });
      expect([status, headers["www-authenticate"]], method).toEqual([
        403,
        expect.stringMatching(/^Bearer error="insufficient_scope", scope="read write", realm=/),
      ]);
      if (era) expect((await send(method, params, { ...BOB, era })).message.result, method).toBeDefined();
    }
  });

  it("shut out HTTP callers when there is no auth, and ask nothing of others", async () => {
    const { call, log } = await served(manifest);
    expect((await call("open")).status).toBe(403);
    expect(log.join()).toContain("no caller has scopes");
    expect(await (await serve(manifest)).text("secret")).toBe("x");
  });

  it("hold on a server that the library's user connects to a transport of their own", async () => {
    const { client, call } = await serve(manifest);
    const { transport } = client;
    const send = transport.send.bind(transport);
    transport.send = (message) =>
      send(message, { authInfo: { token: "t", clientId: "ann", scopes: ["read"] } });
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(["open"]);
    await expect(call("secret")).rejects.toThrow('needs "read" and "write"');
    await expect(client.subscribeResource({ uri: "r://secret" })).rejects.toThrow("Insufficient scope");
    await expect(client.complete({ ref: { type: "ref/prompt", name: "secret" }, argument })).rejects.toThrow(
      "Insufficient scope",
    );
  });
});
