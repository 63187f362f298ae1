// `mcpgen login` and `logout`, and a user's credentials in what the CLI prints.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BIN, childEnv, folder, mcpgen, ROOT, rpc, spawnHttp, upstream } from "@mcpgen/testing";
import { Browser, CLIENT, logIn, plainProvider, STATE_KEY, startProvider } from "@mcpgen/testing/login";
import { sparePort } from "@mcpgen/testing/program";
import { expect, it, onTestFinished } from "vitest";

it("connects the local user's account, which no HTTP caller gets, and forgets it", async () => {
  const provider = await plainProvider({ users: { ann: { id: 1 } }, expiresIn: 3600 });
  onTestFinished(provider.close);
  const { authorizeUrl, tokenUrl } = provider.login;
  const auth = { oauth2: { grant: "authorization_code", authorizeUrl, tokenUrl, ...CLIENT } };
  const sources = { hub: { type: "http", url: provider.url, auth } };
  const tests = [{ tool: "me", mock: [{ request: "GET /user", json: { login: "x" } }] }];
  const cwd = folder({
    "manifest.yaml": { name: "x", sources, tools: { me: { http: "/user", select: "login" } }, tests },
  });
  const env = { MCPGEN_STATE_DIR: folder() };
  const run = (...args) => mcpgen(args, { cwd, env });
  expect([(await run("call", ".", "me", "--dry-run")).code, (await run("test")).code]).toEqual([0, 0]);
  expect(readdirSync(env.MCPGEN_STATE_DIR)).toEqual([]);
  expect(await run("login", "nub")).toMatchObject({ code: 2, stderr: expect.stringContaining('Name "hub"') });

  const port = String(await sparePort());
  const args = [BIN, "login", "hub", "--port", port, "--no-open"];
  const login = spawn(process.execPath, args, { cwd, env: childEnv(env) });
  onTestFinished(() => login.kill());
  const exited = once(login, "close");
  const url = new URL(String((await once(login.stdout, "data"))[0]));
  expect(new URL(url.searchParams.get("redirect_uri")).port).toBe(port);
  const stray = await fetch(`${url.searchParams.get("redirect_uri")}?code=x&state=wrong`);
  expect(stray.status).toBe(400);
  expect((await new Browser("ann").follow(url)).text).toContain("is connected");
  expect(await exited).toEqual([0, null]);
  expect((await run("call", ".", "me")).stdout).toBe("ann\n");

  const server = await spawnHttp(cwd, { env });
  expect((await rpc(server.url, "tools/call", { name: "me" })).text).toContain(
    "needs a caller who has logged in",
  );

  expect((await run("logout", cwd, "hub")).stderr).toContain("Forgot your account");
  const after = await run("call", ".", "me");
  expect([after.code, after.stdout + after.stderr]).toEqual([1, expect.stringContaining("mcpgen login hub")]);
});

it("masks a user's key in what a handler in the worker prints, throws and does late", async () => {
  const api = await upstream(({ headers }) => ({ body: headers["x-key"] }));
  const cwd = folder({
    "manifest.yaml": {
      name: "x",
      env: { KEY: { header: "X-Api-Key" } },
      sources: { api: { type: "http", url: api.url, headers: { "X-Key": "{{@env.KEY}}" } } },
      tools: { t: { input: { fails: "boolean" }, handler: "./t.mjs" } },
    },
    "t.mjs": `export default async ({ fails }, { sources }) => {
      const said = await sources.http().request({ url: "/" });
      console.log("printed", said);
      if (fails) throw new Error("thrown " + said);
      setTimeout(async () => { throw new Error("late " + await sources.http().request({ url: "/" })); }, 20);
    }`,
  });
  const server = await spawnHttp(cwd);
  const call = (fails) =>
    rpc(
      server.url,
      "tools/call",
      { name: "t", arguments: { fails } },
      { headers: { "x-api-key": "the-key-of-ann" } },
    );
  expect((await call(true)).text).toContain("thrown ***");
  // Only a call that has not failed may still use its sources.
  await call(false);
  await expect.poll(() => server.stderr).toMatch(/printed \*\*\*.*thrown \*\*\*.*late \*\*\*/s);
  expect(server.stderr).not.toContain("the-key-of-ann");
});

it("examples/team gives each group its tools, and calls the orders API as the user", async () => {
  const port = await sparePort();
  const origin = `http://127.0.0.1:${port}`;
  const users = { ann: { groups: ["support"] }, bob: { groups: ["finance"] }, eve: { groups: [] } };
  const provider = await startProvider({ origins: [origin], users });
  onTestFinished(provider.close);
  const api = await upstream(async ({ headers }) => {
    const { accountId } = await provider.oidc.AccessToken.find(headers.authorization.slice("Bearer ".length));
    return { json: { orders: [{ id: 1, customer: `of ${accountId}`, total: 5 }] } };
  });
  const { url } = await spawnHttp(join(ROOT, "examples", "team"), {
    args: ["--port", String(port)],
    env: {
      PUBLIC_URL: `${origin}/mcp`,
      STATE_KEY,
      ISSUER_URL: provider.url,
      CLIENT_ID: CLIENT.clientId,
      CLIENT_SECRET: CLIENT.clientSecret,
      ORDERS_URL: api.url,
    },
  });
  for (const [user, names] of [
    ["ann", ["my_orders"]],
    ["bob", ["my_orders", "refund_order"]],
  ]) {
    const { token } = await logIn(url, user);
    expect(
      (await rpc(url, "tools/list", {}, { token })).message.result.tools.map(({ name }) => name),
    ).toEqual(names);
    expect((await rpc(url, "tools/call", { name: "my_orders" }, { token })).text).toContain(`of ${user}`);
  }
  await expect(logIn(url, "eve")).rejects.toThrow();
});
