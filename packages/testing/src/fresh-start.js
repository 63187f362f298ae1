// Files take turns in one process, so each starts with the project's modules unloaded, and leaves no stub behind.
import { afterAll, vi } from "vitest";

vi.resetModules();

// No test contacts another host, and every Node that a test starts would spend 30 ms on reading these.
delete process.env.NODE_EXTRA_CA_CERTS;

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});
