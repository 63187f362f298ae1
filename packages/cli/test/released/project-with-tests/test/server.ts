import { testServer } from "mcpgen/testing";
import { afterAll, expect, test } from "vitest";
import definition from "../src/server.js";

// Its files and databases are scratch copies. The tests run in order, and each sees what earlier ones wrote.
const server = testServer(definition);
afterAll(() => server.close());

test("orders", async () => {
  const reply = await server.call({
    tool: "orders",
    input: { team: "a" },
    env: { API_TOKEN: "the-token" },
    mock: [
      {
        request: {
          method: "POST",
          url: "/graphql",
          headers: { authorization: "Bearer the-token" },
        },
        json: { data: { orders: [{ id: 1 }, { id: 2 }] } },
      },
    ],
  });
  expect(reply.isError, reply.text).toBe(false);
  expect(reply.text).toBe(`id
1
2`);
});

test("remove", async () => {
  const reply = await server.call({
    tool: "remove",
    caller: { id: "ann", scopes: ["write"] },
    answers: "accept",
    mock: [{ request: "DELETE /orders/ann", status: 404 }],
  });
  expect(reply.isError, reply.text).toBe(false);
  expect(reply.json).toMatchObject({ status: 404 });
});

test("orders", async () => {
  const reply = await server.call({ tool: "orders" });
  expect(reply.isError, reply.text).toBe(true);
  expect(reply.text).toContain("team");
});

test("note://one", async () => {
  const reply = await server.call({ resource: "note://one" });
  expect(reply.isError, reply.text).toBe(false);
  expect(reply.text).toContain("One");
});

test("ask", async () => {
  const reply = await server.call({ prompt: "ask", input: { tone: "warm" } });
  expect(reply.isError, reply.text).toBe(false);
  expect(reply.text).toMatch(/warm$/);
});
