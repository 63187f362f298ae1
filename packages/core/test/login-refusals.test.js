// Bad input at each endpoint of a login gets the standard error, and no token.
import { SEEDED } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import { Browser, OAuthHost, plainProvider, REDIRECT } from "@mcpgen/testing/login";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { later, loginServer, MCP, ORIGIN } from "./login-rig.js";

const provider = await plainProvider({ users: { ann: { id: 1, hd: "example.com" } } });
afterAll(provider.close);

async function registered(metadata, options) {
  const server = await loginServer(provider, options);
  return {
    ...server,
    answer: await server.host.register(metadata),
    browser: new Browser("ann", server.send),
  };
}

const CONSENT = `${ORIGIN}/oauth/consent`;
const isCallback = ({ pathname }) => pathname === "/oauth/callback";
const REFUSED = { status: 400, location: null, ticket: undefined };

describe("registration", () => {
  test.each([
    "https://claude.ai/api/mcp/auth_callback",
    "https://host.example/back?tenant=a%20b",
    "http://localhost:6274/oauth/callback",
    "http://[::1]/",
    "cursor://anysphere.cursor-mcp/oauth/callback",
    "com.example.app:/callback",
  ])("%s gets its code", async (uri) => {
    const { host } = await registered({
      redirect_uris: [uri],
      grant_types: ["authorization_code", "unknown"],
    });
    const { code } = await host.authorize("ann", { redirect_uri: uri });
    expect((await host.redeem(code, { redirect_uri: uri })).status).toBe(200);
  });

  test("refuses redirects that are no safe place for a code, and what is too large", async () => {
    const { host } = await registered();
    const uris = [
      "http://host.example/",
      "http://localhost.host.example/",
      "http://localhost:1@host.example/",
      "JavaScript:alert(1)",
    ];
    uris.push(
      "data:text/html,x",
      "file:///x",
      "https://host.example/#x",
      "https://a:b@host.example/",
      "/back",
      "https:host.example",
    );
    uris.push(
      "https://host.example/\r\nx",
      "https://good.example\\.host.example/",
      `https://host.example/${"x".repeat(500)}`,
      7,
    );
    for (const list of [...uris.map((uri) => [uri]), [], undefined, REDIRECT])
      expect(await host.register({ redirect_uris: list }), String(list)).toMatchObject({
        status: 400,
        error: "invalid_redirect_uri",
      });
    expect(await host.register({ redirect_uris: Array(100).fill(REDIRECT) })).toMatchObject({
      error: "invalid_client_metadata",
    });
    expect((await host.register({ client_name: "x".repeat(20_000) })).status).toBe(413);
  });

  test("a client with a secret needs it, in the form or as Basic credentials", async () => {
    const { host, answer } = await registered({ token_endpoint_auth_method: undefined });
    const { code } = await host.authorize("ann");
    for (const secret of [undefined, "wrong"])
      expect(await host.redeem(code, { client_secret: secret })).toMatchObject({
        status: 401,
        error: "invalid_client",
      });
    const authorization = `Basic ${btoa(`${answer.client_id}:${answer.client_secret}`)}`;
    const tokens = await host.redeem(
      code,
      { client_id: undefined, client_secret: undefined },
      { authorization },
    );
    const fields = JSON.parse(Buffer.from(answer.client_id.slice(3), "base64url"));
    const withoutSecret = `c1_${Buffer.from(JSON.stringify(fields.slice(0, 3))).toString("base64url")}`;
    expect(await host.refresh(tokens, { client_id: withoutSecret })).toMatchObject({
      error: "invalid_grant",
    });
    expect((await host.refresh(tokens)).status).toBe(200);
  });
});

