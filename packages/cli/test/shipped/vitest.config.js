// These install packages, so .ci/checks/ship.sh runs them, and `npm test` does not.
export default {
  test: {
    include: ["**/*.check.js"],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
};
