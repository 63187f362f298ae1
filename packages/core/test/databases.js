// Suites that need a database server.

import { DATABASES, startDatabase } from "@mcpgen/testing/databases";
import { startPgBouncer } from "@mcpgen/testing/pgbouncer";
import { findProgram } from "@mcpgen/testing/program";
import { afterAll, beforeAll, describe, it } from "vitest";

/** A suite is defined before its server starts, so each method finds the server when it is called. */
function throwaway(start, methods) {
  let server;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.close());
  return {
    ...Object.fromEntries(methods.map((name) => [name, (...args) => server[name](...args)])),
    folder: () => server.folder,
    running: () => server,
  };
}

const database = (type) => throwaway(() => startDatabase(type), ["query", "start", "stop", "source"]);

/** Where a program is not installed it says so, and in CI it fails. */
function describeWith(title, programs, suite) {
  describe(title, () => {
    if (programs.every(findProgram)) return suite();
    const message = `${title} is not installed (${programs.join(", ")} are needed), so its tests are skipped.`;
    it("is installed", ({ skip }) => {
      if (process.env.CI === "true") throw new Error(message);
      console.warn(message);
      skip(message);
    });
  });
}

/** Runs `suite(server)` against a server of this type. */
export function describeWithServer(type, suite) {
  const { title, programs } = DATABASES[type];
  describeWith(title, programs, () => suite(database(type)));
}

/** Runs `suite(pooler, server)` against PgBouncer and the PostgreSQL behind it. */
export function describeWithPooler(suite) {
  describeWith("PgBouncer", [...DATABASES.postgres.programs, "pgbouncer"], () => {
    const server = database("postgres");
    const methods = ["through", "admin", "start", "stop", "source"];
    suite(
      throwaway(() => startPgBouncer(server.running()), methods),
      server,
    );
  });
}
