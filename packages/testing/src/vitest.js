// Limits are generous because they guard against hangs; no test measures speed.
export default { test: { testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000 } } } };
