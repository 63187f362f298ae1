// mcpgen/testing, which the tests of generated projects run on. Everything here, once released, keeps working.
import { dataOf, MockedServer } from "@mcpgen/check/test";
import {
  type OpenTestServer,
  readDefinition,
  readTestCall,
  type TestCall,
  type TestReply,
} from "@mcpgen/codegen/runtime";

export const testServer: OpenTestServer = (definition, { live, dotenv } = {}) => {
  const assembled = readDefinition(definition);
  const { reading, handlers } = assembled;
  const { manifest, diagnostics } = reading;
  if (manifest === undefined || diagnostics.length > 0)
    throw new Error(diagnostics.map(({ file, message }) => `${file}: ${message}`).join("\n"));
  const { extend } = definition;
  const server = new MockedServer({ ...reading, manifest }, { live, dotenv, handlers, extend });

  async function call(written: TestCall): Promise<TestReply> {
    const test = readTestCall(written, assembled, extend !== undefined);
    const { reply, refused, unused, log } = await server.call(test);
    const text = reply.texts.join("\n");
    if (!refused && unused.length === 0) return { isError: reply.isError, text, json: dataOf(reply), log };
    const misses = unused.map(({ path, message }) => `${path.join(".")}: ${message}`);
    const lines = refused
      ? [refused.message.replace("use --live", "give testServer { live: true }")]
      : [...(reply.isError ? [`The call failed: ${text}`] : []), ...misses];
    throw new Error((await server.serviceFor(test)).catalog.runtime.secrets.mask(lines.join("\n")));
  }

  // Concurrent tests take turns, or one would get another's mocks.
  let turn: Promise<unknown> = Promise.resolve();
  return {
    call(written) {
      const reply = turn.then(() => call(written));
      turn = reply.catch(() => {});
      return reply;
    },
    close: () => server.close(),
  };
};
