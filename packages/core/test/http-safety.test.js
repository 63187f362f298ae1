import { upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { isAllowedHost, isPublicAddress } from "../src/actions/http/guard.js";
import { serve } from "./serve.js";

const CREDENTIALS = { auth: { bearer: "token" }, headers: { "X-Key": "key" }, query: { key: "key" } };
const fetcher = (source) =>
  serve({
    sources: { web: { type: "http", ...source } },
    tools: { t: { input: { url: "string" }, http: "{{url}}" } },
  });

describe("credentials", () => {
  it.each([
    ["a redirect", (to) => ({ status: 302, headers: { location: to } }), {}],
    [
      "a next-page link",
      (to) => ({ json: [], headers: { link: `<${to}>; rel=next` } }),
      { paginate: { next: "link" } },
    ],
  ])("do not follow %s to another origin", async (_, point, extra) => {
    const other = await upstream(() => ({ json: [] }));
    const own = await upstream(({ path }) => point(path === "/a" ? "/b" : `${other.url}/c`));
    const http = { url: "/a", headers: { "X-Own": "own" }, cookies: { c: "1" }, ...extra };
    await (
      await serve({
        sources: { api: { type: "http", url: own.url, ...CREDENTIALS } },
        tools: { t: { http } },
      })
    ).text("t");
    expect(own.requests[1]).toMatchObject({
      url: "/b?key=key",
      headers: { authorization: "Bearer token", "x-key": "key", "x-own": "own" },
    });
    expect(other.requests[0].url).toBe("/c");
    expect(Object.keys(other.requests[0].headers).sort()).toEqual([
      "accept",
      "accept-encoding",
      "connection",
      "host",
      "user-agent",
    ]);
  });

  it("go to a caller's URL only when it has the source's origin", async () => {
    const [own, other] = [await upstream(), await upstream()];
    const { text } = await fetcher({
      url: own.url,
      allowHosts: ["127.0.0.1"],
      allowPrivate: true,
      ...CREDENTIALS,
    });
    await text("t", { url: `${own.url}/x` });
    await text("t", { url: `${other.url}/x` });
    expect([own, other].map(({ requests }) => [requests[0].url, requests[0].headers.authorization])).toEqual([
      ["/x?key=key", "Bearer token"],
      ["/x", undefined],
    ]);
  });

  it("are not used by a full URL that names no source", async () => {
    const api = await upstream();
    await (
      await serve({
        sources: { api: { type: "http", url: api.url, ...CREDENTIALS } },
        tools: { t: { http: `${api.url}/x` } },
      })
    ).text("t");
    expect([api.requests[0].url, api.requests[0].headers.authorization]).toEqual(["/x", undefined]);
  });
});

describe("a caller's URL", () => {
  it.each(["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])(
    "cannot reach loopback as %s",
    async (host) => {
      const api = await upstream();
      const { error } = await fetcher({ allowHosts: ["*"] });
      expect(await error("t", { url: `http://${host}:${api.port}/` })).toContain(
        "is a private, loopback or link-local address",
      );
      expect(api.requests).toEqual([]);
    },
  );

  it("is checked against allowHosts, on redirects too", async () => {
    const api = await upstream(() => ({
      status: 307,
      headers: { location: `http://localhost:${api.port}/` },
    }));
    const { error } = await fetcher({ allowHosts: ["127.0.0.1"], allowPrivate: true });
    expect(await error("t", { url: api.url })).toBe('The host localhost is not allowed. Use "127.0.0.1".');
    expect(api.requests).toHaveLength(1);
    expect(await error("t", { url: "file:///x" })).toContain("is not an http or https URL");
    expect(await error("t", { url: "/relative" })).toContain("is not a full URL");
  });

  it.each([
    ["example.com", ["Example.com"], true],
    ["example.com.", ["example.com"], true],
    ["a.b.example.com", ["*.example.com"], true],
    ["example.com", ["*.example.com"], false],
    ["badexample.com", ["*.example.com", "example.com"], false],
    ["xn--bcher-kva.example", ["bücher.example"], true],
  ])("%s against %j is %s", (host, patterns, allowed) => expect(isAllowedHost(host, patterns)).toBe(allowed));

  it("knows which addresses are public", () => {
    const reserved =
      "0.0.0.0 10.1.2.3 100.64.0.1 169.254.1.1 172.31.0.1 192.168.0.1 224.0.0.1 :: ::1 ::7f00:1 fe80::1 fd00::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1:: nonsense";
    expect(reserved.split(" ").filter(isPublicAddress)).toEqual([]);
    expect(["172.32.0.1", "::ffff:172.32.0.1", "2a00::1"].every(isPublicAddress)).toBe(true);
  });
});

it("ends a redirect loop, and turns a POST into a GET after 303", async () => {
  const api = await upstream(({ path }) =>
    path === "/done"
      ? { json: 1 }
      : { status: 303, headers: { location: path === "/post" ? "/done" : "/loop" } },
  );
  const { text, error } = await serve({
    tools: { loop: { http: `${api.url}/loop` }, post: { http: { url: `${api.url}/post`, json: {} } } },
  });
  await text("post");
  expect(api.requests[1]).toMatchObject({ method: "GET", body: "" });
  expect(await error("loop")).toContain("redirected more than 10 times");
});

describe("oauth2", () => {
  async function oauth(grant, accepts = () => true) {
    let issued = 0;
    const login = await upstream((request) => grant(request, () => `token-${++issued}`));
    const api = await upstream(({ headers }) => ({
      status: accepts(headers.authorization) ? 200 : 401,
      json: headers.authorization,
    }));
    const auth = { oauth2: { tokenUrl: login.url, clientId: "id", clientSecret: "s e", scopes: ["a", "b"] } };
    return {
      login,
      api,
      ...(await serve({
        sources: { api: { type: "http", url: api.url, auth } },
        tools: { t: { http: "/" } },
      })),
    };
  }

  it("shares one token between calls, and masks it", async () => {
    const { login, text } = await oauth((_, token) => ({
      json: { access_token: token(), expires_in: 3600 },
    }));
    expect(await Promise.all([text("t"), text("t"), text("t")])).toEqual(Array(3).fill("Bearer ***"));
    expect(login.requests).toMatchObject([
      {
        body: "grant_type=client_credentials&scope=a+b",
        headers: { authorization: `Basic ${btoa("id:s%20e")}` },
      },
    ]);
  });

  it.each([
    ["expires", 0, () => true],
    ["is refused", 3600, (header) => header !== "Bearer token-1"],
  ])("renews a token that %s", async (_, life, accepts) => {
    const { api, text } = await oauth(
      (_, token) => ({ json: { access_token: token(), expires_in: life } }),
      accepts,
    );
    await text("t");
    await text("t");
    expect(api.requests.at(-1).headers.authorization).toBe("Bearer token-2");
  });

  it("puts the credentials in the form for a provider that refuses Basic", async () => {
    const { text } = await oauth(({ body }, token) =>
      body.includes("client_secret=s+e") ? { json: { access_token: token() } } : { status: 401 },
    );
    expect(await text("t")).toBe("Bearer ***");
  });
});

it("masks a secret in every form in which an upstream echoes it", async () => {
  const secret = 'p@ss w/"rd+1234';
  const api = await upstream(({ url, headers, body, path }) => {
    const echo = { url, body, authorization: headers.authorization, plain: secret };
    return path === "/bytes"
      ? { headers: { "content-type": "image/png" }, body: secret }
      : { status: path === "/bad" ? 400 : 200, json: echo };
  });
  const http = (url) => ({ url, form: { k: "{{@env.KEY}}" } });
  const { call, read } = await serve(
    {
      env: { KEY: { secret: true } },
      sources: {
        api: {
          type: "http",
          url: api.url,
          query: { k: "{{@env.KEY}}" },
          auth: { basic: { user: "u", password: "{{@env.KEY}}" } },
        },
      },
      tools: {
        good: { http: http("/"), output: { plain: "string" } },
        bad: { http: http("/bad") },
        bytes: { http: "/bytes" },
      },
      resources: { r: { uri: "r://r", http: http("/") } },
    },
    { env: { KEY: secret } },
  );
  const masked = { url: "/?k=***", body: "k=***", authorization: "Basic ***", plain: "***" };
  expect(await call("good")).toEqual({
    content: [{ type: "text", text: JSON.stringify(masked) }],
    structuredContent: masked,
  });
  expect((await call("bad")).content[0].text).toContain(JSON.stringify({ ...masked, url: "/bad?k=***" }));
  expect(atob((await call("bytes")).content[0].data)).toBe("***");
  expect(JSON.parse((await read("r://r")).text)).toEqual(masked);
});
