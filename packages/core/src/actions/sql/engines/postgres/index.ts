import * as z from "zod";
import { fixed, text } from "../../../../spec/fields.js";
import { SHARED_KEYS, type SqlEngine } from "../../engine.js";
import { reachedByUrl } from "../../server.js";
import { dialect } from "./dialect.js";

const schema = fixed({
  type: z.literal("postgres").describe("A PostgreSQL database."),
  url: text("Such as postgres://user:password@host:5432/database."),
  ...SHARED_KEYS,
});

export type PostgresSpec = z.output<typeof schema>;

export const postgres: SqlEngine<PostgresSpec> = {
  schema,
  dialect,
  ...reachedByUrl<PostgresSpec>(/^postgres(ql)?:\/\//i, async (...place) =>
    (await import("./driver.js")).postgresDriver(...place),
  ),
  packages: [{ name: "pg" }],
  probeQuery: "select 1",
  lint: () => import("./lint.js"),
};
