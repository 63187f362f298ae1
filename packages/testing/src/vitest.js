import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

// Limits are generous because they guard against hangs; no test measures speed.
export default {
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    setupFiles: [beside("fresh-start.js"), beside("state-folder.js")],
    // Much of a test's time is waiting, so two for each core.
    maxWorkers: Math.min(availableParallelism() * 2, 8),
  },
};
