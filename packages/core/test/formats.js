import { readFileSync } from "node:fs";
import { join } from "node:path";
import { upstream } from "@mcpgen/testing";
import { ANY, serve } from "./serve.js";

const input = { a: ANY, b: ANY, list: ANY };
const outcomeOf = (result, read) => (result.isError ? new Error(result.content[0].text) : read());

/** Resolves to a function from arguments to what is in the file, or to an Error. */
export async function fileWriter(name, content, { files, steps = [], env } = {}) {
  const { call, root } = await serve(
    {
      env,
      sources: { out: { type: "files", root: ".", writable: true } },
      tools: {
        t: {
          input: { ...input, path: "string" },
          steps: [...steps, { file: { write: "{{path}}", content } }],
        },
      },
    },
    { files },
  );
  return async (args) =>
    outcomeOf(await call("t", { path: name, ...args }), () => readFileSync(join(root, name), "utf8"));
}

/** The same for the body of a request. */
export async function bodyWriter(type, body, key = "body") {
  const { url, requests } = await upstream(() => ({ body: "ok" }));
  const headers = type && { "Content-Type": type };
  const { call } = await serve({ tools: { t: { input, http: { url, headers, [key]: body } } } });
  return async (args) => outcomeOf(await call("t", args), () => String(requests.at(-1).body));
}
