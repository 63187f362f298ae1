import { expect, it } from "vitest";
import { InFlight } from "../src/support/in-flight.js";

it("keeps a long call's entry, and the order, while thousands come and go", () => {
  const calls = new InFlight();
  calls.set("long", -1);
  for (let id = 0; id < 2000; id++) {
    calls.set(id, id);
    calls.delete(id - 2);
  }
  expect(calls.entries().map(([key]) => key)).toEqual(["long", 1998, 1999]);
  expect([calls.size, calls.get("long"), calls.get(0)]).toEqual([3, -1, undefined]);
});
