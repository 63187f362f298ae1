import { expect } from "vitest";

/** Two quick calls of `count` leave with one that never ends, and are answered. Then that one is cancelled. */
export async function outlastEndless({ json, client, trips }) {
  const cancel = new AbortController();
  const before = json("count", { a: 2 });
  const endless = client.callTool({ name: "count", arguments: { a: -1 } }, { signal: cancel.signal });
  expect(await Promise.all([before, json("count", { a: 3 })])).toEqual([[{ i: 2 }], [{ i: 3 }]]);
  expect(trips.mock.calls.map(([jobs]) => jobs.length)).toEqual([3]);
  cancel.abort();
  await expect(endless).rejects.toThrow();
}