describe("the authorization request", () => {
  test("a loopback redirect may have any port, and no other difference", async () => {
    const { host, browser } = await registered();
    expect(await host.authorize("ann", { redirect_uri: "http://127.0.0.1:51234/callback" })).toHaveProperty(
      "code",
    );
    const others = [
      `${REDIRECT}/`,
      `${REDIRECT}?x`,
      `${REDIRECT}/../x`,
      "http://localhost/callback",
      "http://127.0.0.1:1@host.example/callback",
    ];
    for (const changes of [
      ...others.map((uri) => ({ redirect_uri: uri })),
      { client_id: "unknown" },
      { state: "x".repeat(1501) },
    ])
      expect(await browser.open(host.authorizeUrl(changes))).toMatchObject(REFUSED);
  });

  test.each([
    [{ code_challenge: undefined }, "invalid_request"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ code_challenge_method: undefined }, "invalid_request"],
    [{ response_type: "token" }, "unsupported_response_type"],
    [{ resource: "https://other.test/mcp" }, "invalid_target"],
    [{ resource: `${MCP}/unknown` }, "invalid_target"],
  ])("%o comes back as %s", async (changes, error) => {
    const { host } = await registered();
    expect(await host.authorize("ann", changes)).toEqual({
      error,
      error_description: expect.any(String),
      state: "the state",
      iss: ORIGIN,
    });
  });

  test("takes what hosts vary: the resource's spelling or absence, a repeated parameter, a long state", async () => {
    const { host, browser } = await registered();
    for (const changes of [
      { resource: "HTTPS://Tools.Test:443/mcp/" },
      { resource: undefined },
      { resource: `${ORIGIN}/` },
      { state: "s".repeat(1500) },
      { state: "é &=+%" },
    ])
      expect(await host.authorize("ann", changes)).toMatchObject({
        code: expect.any(String),
        state: changes.state ?? "the state",
      });
    expect((await browser.open(`${host.authorizeUrl()}&resource=${MCP}`)).status).toBe(200);
    expect(await browser.open(`${host.authorizeUrl()}&redirect_uri=https://host.example/`)).toMatchObject(
      REFUSED,
    );
  });

  test("an error sends nobody to a stranger's site without a click", async () => {
    const uri = "https://host.example/back";
    const { host, browser } = await registered({ redirect_uris: [uri] });
    const page = await browser.open(host.authorizeUrl({ redirect_uri: uri, response_type: "token" }));
    expect(page).toMatchObject({
      ...REFUSED,
      text: expect.stringContaining(`href="${uri}?error=unsupported_response_type`),
    });
  });
});

describe("consent and the callback", () => {
  test("a form counts only from its own page, in its own browser, for ten minutes", async () => {
    const { host, browser, send } = await registered({}, { server: { allowedOrigins: ["*"] } });
    const { ticket, headers } = await browser.open(host.authorizeUrl());
    expect(headers.getSetCookie()).toEqual([
      expect.stringMatching(/^__Host-mcpgen-browser=.*; Path=\/; HttpOnly; SameSite=Lax; Secure$/),
    ]);
    const [form, other] = [{ ticket, answer: "allow" }, new Browser("ann", send)];
    expect(await other.open(CONSENT, form)).toMatchObject(REFUSED);
    await other.open(host.authorizeUrl());
    expect(await other.open(CONSENT, form)).toMatchObject(REFUSED);
    expect(await browser.open(CONSENT, form, { origin: "https://host.example" })).toMatchObject(REFUSED);
    expect((await browser.open(`${CONSENT}?${new URLSearchParams(form)}`)).status).toBe(405);
    expect((await browser.open(CONSENT, { ticket })).location.searchParams.get("error")).toBe(
      "access_denied",
    );
    await browser.open(host.authorizeUrl({ state: "a second tab" }));
    expect((await browser.open(CONSENT, form)).location.origin).toBe(provider.url);
    later(601);
    expect(await browser.open(CONSENT, form)).toMatchObject(REFUSED);
  });

  test("consent that one browser gave is no use in another", async () => {
    const { host, browser, send } = await registered();
    const { location } = await browser.follow(host.authorizeUrl(), ({ origin }) => origin === provider.url);
    expect(
      await new Browser("ann", send).follow(location, ({ href }) => href.startsWith(REDIRECT)),
    ).toMatchObject(REFUSED);
  });

  test.each([
    ["state", (state) => `${state.slice(0, -4)}AAAA`],
    ["iss", () => "https://other.test"],
    ["code", () => "made-up"],
  ])("a callback with another %s gives no code", async (name, change) => {
    const { host, browser } = await registered();
    const { location } = await browser.follow(host.authorizeUrl(), isCallback);
    location.searchParams.set(name, change(location.searchParams.get(name)));
    expect(await browser.open(location)).toMatchObject(REFUSED);
  });

  test("a state is good once, even with its cookie and a new code", async () => {
    const { host, browser } = await registered();
    const { location } = await browser.follow(host.authorizeUrl(), ({ origin }) => origin === provider.url);
    const cookies = new Map(browser.cookies);
    const isBack = ({ href }) => href.startsWith(REDIRECT);
    expect((await browser.follow(location, isBack)).status).toBe(302);
    expect([...browser.cookies.keys()]).toEqual(["__Host-mcpgen-browser"]);
    browser.cookies = cookies;
    expect(await browser.follow(location, isBack)).toMatchObject(REFUSED);
  });

  test("abandoned logins do not pile up in a browser, and the last few can each end", async () => {
    const { host, browser } = await registered();
    const callbacks = [];
    while (callbacks.length < 20)
      callbacks.push((await browser.follow(host.authorizeUrl(), isCallback)).location);
    expect([...browser.cookies].join().length).toBeLessThan(4096);
    for (const url of callbacks.slice(-3)) expect((await browser.open(url)).status).toBe(302);
  });
});

