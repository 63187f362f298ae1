export { BIN, childEnv, mcpgen, ROOT } from "./cli.js";
export { connect, createClient, ERAS, rawServer, textOf } from "./clients.js";
export { folder } from "./folder.js";
export { connectHttp, http, POST_HEADERS, rpc, spawnHttp } from "./http.js";
export { sparePort as closedPort } from "./program.js";
export { upstream } from "./upstream.js";

/** Options for fast-check: the same cases on every run. */
export const SEEDED = { seed: 20260413, numRuns: 200 };
