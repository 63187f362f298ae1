// What the caches leave in a real Redis.
import { upstream } from "@mcpgen/testing";
import { isInstalled } from "@mcpgen/testing/program";
import { startRedis } from "@mcpgen/testing/redis";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { served } from "./serve-http.js";

const [KEY, NEW_KEY] = ["first", "second"].map((word) => word.padEnd(32, "-"));

describe.skipIf(!isInstalled("redis-server", "--version"))("a cache in Redis", () => {
  let redis;
  beforeAll(async () => {
    redis = await startRedis();
  });
  beforeEach(() => redis.cli("flushall"));
  afterAll(() => redis.close());

  const names = async () =>
    (await redis.cli("keys", "*")).split("\n").filter((name) => !name.endsWith(":ping"));

  describe.each([
    ["of replies", { cache: "1h", http: "/{{id}}" }],
    ["of a step", { steps: [{ cache: "1h", http: "/{{id}}" }] }],
  ])("%s", (_, work) => {
    /** Resolves to a starter of replicas. Each answer of their upstream has a number of its own. */
    async function deployment() {
      let count = 0;
      const { url } = await upstream(() => ({ body: `salary € ${++count}` }));
      const rest = {
        sources: { api: { type: "http", url } },
        tools: { t: { input: { id: "string" }, ...work } },
      };
      return async (stateKey) => {
        const { text } = await served({ server: { store: redis.url, stateKey }, ...rest });
        return (id = "a") => text("t", { id });
      };
    }

    it("is sealed by the stateKey, and shared by the replicas that list it", async () => {
      const replica = await deployment();
      expect(await (await replica(KEY))()).toBe("salary € 1");
      const [name] = await names();
      expect(await redis.cli("get", name)).toMatch(/^[\w-]+\.(\.[\w-]+){3}$/);
      expect(Number(await redis.cli("ttl", name))).toBeGreaterThan(0);
      expect(await (await replica([NEW_KEY, KEY]))()).toBe("salary € 1");
      expect(await (await replica(NEW_KEY))()).toBe("salary € 2");
    });

    it("is a miss when it is plain, damaged or another call's, and spoils no plain one", async () => {
      const replica = await deployment();
      const [plain, sealing] = [await replica(), await replica(KEY)];
      expect(await plain()).toBe("salary € 1");
      const [plainName] = await names();
      expect([await sealing(), await plain()]).toEqual(["salary € 2", "salary € 1"]);
      const name = (await names()).find((each) => each !== plainName);
      expect(await sealing("b")).toBe("salary € 3");
      const otherName = (await names()).find((each) => each !== plainName && each !== name);
      const [own, ...foreign] = await Promise.all(
        [name, plainName, otherName].map((n) => redis.cli("get", n)),
      );
      for (const [index, entry] of [own.slice(0, -8), ...foreign].entries()) {
        await redis.cli("set", name, entry);
        const fresh = `salary € ${index + 4}`;
        expect([await sealing(), await sealing()]).toEqual([fresh, fresh]);
      }
    });
  });
});
