import { expect, it } from "vitest";
import { Secrets } from "../src/call/secrets.js";
import { readRedisGroup } from "../src/support/redis-url.js";
import { served } from "./serve-http.js";

it("reads a Sentinel URL", () =>
  expect(
    readRedisGroup(
      "rediss+sentinel://app:p%2Fa:s@s@one,two_b.internal:5000,[::1]:5001/my%20main/3?sentinel_username=s&sentinel_password=a+b%26c==",
    ),
  ).toEqual({
    isSecure: true,
    seeds: [
      { host: "one", port: 26_379 },
      { host: "two_b.internal", port: 5000 },
      { host: "::1", port: 5001 },
    ],
    login: { username: "app", password: "p/a:s@s" },
    sentinel: { primary: "my main", database: 3, login: { username: "s", password: "a+b&c==" } },
  }));

it("reads a sentinel's password that holds an @ or a /", () =>
  expect(readRedisGroup("redis+sentinel://one/main?sentinel_password=a@b/c").sentinel.login.password).toBe(
    "a@b/c",
  ));

it.each(["", "/", "/0", "\n"])("reads a Cluster URL that ends with %j", (end) =>
  expect(readRedisGroup(`redis+cluster://one,two:7001${end}`).seeds).toEqual([
    { host: "one", port: 6379 },
    { host: "two", port: 7001 },
  ]),
);

it.each([
  ["redis+sentinel://:hunter2@localhost", "PRIMARY is the name"],
  ["redis+sentinel://:hunter2@localhost/main/x", "PRIMARY is the name"],
  ["redis+sentinel://localhost/main?password=hunter2", "no options but"],
  ["redis+sentinel://:hunter2/x@localhost/main", "percent-encoded"],
  ["redis+cluster://:hunter2#x@localhost", "percent-encoded"],
  ["redis+cluster://:hunter2?x@localhost", "percent-encoded"],
  ["redis+cluster://:hunter2@localhost;localhost", "only commas"],
  ["redis+cluster://:hunter2@localhost:70000", "only commas"],
  ["redis+cluster://:hunter2@localhost/1", "no database"],
])("refuses %s at the start, without quoting it", async (store, words) => {
  const manifest = {
    env: { URL: { default: store } },
    server: { store: "{{@env.URL}}" },
    tools: { t: { returns: "x" } },
  };
  const { message } = await served(manifest).catch((error) => error);
  expect(message).toContain(words);
  expect(message).not.toContain("hunter2");
});

it("masks the passwords of a secret URL that lists several hosts", () => {
  const secrets = new Secrets([
    "redis+sentinel://:long,password-1@a:1,b:2/main?sentinel_password=long-password-2",
  ]);
  expect(secrets.mask("long,password-1 and long-password-2")).toBe("*** and ***");
});
