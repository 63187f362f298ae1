import { once } from "node:events";
import { createServer } from "node:http";
import { closedPort, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "./serve.js";

const CHECK = "Check the current state before you repeat any of it.";

const ENDINGS = {
  ok: (response) => response.end("ok"),
  reset: (response) => response.socket.resetAndDestroy(),
  cut: (response) => response.writeHead(200, { "content-length": 9 }).write("ha", () => response.destroy()),
  hang: () => {},
  large: (response) => response.end("x".repeat(2000)),
  garbled: (response) => response.writeHead(200, { "content-encoding": "gzip" }).end("not gzip"),
  layered: (response) =>
    response.writeHead(200, { "content-encoding": "gzip, gzip, gzip, gzip, gzip, gzip" }).end("x"),
  busy: (response) => response.writeHead(503, { "retry-after": 60 }).end(),
};

/** Ends each request as the last name of its path says, once all of it has arrived. */
async function shop() {
  const received = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    const ending = request.url.split("?")[0].split("/").at(-1);
    const isAgain = received.includes(`${request.method} ${request.url}`);
    received.push(`${request.method} ${request.url}`);
    if (ending === "once") ENDINGS[isAgain ? "ok" : "reset"](response);
    else if (ending === "echo") response.end(body);
    else if (ENDINGS[ending]) ENDINGS[ending](response);
    else response.writeHead(Number(ending)).end("Please try again later.");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, received, sources: { api: { type: "http", url, maxBytes: 1000, query: { key: "hidden" } } } };
}

const post = (url) => ({ http: { url, method: "POST" } });

describe("a write that was received", () => {
  it.each(["reset", "cut", "hang", "large", "garbled", "layered", "500", "502", "503", "504"])(
    "and ended in %s is sent once, and may have been done",
    async (ending) => {
      const { url, sources, received } = await shop();
      const timeout = ending === "hang" ? "1s" : "30s";
      const { error } = await serve({ sources, tools: { t: { ...post(`/${ending}`), timeout } } });
      const message = await error("t");
      expect(message.split("\n").slice(-2)).toEqual([`May have been done: POST ${url}/${ending}.`, CHECK]);
      expect(message).not.toMatch(/try again|hidden/i);
      expect(received.length).toBeLessThan(2);
    },
  );

  it.each(["busy", "429", "400", "409"])("and refused with %s changed nothing", async (ending) => {
    const { sources } = await shop();
    const { error } = await serve({ sources, tools: { t: post(`/${ending}`) } });
    expect(await error("t")).not.toContain("done");
  });

  it("and refused inside a 200 changed nothing", async () => {
    const refusals = [{ ok: false, error: "not_in_channel" }, { success: false }, { error: { code: 7 } }];
    const successes = [{ ok: true }, { error: null }, { error: "late", id: 1 }, { check: { ok: false } }];
    const { url, sources } = await shop();
    const send = { each: "{{replies}}", http: { url: "/echo", json: "{{@item}}" } };
    const t = { input: { replies: "array" }, steps: [send, { fail: "Refused." }] };
    const { error } = await serve({ sources, tools: { t } });
    expect(await error("t", { replies: refusals })).toBe("Refused.");
    expect(await error("t", { replies: [...refusals, ...successes] })).toBe(
      `Refused.\nAlready done: items 4 to 7 of step 1 (POST ${url}/echo).\n${CHECK}`,
    );
  });

  it("leaves no doubt when a second try settles it", async () => {
    const { sources } = await shop();
    const { call } = await serve({ sources, tools: { t: { http: { url: "/once", method: "PUT" } } } });
    expect((await call("t")).content).toEqual([{ type: "text", text: "ok" }]);
  });
});

it.each([
  ["login has been failing, try again later (login_retry)", "login has been failing (login_retry)"],
  ["Busy. Please retry later!", "Busy."],
  ['{"error":"Busy; please try again"}', '{"error":"Busy"}'],
  ["Check the card and try again.", "Check the card."],
  ["Busy, please try again later.", "Busy."],
  ["Charged. Do not try again.", "Charged. Do not try again."],
  ["Unknown options: wait, retry count", "Unknown options: wait, retry count"],
])("keeps an upstream's %j from inviting a repeat", async (body, kept) => {
  const { url } = await upstream(() => ({ status: 500, body }));
  const { error } = await serve({ tools: { t: post(url) } });
  expect(await error("t")).toContain(`${kept}\nMay have been done`);
});

