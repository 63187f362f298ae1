import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect, connectHttp, ERAS, folder, mcpgen, spawnHttp, textOf } from "@mcpgen/testing";
import { expect, test } from "vitest";

const saying = (text) =>
  `name: live\ntools:\n  say:\n    handler: ./say.mjs\n    returns: ${text} {{@result}}\n`;
const files = { "manifest.yaml": saying("one"), "say.mjs": 'export default () => "a";' };

const TRANSPORTS = {
  async stdio(era, root) {
    const client = await connect(era, root, { args: ["--watch"] });
    return { client, server: client };
  },
  async http(era, root) {
    const server = await spawnHttp(root, { args: ["--watch"] });
    return { client: await connectHttp(era, server.url), server };
  },
};

test.each(Object.keys(TRANSPORTS).flatMap((name) => ERAS.map((era) => [name, era])))(
  "on %s, a client of %s is told of edits, and is still served after a broken one",
  async (transport, era) => {
    const root = folder(files);
    const save = (name, text) => writeFileSync(join(root, name), text);
    const { client, server } = await TRANSPORTS[transport](era, root);
    if (era !== "v1") await client.listen({ toolsListChanged: true, promptsListChanged: true });
    const say = async () => textOf(await client.call("say"));
    expect(await say()).toBe("one a");

    save("manifest.yaml", `${saying("two")}prompts:\n  first: { body: Hello }\n`);
    await expect
      .poll(() => client.notifications.map(({ method }) => method))
      .toEqual(["notifications/tools/list_changed", "notifications/prompts/list_changed"]);
    expect(await say()).toBe("two a");
    expect((await client.listPrompts()).prompts).toMatchObject([{ name: "first" }]);

    save("say.mjs", 'export default () => "b";');
    await expect.poll(say).toBe("two b");

    save("manifest.yaml", saying("x {{typo}}"));
    await expect.poll(() => server.stderr).toContain("Not loaded because of 1 error");
    expect(server.stderr).toMatch(/manifest\.yaml:5:\d+ error unknown-placeholder\n +5 \| +returns: x/);
    expect(await say()).toBe("two b");
  },
);

test("a client that connects after an edit gets the new instructions", async () => {
  const root = folder({ "manifest.yaml": "name: live\ninstructions: One." });
  const server = await spawnHttp(root, { args: ["--watch"] });
  const instructions = () =>
    Promise.all(ERAS.map(async (era) => (await connectHttp(era, server.url)).getInstructions()));
  expect(await instructions()).toEqual(["One.", "One."]);
  writeFileSync(join(root, "manifest.yaml"), "name: live\ninstructions: Two.");
  await expect.poll(() => server.stderr).toContain("Reloaded");
  expect(await instructions()).toEqual(["Two.", "Two."]);
});

test("says that a changed server section needs a restart", async () => {
  const root = folder(files);
  const server = await spawnHttp(root, { args: ["--watch"] });
  writeFileSync(join(root, "manifest.yaml"), `${saying("one")}server: { rateLimit: 5/min }\n`);
  await expect.poll(() => server.stderr).toContain("Restart the server to apply it.");
});

test("does not start with a broken manifest, and ends when its client leaves", async () => {
  const broken = await mcpgen(["serve", folder({ "manifest.yaml": "name: [" }), "--watch"]);
  expect(broken).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("manifest.yaml:1:") });
  expect(await mcpgen(["serve", folder(files), "--watch"])).toMatchObject({ code: 0, stdout: "" });
});
