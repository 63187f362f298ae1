// Running a manifest's tests.
export { type CallerSpec, sendAs } from "../test/caller.js";
export { localClient } from "../test/local-client.js";
export { MockedServer } from "../test/mocked-server.js";
export { dataOf, type Reply, replyOf, replyTo } from "../test/reply.js";
export type { TestFailure, TestResult, TestRun } from "../test/result.js";
export { runTests, type TestOptions } from "../test/run.js";
