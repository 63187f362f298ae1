import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BIN, childEnv, folder, http } from "@mcpgen/testing";
import { expect, onTestFinished } from "vitest";

/** Spawns `mcpgen dev` in a scratch folder with these files. */
export async function dev(files, env) {
  const root = folder(files);
  const child = spawn(process.execPath, [BIN, "dev", "--port", "0"], { cwd: root, env: childEnv(env) });
  const exited = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) {
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  await expect.poll(() => output).toMatchObject({ stdout: expect.stringContaining("/mcp") });
  const [pageUrl, mcpUrl] = output.stdout.match(/http:\S+/g);
  const [origin, token] = pageUrl.split("/#token=");
  const post = (route, body, options) =>
    http(`${origin}/api/${route}`, {
      method: "POST",
      token,
      body: JSON.stringify(body),
      ...options,
      headers: { "content-type": "application/json", ...options?.headers },
    });
  return {
    ...{ root, child, exited, output, pageUrl, mcpUrl, origin, token, post },
    read: (name) => readFileSync(join(root, name), "utf8"),
    write: (name, text) => writeFileSync(join(root, name), text),
    /** The summaries that a newly opened page gets. */
    async history() {
      const headers = { authorization: `Bearer ${token}` };
      const { body } = await fetch(`${origin}/api/updates`, { method: "POST", headers });
      let text = "";
      for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
        text += chunk;
        if (text.split("\n").length > 2) break;
      }
      return JSON.parse(text.split("\n")[1]).calls;
    },
    /** Runs an operation as the page does, and resolves to the call's record. */
    async run(name, input = {}, more = {}) {
      const response = await fetch(`${origin}/api/run`, {
        method: "POST",
        headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
        body: JSON.stringify({ kind: "tool", name, input: JSON.stringify(input), ...more }),
      });
      const { started } = JSON.parse((await response.text()).split("\n")[0]);
      return (await post("call", { id: started })).message;
    },
  };
}