describe("the token request", () => {
  test("each wrong part is refused, and spoils nothing", async () => {
    const { host, send } = await registered();
    const other = new OAuthHost(MCP, send);
    await other.register();
    const { code } = await host.authorize("ann");
    for (const [changes, error] of [
      [{ code_verifier: other.verifier }, "invalid_grant"],
      [{ code_verifier: undefined }, "invalid_request"],
      [{ redirect_uri: `${REDIRECT}/other` }, "invalid_grant"],
      [other.client, "invalid_grant"],
      [{ client_id: undefined }, "invalid_client"],
      [{ resource: "https://other.test/mcp" }, "invalid_target"],
      [{ grant_type: "client_credentials" }, "unsupported_grant_type"],
    ])
      expect((await host.redeem(code, changes)).error, JSON.stringify(changes)).toBe(error);
    const tokens = await host.redeem(code);
    expect((await other.refresh(tokens)).error).toBe("invalid_grant");
    expect((await host.refresh(tokens, { resource: "https://other.test/mcp" })).error).toBe("invalid_target");
    expect((await host.refresh(tokens)).status).toBe(200);
  });

  test("a code is good once across replicas, and its second use ends the login", async () => {
    const { host, status } = await registered({}, { replicas: 2 });
    const { code } = await host.authorize("ann");
    const answers = await Promise.all([host.redeem(code), host.redeem(code)]);
    expect(answers.map(({ error }) => error).sort()).toEqual(["invalid_grant", undefined]);
    expect(await status(answers.find(({ error }) => !error))).toBe(401);
  });

  test("a user keeps the 50 logins that were used last, and codes that nobody redeems push none out", async () => {
    const { host, send } = await loginServer(provider);
    const tokens = await host.logIn("ann");
    const [browser, codes] = [new Browser("ann", send), []];
    while (codes.length < 51) {
      const { location } = await browser.follow(host.authorizeUrl(), ({ href }) => href.startsWith(REDIRECT));
      codes.push(location.searchParams.get("code"));
    }
    expect(await host.redeem(codes[0])).toMatchObject({ error: "invalid_grant" });
    expect([(await host.redeem(codes[50])).status, (await host.refresh(tokens)).status]).toEqual([200, 200]);
  });

  test("a code lasts five minutes", async () => {
    const { host } = await registered();
    const { code } = await host.authorize("ann");
    later(301);
    expect((await host.redeem(code)).error).toBe("invalid_grant");
  });
});

