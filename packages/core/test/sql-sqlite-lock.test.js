import { join } from "node:path";
import { folder } from "@mcpgen/testing";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, it } from "vitest";
import { serve } from "./serve.js";

it("says why a file is locked", async () => {
  const path = join(folder({}), "locked.db");
  const reader = new DatabaseSync(path);
  reader.exec("create table t (a); begin; select * from t");
  const { error } = await serve({
    sources: { db: { type: "sqlite", path, writable: true } },
    tools: { add: { sql: ["pragma busy_timeout = 0", "insert into t values (1)"], retry: 0 } },
  });
  expect(await error("add").finally(() => reader.close())).toBe(
    "The query failed: database is locked by another program or call. Nothing was changed. Try again.",
  );
});
