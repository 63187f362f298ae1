import { connectHttp, ERAS, textOf } from "@mcpgen/testing";
import { describe, expect, test } from "vitest";
import { served } from "./serve-http.js";

const EMPTY_FORM = { message: "Sure?", requestedSchema: { type: "object", properties: {} } };
const tools = {
  confirmed: { confirm: true, returns: "Ran." },
  asked: { ask: { message: "Why?", input: { why: { type: "string", optional: true } } }, returns: "Ran." },
  handled: { handler: "ask" },
};
const handlers = { ask: (_, { elicit }) => elicit(EMPTY_FORM) };

describe.each(ERAS)("a question without fields, on %s", (era) => {
  async function answeredBy(elicitation, name) {
    const { url } = await served({ tools }, { handlers });
    const client = await connectHttp(era, url, { name, answers: { elicitation } });
    return async (tool) => textOf(await client.call(tool));
  }
  const acceptsOnlyEmptyForms = ({ requestedSchema }) =>
    Object.keys(requestedSchema.properties).length === 0
      ? { action: "accept", content: {} }
      : { action: "decline" };

  test("is not granted by a host that accepts empty forms by itself", async () => {
    const call = await answeredBy(acceptsOnlyEmptyForms);
    expect(await call("confirmed")).toContain("did not run");
    expect(await call("asked")).toContain("did not run");
    expect(await call("handled")).toBe('{"action":"decline"}');
  });

  test("tells Codex's model that no user may have seen it", async () => {
    const call = await answeredBy(acceptsOnlyEmptyForms, "codex-mcp-client");
    expect(await call("confirmed")).toMatch(/did not run.* when approvals are off/);
  });

  test.each([undefined, {}, { confirm: true }])(
    "is granted by accepting with the content %j",
    async (content) => {
      const call = await answeredBy(() => ({ action: "accept", content }));
      expect([await call("confirmed"), await call("asked")]).toEqual(["Ran.", "Ran."]);
      expect(JSON.parse(await call("handled"))).toEqual({ action: "accept", content: content && {} });
    },
  );

  test.each([false, "no", 0])("is refused by accepting with the field set to %j", async (confirm) => {
    const call = await answeredBy(() => ({ action: "accept", content: { confirm } }));
    expect(await call("confirmed")).toContain("The user declined");
    expect(await call("handled")).toBe('{"action":"decline"}');
  });

  test.each(["mcpgen", "mcpgen-test", "mcpgen-workbench"])("stays empty for %s", async (name) => {
    expect(await (await answeredBy(acceptsOnlyEmptyForms, name))("confirmed")).toBe("Ran.");
  });
});
