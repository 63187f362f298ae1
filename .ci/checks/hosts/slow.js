// A call that is silent for over a minute succeeds where a host would give up on it.
//   bash isolated.sh node slow.js BINS
import assert from "node:assert/strict";
import { drive } from "./drive.js";
import { RESULTS } from "./servers.js";

const run = {
  bins: process.argv[2],
  servers: { results: [RESULTS] },
  calls: [{ server: "results", tool: "slow" }],
};

await Promise.all(
  Object.entries({ gemini: "http", opencode: "stdio" }).map(async ([host, transport]) => {
    const { results } = await drive({ ...run, host, transport });
    assert.match(results[0].text, /Worth the wait/);
    console.log(`${host} over ${transport} waits for a slow call.`);
  }),
);