test("whatever is changed in one request of a login, nothing breaks, and a token needs every proof intact", async () => {
  const { send, status, log } = await loginServer(provider);
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("", "__proto__", "<script>", "%", "\r\n", "x".repeat(3000)),
  );
  const mutation = fc.oneof(
    fc.constant(() => []),
    fc.constant((value) => [value, value]),
    text.map((other) => () => [other]),
    text.map((other) => (value) => [value, other]),
    fc.tuple(fc.nat(), text).map(([at, other]) => (value) => [
      value.slice(0, at % value.length) + other + value.slice((at % value.length) + 1),
    ]),
  );
  const PROOFS = [
    "client_id",
    "code",
    "code_verifier",
    "code_challenge",
    "ticket",
    "answer",
    "refresh_token",
  ];
  const counts = { accepted: 0, refused: 0 };
  const step = fc.constantFrom("authorize", "consent", "callback", "token", "refresh", "register");
  const run = async (where, index, mutate) => {
    let isForged = false;
    const change = (params) => {
      const [name, value] = [...params][index % params.size];
      const values = mutate(value);
      params.delete(name);
      for (const one of values) params.append(name, one);
      // Base64 has several spellings of one sealed text, which differ only in white space and in last characters.
      const core = (sealed) => sealed.replace(/\s/g, "").replace(/(?<=\w{8}).(?=\.|$)/g, "");
      isForged = PROOFS.includes(name) && !values.some((one) => core(one) === core(value));
      return params;
    };
    const host = new OAuthHost(MCP, async (url, init) => {
      const target = new URL(url);
      const name = init.body?.has?.("refresh_token") ? "refresh" : target.pathname.replace("/oauth/", "");
      let { body } = init;
      if (name === where && name === "register") body = mutate(body).join();
      else if (name === where) body ? change(body) : change(target.searchParams);
      const response = await send(target, { ...init, body });
      statuses.push(response.status);
      pages.push(await response.clone().text());
      return response;
    });
    const [statuses, pages] = [[], []];
    const tokens = await host.logIn("ann").then(
      (first) => host.refresh(first),
      () => ({}),
    );
    expect(Math.max(...statuses)).toBeLessThan(500);
    expect(pages.filter((page) => page.startsWith("<")).join()).not.toContain("<script>");
    counts[tokens.access_token ? "accepted" : "refused"]++;
    if (tokens.access_token) expect([isForged, await status(tokens)]).toEqual([false, 200]);
  };
  await fc.assert(fc.asyncProperty(step, fc.nat(), mutation, run), SEEDED);
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(40);
  expect(log.filter((line) => line.startsWith('["error"'))).toEqual([]);
});

test("whatever is changed in the headers of one request, nothing breaks, and a token needs the browser's cookie", async () => {
  const { send, status, log } = await loginServer(provider);
  const [accepted, refused] = [floor(25), floor(5)];
  const step = fc.constantFrom("register", "authorize", "consent", "callback", "token");
  const header = fc.constantFrom(
    "cookie",
    "origin",
    "content-type",
    "authorization",
    "sec-fetch-site",
    "accept",
  );
  const value = fc.oneof(
    fc.string(),
    fc.constantFrom(
      "",
      "null",
      "Basic %",
      "Basic JTol",
      "=;=;",
      "__proto__=1",
      "a=%",
      "cross-site",
      "é".repeat(9000),
    ),
  );
  const run = async (where, name, other, isAdded) => {
    const statuses = [];
    const host = new OAuthHost(MCP, async (url, init) => {
      const headers = new Headers(init.headers);
      if (new URL(url).pathname === `/oauth/${where}`) headers[isAdded ? "append" : "set"](name, other);
      const response = await send(url, { ...init, headers });
      statuses.push(response.status);
      return response;
    });
    const tokens = await host.logIn("ann").catch(() => undefined);
    expect(Math.max(...statuses)).toBeLessThan(500);
    if (!tokens) return refused();
    accepted();
    const lacksCookie = name === "cookie" && !isAdded && ["consent", "callback"].includes(where);
    expect([lacksCookie, await status(tokens)]).toEqual([false, 200]);
  };
  await fc.assert(fc.asyncProperty(step, header, value, fc.boolean(), run), { ...SEEDED, numRuns: 60 });
  expect(log.filter((line) => line.startsWith('["error"'))).toEqual([]);
});
