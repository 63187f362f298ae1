import { closedPort, upstream } from "@mcpgen/testing";
import { CompactSign, exportJWK, generateKeyPair } from "jose";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { AUDIENCE, issuer } from "./issuer.js";
import { served } from "./serve-http.js";

const tools = {
  who: { returns: "{{@caller.id}} {{@caller.scopes}}" },
  all: { returns: "{{@caller.claims}}" },
};

async function withJwt(keys) {
  const provider = await issuer();
  Object.assign(provider.server.auth.jwt, keys);
  return { ...provider, ...(await served({ tools, server: provider.server })) };
}

describe("a JWT", () => {
  it.each([
    ["permissions", { permissions: ["a", "b"], scope: "openid" }, ["a", "b"]],
    ["realm_access.roles", { realm_access: { roles: ["not admin", 1] } }, ["not admin"]],
    ["resource_access.my.app.roles", { resource_access: { "my.app": { roles: ["a"] } } }, ["a"]],
    ["https://example.com/roles", { "https://example.com/roles": ["a"] }, ["a"]],
    [["scp", "roles"], { scp: "a b", roles: ["b", "c"] }, ["a", "b", "c"]],
    ["constructor.name", { scope: "a" }, []],
  ])("has its scopes in %j", async (scopeClaim, claims, scopes) => {
    const { text, sign } = await withJwt({ scopeClaim });
    expect(await text("who", {}, await sign(claims))).toBe(`ann ${JSON.stringify(scopes)}`);
  });

  it("has its audience in another claim, and then aud does not count", async () => {
    const { call, sign } = await withJwt({ audienceClaim: "client_id", audience: "app" });
    expect((await call("who", {}, await sign({ aud: undefined, client_id: "app" }))).status).toBe(200);
    for (const claims of [{ aud: "app" }, { aud: "app", client_id: "app2" }, { client_id: null }]) {
      const { status, message } = await call("who", {}, await sign(claims));
      expect([status, message.error.message]).toEqual([401, "The token's client_id claim is not accepted."]);
    }
  });

  it("keeps every digit of a long claim", async () => {
    const { text, state, claimsWith } = await withJwt({});
    const { publicKey, privateKey } = await generateKeyPair("ES256");
    state.keys = [await exportJWK(publicKey)];
    const payload = JSON.stringify(claimsWith({ org: 0 })).replace('"org":0', '"org":2033735037361704962');
    const token = await new CompactSign(Buffer.from(payload))
      .setProtectedHeader({ alg: "ES256" })
      .sign(privateKey);
    expect(await text("all", {}, { token })).toContain("2033735037361704962");
  });
});

describe("an opaque token", () => {
  const ACTIVE = { active: true, sub: "ann", aud: [AUDIENCE], scope: "read" };
  const client = { clientId: "mcp", clientSecret: "a b+c" };

  async function introspecting(answer, keys, auth) {
    const { url, requests } = await upstream((request) =>
      answer(new URLSearchParams(String(request.body)), request),
    );
    const server = { publicUrl: AUDIENCE, auth: { introspection: { url, ...client, ...keys }, ...auth } };
    return { requests, ...(await served({ tools, server })) };
  }

  it("is asked about once for many calls, and stops working soon after it is revoked", async () => {
    let isActive = true;
    const { text, call, requests } = await introspecting((form) => ({
      json: isActive ? { ...ACTIVE, token: form.get("token") } : { active: false },
    }));
    const sending = { token: "opaque+1" };
    const answers = await Promise.all([1, 2, 3].map(() => text("who", {}, sending)));
    expect(answers).toEqual(Array(3).fill('ann ["read"]'));
    expect(await text("all", {}, sending)).not.toContain("opaque");
    expect(requests).toMatchObject([
      {
        body: "token=opaque%2B1&token_type_hint=access_token",
        headers: { authorization: `Basic ${btoa("mcp:a%20b%2Bc")}` },
      },
    ]);
    isActive = false;
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 11_000);
    onTestFinished(() => clock.mockRestore());
    await expect.poll(async () => (await call("who", {}, sending)).status, { timeout: 5000 }).toBe(401);
  });

  it.each([
    { active: false },
    { aud: undefined },
    { aud: "https://other.example.com" },
    { exp: 1 },
    { nbf: 9e9 },
    { sub: undefined },
    { sub: "" },
    { token_use: "refresh_token" },
    { typ: "ID" },
  ])("is refused with %o", async (claims) => {
    const { call } = await introspecting(() => ({ json: { ...ACTIVE, ...claims } }));
    expect((await call("who", {}, { token: "t" })).status).toBe(401);
  });

  it("may be a program's, with its audience and scopes in other claims", async () => {
    const { text } = await introspecting(
      () => ({ json: { active: true, client_id: "job", ext: { roles: ["a"] } } }),
      {
        audience: "job",
        audienceClaim: "client_id",
        scopeClaim: "ext.roles",
      },
    );
    expect(await text("who", {}, { token: "t" })).toBe('job ["a"]');
  });

  it("is checked by an issuer that takes the secret only in the form", async () => {
    const { text, requests } = await introspecting((form) =>
      form.get("client_secret") === client.clientSecret ? { json: ACTIVE } : { status: 401 },
    );
    for (const token of ["one", "two"]) expect(await text("who", {}, { token })).toContain("ann");
    expect(requests).toHaveLength(3);
  });

  it("works beside JWTs and static tokens, which are not sent to be checked", async () => {
    const { server, sign } = await issuer();
    const auth = { ...server.auth, tokens: [{ id: "ci", token: "ci-token" }] };
    const { text, requests } = await introspecting(() => ({ json: ACTIVE }), {}, auth);
    const callers = [await sign({ sub: "bob" }), { token: "ci-token" }, { token: "t" }];
    expect(await Promise.all(callers.map((one) => text("who", {}, one)))).toEqual([
      "bob []",
      "ci []",
      'ann ["read"]',
    ]);
    expect(requests).toHaveLength(1);
  });

  it.each([
    { status: 500 },
    { status: 401 },
    { status: 302 },
    { json: { active: "true" } },
    { body: "<html>t0ken" },
  ])("gets 503 while its issuer answers %j, which is logged once", async (broken) => {
    let answer = broken;
    const { call, log } = await introspecting(() => answer);
    for (const token of ["t0ken", "other"]) expect((await call("who", {}, { token })).status).toBe(503);
    answer = { json: ACTIVE };
    expect((await call("who", {}, { token: "t0ken" })).status).toBe(200);
    expect(log.filter((line) => !line.startsWith("debug"))).toEqual([
      expect.stringMatching(/^warn: Tokens cannot be checked at (?!.*t0ken)/),
      "info: Tokens can be checked again",
    ]);
  });

  it("keeps the server from starting when its secret is unset", async () => {
    const introspection = {
      url: `http://127.0.0.1:${await closedPort()}`,
      clientId: "a",
      clientSecret: "{{@env.S}}",
    };
    const manifest = {
      env: { S: { optional: true } },
      server: { publicUrl: AUDIENCE, auth: { introspection } },
    };
    await expect(served(manifest)).rejects.toThrow('"introspection" needs');
  });
});
