import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { serve } from "./serve.js";

it("names both fixes when the URL asks for TLS and the database has none", async () => {
  // This letter is PostgreSQL's whole refusal.
  const database = createServer((socket) => socket.on("error", () => {}).once("data", () => socket.end("N")));
  await once(database.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void database.close());
  const url = `postgres://app@127.0.0.1:${database.address().port}/shop?sslmode=verify-full`;
  const { error } = await serve({
    sources: { db: { type: "postgres", url } },
    tools: { t: { sql: "select 1" } },
  });
  expect(await error("t")).toMatch(/does not support SSL.* Turn TLS on .* take sslmode out of the URL/);
});
