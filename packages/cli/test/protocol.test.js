import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect, ERAS, folder, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";

const HANDLERS = `
import { appendFileSync } from "node:fs";
import { Shape } from "./shape.js";
const form = (message: string) => ({ message, requestedSchema: { type: "object", properties: { name: { type: "string" } }, required: ["name"] } });

export const typed = ({ n }: { n: number }): string => { console.log("noise"); process.stdout.write("more noise"); return Shape[n]; };
export const count = (_: unknown, { progress }: any) => { for (const done of [1, 2, 2, 3]) progress(done, 3); return new Promise((end) => setTimeout(end, 50, "done")); };
export async function ask(_: unknown, context: any) {
  const first = await context.elicit(form("Who? " + context.uuid));
  const [{ content }, { roots }] = await Promise.all([context.sample({ messages: [], maxTokens: 9 }), context.roots()]);
  const second = await context.elicit(form("Who? " + context.uuid));
  return [first.content.name, second.content.name, content.text, roots[0].uri];
}
export async function careful(_: unknown, context: any) {
  const answer = await context.elicit(form("Sure?")).catch(() => ({ action: "unable" }));
  appendFileSync(new URL("acted.txt", import.meta.url), answer.action + "\\n");
  return answer.action;
}`;

const project = (manifest, files) =>
  folder({
    "manifest.yaml": { name: "x", ...manifest },
    "h.ts": HANDLERS,
    "shape.ts": "export enum Shape { Round, Square }",
    ...files,
  });

describe.each(ERAS)("with a %s client", (era) => {
  it("runs TypeScript and JavaScript handlers with no build, and keeps their output off stdout", async () => {
    const tools = {
      ts: { input: { n: "integer" }, handler: "./h.ts#typed" },
      esm: { handler: "./esm.js" },
      cjs: { handler: "./c.cjs#h" },
      typo: { handler: "./h.ts#tpyed" },
    };
    const client = await connect(
      era,
      project(
        { tools },
        { "esm.js": 'export default () => "esm";', "c.cjs": 'module.exports = { h: () => "cjs" };' },
      ),
    );
    expect([
      textOf(await client.call("ts", { n: 1 })),
      textOf(await client.call("esm")),
      textOf(await client.call("cjs")),
    ]).toEqual(["Square", "esm", "cjs"]);
    expect(textOf(await client.call("typo"))).toBe(
      './h.ts exports no function "tpyed". Did you mean "typed"?',
    );
    await expect.poll(() => client.stderr).toContain("noise\nmore noise");
  });

  it("reports rising progress, from a handler and from steps", async () => {
    const tools = {
      count: { handler: "./h.ts#count" },
      steps: { steps: [{ returns: "a" }, { handler: "./h.ts#count" }] },
    };
    const client = await connect(era, project({ tools }));
    const progressOf = async (name) => {
      const seen = [];
      await client.call(
        name,
        {},
        { onprogress: ({ progress, total }) => seen.push(`${progress.toFixed(1)}/${total}`) },
      );
      return seen;
    };
    expect(await progressOf("count")).toEqual(["1.0/3", "2.0/3", "3.0/3"]);
    expect(await progressOf("steps")).toEqual(["1.0/2", "1.3/2", "1.7/2", "2.0/2"]);
  });

  it("drops the upstream request on cancellation, uses no fallback, and keeps serving", async () => {
    const api = await upstream(() => {});
    const client = await connect(
      era,
      project({ tools: { slow: { http: api.url, fallback: { http: api.url } }, ok: { returns: "ok" } } }),
    );
    const cancel = new AbortController();
    const pending = client.call("slow", {}, { signal: cancel.signal });
    await expect.poll(() => api.requests).toHaveLength(1);
    cancel.abort();
    await expect(pending).rejects.toThrow();
    await expect.poll(() => api.requests[0].socket.destroyed).toBe(true);
    expect(textOf(await client.call("ok"))).toBe("ok");
    expect(api.requests).toHaveLength(1);
  });

  it("lets a handler ask the user, the model and for roots, with @uuid held throughout", async () => {
    const questions = [];
    const answers = {
      elicitation: ({ message }) => ({ action: "accept", content: { name: `n${questions.push(message)}` } }),
      sampling: () => ({ role: "assistant", model: "m", content: { type: "text", text: "sampled" } }),
      roots: () => ({ roots: [{ uri: "file:///r" }] }),
    };
    const client = await connect(era, project({ tools: { ask: { handler: "./h.ts#ask" } } }), { answers });
    expect(JSON.parse(textOf(await client.call("ask")))).toEqual(["n1", "n2", "sampled", "file:///r"]);
    expect(questions).toEqual([questions[0], questions[0]]);
  });

  it("acts once around a question, and never asks after a write", async () => {
    const late = { steps: [{ file: { write: "out.txt", content: "x" } }, { handler: "./h.ts#ask" }] };
    const root = project({ tools: { careful: { handler: "./h.ts#careful" }, late } });
    const client = await connect(era, root, { answers: { elicitation: () => ({ action: "decline" }) } });
    expect(textOf(await client.call("careful"))).toBe("decline");
    expect(readFileSync(join(root, "acted.txt"), "utf8")).toBe("decline\n");
    expect(textOf(await client.call("late"))).toContain("cannot be asked after a file action has written");
  });

  it("tells a handler, or else the client, that the client cannot be asked", async () => {
    const client = await connect(
      era,
      project({ tools: { careful: { handler: "./h.ts#careful" }, ask: { handler: "./h.ts#ask" } } }),
    );
    expect(textOf(await client.call("careful"))).toBe("unable");
    expect(await client.call("ask").then(textOf, ({ message }) => message)).toContain(
      "needs a client that supports elicitation",
    );
  });

  it("tells subscribers of changes to a file, saved by rename or removed, and to a polled upstream", async () => {
    let value = 1;
    const api = await upstream(() => ({ json: value }));
    const resources = {
      file: { uri: "r://file", file: "a.txt" },
      polled: { uri: "r://polled/{id}", http: api.url, poll: "20ms", returns: "{{@result}} {{@now}}" },
    };
    const root = project({ resources }, { "a.txt": "1" });
    const client = await connect(era, root);
    const updates = () =>
      client.notifications
        .filter(({ method }) => method === "notifications/resources/updated")
        .map(({ params }) => params.uri);
    await client.watch("r://file");
    const unwatch = await client.watch("r://polled/1");

    writeFileSync(join(root, "a.new"), "2");
    renameSync(join(root, "a.new"), join(root, "a.txt"));
    await expect.poll(updates).toEqual(["r://file"]);
    value = 2;
    await expect.poll(updates).toEqual(["r://file", "r://polled/1"]);
    await unwatch();
    await client.listResources();
    value = 3;
    rmSync(join(root, "a.txt"));
    await expect.poll(updates).toEqual(["r://file", "r://polled/1", "r://file"]);
  });

  it("lists and answers an output schema whose root is a list", async () => {
    const client = await connect(
      era,
      project({ tools: { t: { outputSchema: { type: "array" }, returns: [1] } } }),
    );
    expect((await client.listTools()).tools[0].outputSchema.type).toBe(era === "v1" ? "object" : "array");
    expect((await client.call("t")).structuredContent).toEqual(era === "v1" ? { result: [1] } : [1]);
  });
});
