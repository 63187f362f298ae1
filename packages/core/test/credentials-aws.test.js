// What a real S3 server accepts is tried in s3-manifest.test.js. Here an independent verifier sees other services.
import { createHash, createHmac } from "node:crypto";
import { SEEDED, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { newerOverHttp } from "./mcp-over-http.js";
import { ANY, serve } from "./serve.js";

const KEYS = { accessKeyId: "EXAMPLEID", secretAccessKey: "an/example+secret" };

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const hmac = (key, text) => createHmac("sha256", key).update(text).digest();
const strict = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Whether the request, as it arrived, bears the signature that AWS would work out. */
function isSigned({ method, url, headers, bytes }) {
  const [, scope, names, signature] =
    /Credential=\w+\/(.+), SignedHeaders=(.+), Signature=(.+)/.exec(headers.authorization) ?? [];
  if (!scope) return false;
  const [path, search = ""] = url.split(/\?(.*)/);
  const pairs = [...new URLSearchParams(search)].map((pair) => pair.map(strict).join("\0")).sort();
  const isS3 = scope.includes("/s3/");
  const canonical = [
    method,
    (isS3 ? decodeURIComponent(path.replaceAll("+", " ")) : path).split("/").map(strict).join("/"),
    pairs.join("&").replaceAll("\0", "="),
    ...names.split(";").map((name) => `${name}:${headers[name].replace(/ +/g, " ")}`),
    "",
    names,
    sha256(bytes),
  ].join("\n");
  const key = scope.split("/").reduce(hmac, `AWS4${KEYS.secretAccessKey}`);
  const text = ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope, sha256(canonical)].join("\n");
  const coversAll = Object.keys(headers).every((name) => !name.startsWith("x-amz-") || names.includes(name));
  return coversAll && hmac(key, text).toString("hex") === signature;
}

async function signed(http, aws = {}, answer = ({ url }) => ({ body: url }), options = {}) {
  const api = await upstream((request) => (isSigned(request) ? answer(request) : { status: 403 }));
  const auth = { aws: { region: "eu-west-1", service: "s3", ...KEYS, ...aws } };
  const tools = { run: { input: { a: ANY, b: ANY }, http, ...options } };
  return { api, ...(await serve({ sources: { api: { type: "http", url: api.url, auth } }, tools })) };
}

it.each([
  ["a b+c.txt", "/a%20b%2Bc.txt"],
  ["it's (1)!*.txt", "/it%27s%20%281%29%21%2A.txt"],
  ["été/日本", "/%C3%A9t%C3%A9/%E6%97%A5%E6%9C%AC"],
  ["/a//b/", "//a//b/"],
  ["../other/./key", "/..%2Fother%2F.%2Fkey"],
  ["100%2F?#", "/100%252F%3F%23"],
])("sends the S3 key %j as %s", async (a, path) => {
  expect(await (await signed("/{{a}}")).text("run", { a })).toBe(path);
});

it.each([
  ["s3", "/a+b=[1]^100%?z=1&acl&a=x+y|[2]", "/a%2Bb%3D%5B1%5D%5E100%25?z=1&acl&a=x%20y%7C%5B2%5D"],
  ["execute-api", "/items:find/a%2Fb[1]?b=2&a=2&a=1&a-b=", "/items:find/a%2Fb%5B1%5D?b=2&a=2&a=1&a-b="],
])("signs an author's own URL for %s, and leaves its query in order", async (service, written, sent) => {
  expect(await (await signed(written, { service })).text("run")).toBe(sent);
});

it.each(["s3", "execute-api"])("signs any value in a path, a query and a body for %s", async (service) => {
  const http = { method: "PUT", url: "/k/{{a}}", query: { z: "{{b}}", "é[]": "{{a}}" }, body: "{{b}}" };
  const { api, text } = await signed(http, { service });
  const unit = fc.oneof(
    fc.constantFrom(..."/.+% &=?#\\"),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
  );
  const value = fc.string({ unit, minLength: 3 });
  const arrives = async (a, b) => {
    await text("run", { a, b });
    const { url, query } = api.requests.at(-1);
    expect([decodeURIComponent(url.split("?")[0]), query.z]).toEqual([`/k/${a}`, b]);
  };
  await fc.assert(fc.asyncProperty(value, value, arrives), { ...SEEDED, numRuns: 60 });
});

it("signs the session token and the x-amz headers, and masks the token in S3's echo of them", async () => {
  const sessionToken = "IQoJb3JpZ2lu/session+token==";
  const echo = ({ headers }) => {
    const token = headers["x-amz-security-token"];
    return { status: 400, body: `${token} ${Buffer.from(token).toString("hex").match(/../g).join(" ")}` };
  };
  const headers = { "X-Amz-Meta-Note": "two  spaces", traceparent: "00-1" };
  const { api, error } = await signed({ url: "/k", headers, json: {} }, { sessionToken }, echo);
  expect(await error("run")).toMatch(/400 Bad Request.*\n\*\*\* \*\*\*$/);
  expect(api.requests[0].headers.authorization).toContain(
    "SignedHeaders=content-type;host;x-amz-content-sha256;x-amz-date;x-amz-meta-note;x-amz-security-token,",
  );
});

it("signs each retry at its own time, and each redirect, but nothing for another origin", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const other = await upstream(() => ({ body: "done" }));
  const answers = [
    { status: 503 },
    { status: 307, headers: { location: "/moved?b=1&a=2" } },
    { status: 307, headers: { location: other.url } },
  ];
  const later = () => {
    vi.advanceTimersByTime(60_000);
    return answers.shift();
  };
  const http = { method: "PUT", url: "/k", body: "text" };
  const { api, text } = await signed(http, { sessionToken: "session-token" }, later, { retry: 1 });
  expect(await text("run")).toBe("done");
  expect(new Set(api.requests.map(({ headers }) => headers["x-amz-date"])).size).toBe(3);
  expect(Object.keys(other.requests[0].headers).filter((name) => /amz|auth/.test(name))).toEqual([]);
});

it.each([
  ["without keys", "/k", { accessKeyId: "", secretAccessKey: "" }],
  ["for a presigned URL", "/k=1?X-Amz-Signature=abc", {}],
])("adds no signature %s", async (_, url, aws) => {
  const { api, error } = await signed(url, aws);
  await error("run");
  expect(api.requests).toMatchObject([{ url }]);
  expect(api.requests[0].headers).not.toHaveProperty("authorization");
});

it.each([
  ["/k", { secretAccessKey: "" }, 'Only one of "accessKeyId" and "secretAccessKey" has a value'],
  ["/k", { region: '{{""}}' }, '"" is no region'],
  ["/caf%E9", {}, "is not UTF-8"],
])("sends nothing to %s with %j", async (url, aws, message) => {
  const { api, error } = await signed(url, aws);
  expect(await error("run")).toContain(message);
  expect(api.requests).toEqual([]);
});

it("signs each message to an MCP server", async () => {
  const server = await newerOverHttp((request) => (isSigned(request) ? undefined : { status: 403 }));
  const auth = { aws: { region: "us-east-1", service: "bedrock-agentcore", ...KEYS } };
  const url = `${server.url}/runtimes/arn%3Aaws%3Aruntime%2Fone/invocations?qualifier=DEFAULT`;
  const { json } = await serve({
    sources: { other: { type: "mcp", url, auth } },
    tools: { echo: { mcp: { tool: "echo", arguments: { text: "é" } } } },
  });
  expect(await json("echo")).toEqual({ text: "é" });
});
