import { join } from "node:path";
import { folder } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { loadLinter } from "../src/lint/lint.js";

const lintManifest = await loadLinter();

function warningsOn(name, variable, sources) {
  const manifest = { name: "x", env: { [name]: variable }, sources, tools: { t: { returns: "x" } } };
  return lintManifest(join(folder({ "manifest.yaml": JSON.stringify(manifest) }), "manifest.yaml"))
    .diagnostics.filter(({ rule }) => rule === "secret-in-result")
    .map(({ message }) => message);
}

it.each([
  ["PASSWORD", { default: "1234" }, "The default of PASSWORD is so short"],
  ["PASSWORD", { default: "postgres" }, "The default of PASSWORD is so short"],
  ["DB_PORT", {}, "DB_PORT is a port"],
  ["DB_USER", {}, "DB_USER is a user name"],
])("warns of the secret %s with %j", (name, variable, message) => {
  expect(warningsOn(name, { ...variable, secret: true })).toEqual([expect.stringContaining(message)]);
  expect(warningsOn(name, variable)).toEqual([]);
});

it.each([
  ["PASSWORD", {}],
  ["PASSWORD", { default: "correct-horse-battery" }],
  ["SUPPORT", {}],
  ["USER_TOKEN", {}],
])("is silent on the secret %s with %j", (name, variable) =>
  expect(warningsOn(name, { ...variable, secret: true })).toEqual([]),
);

it.each([
  [{}, "{{@env.SHOP_USER}}", 1],
  [{}, "X", 0],
  [{ description: "The API key, which is sent as the user name." }, "{{@env.SHOP_USER}}", 0],
])("takes a Basic user with %j and the password %s for a name %i times", (variable, password, count) => {
  const auth = { basic: { user: "{{@env.SHOP_USER}}", password } };
  const sources = { api: { type: "http", url: "https://example.com", auth } };
  expect(warningsOn("SHOP_USER", { ...variable, secret: true }, sources)).toHaveLength(count);
});