it("invites another try when nothing was sent, or nothing can change", async () => {
  const { sources } = await shop();
  const { error } = await serve({
    sources,
    defaults: { retry: 0 },
    tools: {
      unsent: post(`http://127.0.0.1:${await closedPort()}/`),
      read: { http: "/reset" },
      search: { ...post("/reset"), annotations: { readOnlyHint: true } },
    },
  });
  for (const name of ["unsent", "read", "search"]) expect(await error(name)).toMatch(/Try again later\.$/);
});

describe("what an earlier step wrote is named", () => {
  it("when a later one fails", async () => {
    const { url, sources } = await shop();
    const steps = [{ id: "order", ...post("/ok") }, { http: "/busy" }];
    const { error } = await serve({ sources, tools: { t: { steps } } });
    expect(await error("t")).toBe(
      `GET ${url}/busy answered 503 Service Unavailable. It asks for a pause of 60 s.\nAlready done: step "order" (POST ${url}/ok).\n${CHECK}`,
    );
  });

  it("for files and programs, and when the result is refused", async () => {
    const steps = [{ file: { write: "a.txt", content: "a" } }, { command: [process.execPath, "-p", "1"] }];
    const { error } = await serve({ tools: { t: { steps, output: { id: "integer" } } } });
    expect(await error("t")).toMatch(
      /Already done: step 1 \(write a\.txt\); step 2 \(the program node\S*\)\./,
    );
  });

  it("by item, with those that are in doubt", async () => {
    const { url, sources } = await shop();
    const each = ["ok", "ok", "400", "ok", "reset", "ok"];
    const steps = [{ id: "send", each, onError: "skip", steps: [post("/{{@item}}")] }];
    const { text } = await serve({ sources, tools: { t: { steps } } });
    const reply = await text("t");
    expect(reply).toContain(
      `[Already done: items 1 to 2, 4, 6 of step "send" (POST ${url}/ok).\nMay have been done: item 5 of step "send" (POST ${url}/reset).\n${CHECK}]`,
    );
    expect(reply).not.toMatch(/try again/i);
  });

  it("in a fallback's reply, and after an error too long to show", async () => {
    const { sources } = await shop();
    const { text, call } = await serve({
      sources,
      tools: {
        soft: { ...post("/502"), fallback: { returns: "The shop is down." } },
        long: { steps: [post("/ok"), { fail: "x".repeat(3000) }], maxOutput: 10 },
      },
    });
    expect(await text("soft")).toMatch(/^The shop is down\.\s*\[May have been done: POST/);
    expect(textOf(await call("long"))).toMatch(/\[Already done: step 1 \(POST .*\]$/s);
  });

  it("when a handler throws, returns an error, or hides a failure", async () => {
    const { sources } = await shop();
    const send = (context, url) => context.sources.http().request({ url, method: "POST" });
    const handlers = {
      throws: (_, context) => send(context, "/ok").then(() => Promise.reject(new Error("Broken."))),
      returns: (_, context) =>
        send(context, "/ok").then(() => ({ isError: true, content: [{ type: "text", text: "No." }] })),
      hides: (_, context) => send(context, "/reset").catch(() => "Fine."),
    };
    const tools = Object.fromEntries(Object.keys(handlers).map((handler) => [handler, { handler }]));
    const { text, error } = await serve({ sources, tools }, { handlers });
    for (const name of ["throws", "returns"]) expect(await error(name)).toMatch(/Already done: .*POST/);
    expect(await text("hides")).toMatch(/May have been done: POST/);
  });

  it("when the server shuts down", async () => {
    const { sources, received } = await shop();
    const { call, app } = await serve({ sources, tools: { t: { steps: [post("/ok"), { http: "/hang" }] } } });
    const ended = call("t").catch((error) => error.message);
    await expect.poll(() => received).toHaveLength(2);
    await app.close();
    expect(await ended).toMatch(/shutting down\.\nAlready done: step 1/);
  });
});

it("doubts a program that was stopped, and believes one that reports a failure", async () => {
  const run = (code) => [process.execPath, "-e", code];
  const { error } = await serve({
    tools: {
      slow: { command: run("setInterval(Date, 99)"), timeout: "1s" },
      fails: { command: run("process.exit(3)") },
    },
  });
  expect(await error("slow")).toMatch(/^The call timed out after 1s\.\nMay have been done: the program node/);
  expect(await error("fails")).not.toContain("done");
});
