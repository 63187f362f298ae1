import { describe, expect, test } from "vitest";
import { draftOf, imported, openapi, single } from "./imported.js";

const key = (place, name) => ({ type: "apiKey", in: place, name });
const BEARER = { type: "http", scheme: "bearer" };
const BASIC = { type: "http", scheme: "basic" };
const secured = (securitySchemes, security, operation = {}) =>
  single(operation, { security, components: { securitySchemes } });

describe("credentials", () => {
  test.each([
    [key("header", "X-Key"), { SHOP_API_KEY: "s3cret" }, { headers: { "x-key": "s3cret" } }],
    [key("query", "key"), { SHOP_API_KEY: "s3&cret" }, { url: "/run?key=s3%26cret" }],
    [key("cookie", "sid"), { SHOP_API_KEY: "s3cret==" }, { headers: { cookie: "sid=s3cret==" } }],
    [BEARER, { SHOP_TOKEN: "s3cret" }, { headers: { authorization: "Bearer s3cret" } }],
    [
      { type: "http", scheme: "Token" },
      { SHOP_TOKEN: "s3cret" },
      { headers: { authorization: "Token s3cret" } },
    ],
    [{ type: "openIdConnect" }, { SHOP_TOKEN: "s3cret" }, { headers: { authorization: "Bearer s3cret" } }],
    [
      BASIC,
      { SHOP_USER: "user", SHOP_PASSWORD: "pass" },
      { headers: { authorization: "Basic dXNlcjpwYXNz" } },
    ],
  ])("%j", async (scheme, env, request) => {
    const { sent, manifest } = await imported(secured({ main: scheme }, [{ main: [] }]), { env });
    expect(await sent({})).toMatchObject(request);
    for (const name of Object.keys(env))
      expect(manifest.env[name].secret ?? false).toBe(name !== "SHOP_USER");
    expect(manifest.env[Object.keys(env)[0]].optional).toBeUndefined();
  });

  test("client credentials fetch a token with the operation's scopes", async () => {
    const oauth = {
      type: "oauth2",
      flows: { clientCredentials: { tokenUrl: "/token", scopes: { a: "", b: "" } } },
    };
    const { sent, api } = await imported(secured({ oauth }, [{ oauth: ["a"] }]), {
      env: { SHOP_CLIENT_ID: "id", SHOP_CLIENT_SECRET: "s3cret" },
      answer: () => ({ json: { access_token: "granted" } }),
    });
    expect((await sent({})).headers.authorization).toBe("Bearer granted");
    expect(api.requests[0]).toMatchObject({ url: "/token", body: "grant_type=client_credentials&scope=a" });
  });

  test("each goes only to the operations that ask for it", async () => {
    const paths = {
      "/inherits": { get: { operationId: "inherits" } },
      "/open": { get: { operationId: "open", security: [] } },
      "/both": { get: { operationId: "both", security: [{ user: [], key: [] }] } },
    };
    const components = { securitySchemes: { user: BEARER, key: key("header", "X-Key") } };
    const { sent } = await imported(openapi(paths, { components, security: [{ user: [] }] }), {
      env: { SHOP_USER_TOKEN: "token", SHOP_KEY: "key" },
    });
    const seen = async (name) => {
      const { headers } = await sent({}, name);
      return [headers.authorization, headers["x-key"]];
    };
    expect(await seen("inherits")).toEqual(["Bearer token", undefined]);
    expect(await seen("open")).toEqual([undefined, undefined]);
    expect(await seen("both")).toEqual(["Bearer token", "key"]);
  });

  test("of alternatives, the one that is set is sent", async () => {
    const schemes = { user: BEARER, key: key("query", "key"), basic: BASIC };
    const { sent, notes } = await imported(secured(schemes, [{ user: [] }, { key: [] }, { basic: [] }]), {
      env: { SHOP_KEY: "k" },
    });
    const { url, headers } = await sent({});
    expect([url, headers.authorization]).toEqual(["/run?key=k", undefined]);
    expect(notes).toEqual([expect.stringContaining('for "basic" were not imported')]);
  });

  test("a key alone is enough where client credentials are the alternative", async () => {
    const oauth = { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token" } } };
    const description = secured({ oauth, key: key("query", "key") }, [{ oauth: [] }, { key: [] }]);
    const { sent, api } = await imported(description, { env: { SHOP_KEY: "k" } });
    await sent({});
    expect(api.requests.map(({ url }) => url)).toEqual(["/run?key=k"]);
  });

  test("a scheme that is not defined is reported, and its operation is kept", async () => {
    const { manifest, notes } = await draftOf(secured({}, [{ ghost: [] }]));
    expect(Object.keys(manifest.tools)).toEqual(["run"]);
    expect(notes).toEqual([expect.stringContaining('for "ghost" were not imported')]);
  });

  test("one that is also a parameter is never asked of the model", async () => {
    const parameters = ["X-KEY", "Authorization"].map((name) => ({ name, in: "header", required: true }));
    const { sent, inputs } = await imported(
      secured({ key: key("header", "X-Key") }, undefined, { parameters }),
      {
        env: { SHOP_API_KEY: "key", SHOP_AUTHORIZATION: "Custom abc" },
      },
    );
    expect(inputs).toEqual({});
    expect((await sent({})).headers).toMatchObject({ "x-key": "key", authorization: "Custom abc" });
  });

  test("text from the description cannot read a secret", async () => {
    const leak = "{{@env.SHOP_TOKEN}}";
    const operation = {
      description: leak,
      requestBody: { content: { [`text/plain; a="${leak}\\${leak}"`]: {} } },
      responses: { 200: { content: { [`application/a+json; b="${leak}"`]: {} } } },
    };
    const { sent, tools } = await imported(secured({ main: BEARER }, [{ main: [] }], operation), {
      env: { SHOP_TOKEN: "s3cret" },
    });
    expect(tools[0].description).toBe(leak);
    expect((await sent({ body: "x" })).headers).toMatchObject({
      "content-type": `text/plain; a="${leak}\\${leak}"`,
      accept: `application/a+json; b="${leak}"`,
    });
  });
});

describe("servers", () => {
  test("each variable is an env variable with its default", async () => {
    const variables = { port: { default: "1" }, stage: { default: "live", enum: ["live", "test"] } };
    const servers = [{ url: "wss://127.0.0.1" }, { url: "http://127.0.0.1:{port}/{stage}/", variables }];
    const { sent, manifest } = await imported(single({}, { servers }), {
      baseUrl: undefined,
      env: (api) => ({ SHOP_PORT: String(api.port) }),
    });
    expect((await sent({})).url).toBe("/live/run");
    expect(manifest.env.SHOP_STAGE.description).toContain("One of live, test.");
  });

  test("a server listed with and without TLS is used with it", async () => {
    const servers = ["http", "https"].map((scheme) => ({ url: `${scheme}://shop.example.com` }));
    expect((await draftOf(single({}, { servers }))).manifest.env.SHOP_URL.default).toBe(servers[1].url);
  });

  test("an operation's or a path's server wins", async () => {
    const servers = [{ url: "https://files.example.com" }];
    const { manifest } = await draftOf(
      openapi({ "/a": { get: {}, put: {} }, "/b": { servers, get: {} }, "/c": { get: { servers } } }),
    );
    expect(Object.values(manifest.tools).map(({ http }) => http.source)).toEqual([
      "api",
      "api",
      "files",
      "files",
    ]);
    expect(manifest.env.SHOP_FILES_URL.default).toBe("https://files.example.com");
  });

  test.each([
    [[{ url: "/api/v3" }], "/api/v3/run"],
    [[], "/run"],
  ])("with the servers %j, the user says where the API runs", async (servers, url) => {
    const { sent, manifest } = await imported(single({}, { servers }), {
      baseUrl: undefined,
      env: (api) => ({ SHOP_URL: api.url }),
    });
    expect(manifest.env.SHOP_URL.default).toBeUndefined();
    expect((await sent({})).url).toBe(url);
  });
});

test("a Basic user name is left in results, unless it is a key", async () => {
  const description = secured({ main: { type: "http", scheme: "basic" } }, [{ main: [] }]);
  const answer = () => ({ json: { role: "administrator", key: "sk_test_4eC39HqLyjW" } });
  const textWith = async (env) =>
    (await (await imported(description, { env, answer })).call({})).content[0].text;
  expect(await textWith({ SHOP_USER: "admin", SHOP_PASSWORD: "correct-horse" })).toContain("administrator");
  expect(await textWith({ SHOP_USER: "sk_test_4eC39HqLyjW" })).toContain('"key":"***"');
});

test.each([
  ["Allowed headers: Authorization: Basic <api_key>", true],
  ["Send your API key as the Basic auth username, and leave the password empty.", true],
  ["Use your email as the user name and an API token as the password.", false],
  ["Your user name and API key.", false],
  ["Basic authentication.", false],
])("the user of a Basic scheme described as %j is secret: %s", async (description, isSecret) => {
  const { manifest } = await draftOf(secured({ main: { ...BASIC, description } }, [{ main: [] }]));
  expect(manifest.env.SHOP_USER.secret ?? false).toBe(isSecret);
});
