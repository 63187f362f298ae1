import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as turn } from "node:timers/promises";
import { expect, it } from "vitest";
import { Pacer } from "../src/transport/http/pacer.js";

it("starts few requests in each turn while connections arrive, then all, in order", async () => {
  const pacer = new Pacer();
  const started = [];
  const start = (n) => pacer.start(() => started.push(n));
  start(0);
  pacer.accepted();
  for (const n of [1, 2, 3, 4, 5, 6, 7]) start(n);
  expect(started).toEqual([0]);
  await turn();
  expect(started).toEqual([0, 1, 2]);
  pacer.accepted();
  await turn();
  expect(started).toEqual([0, 1, 2, 3, 4]);
  await turn();
  start(8);
  expect(started).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

it("starts a request that waited in its own async context", async () => {
  const [pacer, storage] = [new Pacer(), new AsyncLocalStorage()];
  pacer.accepted();
  const seen = new Promise((resolve) =>
    storage.run("mine", () => pacer.start(() => resolve(storage.getStore()))),
  );
  expect(await seen).toBe("mine");
});
