import { existsSync, writeFileSync } from "node:fs";
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Runtime } from "../../../../call/call.js";
import { envScope } from "../../../../call/scope.js";
import type { Named } from "../../../../spec/source.js";
import { messageOf } from "../../../../support/values.js";
import { compileText } from "../../../../template/structure.js";
import { Child } from "../../../process/child.js";
import { unusable } from "../../errors.js";
import { type Driver, MOST_PREPARED } from "../../session.js";
import type { SqliteSpec } from "./index.js";
import type { Settings } from "./messages.js";
import { program } from "./program.js";
import { containsNocase } from "./search.js";
import { SqliteSession } from "./session.js";
import { withWholeTexts } from "./zero-bytes.js";

/** Most queries take microseconds, so waiting for one beats starting a process. */
const PATIENCE_MS = 50;

function findModule(source: string): string {
  try {
    return createRequire(import.meta.url).resolve("@photostructure/sqlite");
  } catch {
    if (isBuiltin("node:sqlite")) return "node:sqlite";
    throw unusable(
      source,
      "the package @photostructure/sqlite is not installed, and this Node has no SQLite of its own",
    );
  }
}

export async function sqliteDriver(source: Named<SqliteSpec>, runtime: Runtime): Promise<Driver> {
  const place = compileText(source.path)(envScope(runtime));
  if (place === "") throw unusable(source.name, 'its "path" is empty');
  // Several processes share the database, so even one "in memory" is a file.
  const scratch = place === ":memory:" ? await mkdtemp(join(tmpdir(), "mcpgen-")) : undefined;
  const path = scratch ? join(scratch, "memory.db") : resolve(dirname(source.definedIn), place);
  const settings: Settings = {
    module: findModule(source.name),
    path,
    writable: source.writable ?? false,
    mostPrepared: MOST_PREPARED,
  };
  const launch = {
    argv: [
      process.execPath,
      "--no-warnings",
      "-e",
      `(${program})(require, ${JSON.stringify(settings)}, ${withWholeTexts}, ${containsNocase})`,
    ],
    cwd: dirname(process.execPath),
    // Under a host that embeds Node, execPath is the host's own program.
    env: { ELECTRON_RUN_AS_NODE: "1" },
  };
  const mayCreate = source.writable || source.init !== undefined || scratch !== undefined;
  return {
    patienceMs: PATIENCE_MS,
    async open() {
      if (!existsSync(path)) {
        if (!mayCreate)
          throw unusable(
            source.name,
            `there is no file "${place}"${isAbsolute(place) ? "" : " beside the manifest"}`,
          );
        try {
          await mkdir(dirname(path), { recursive: true });
          writeFileSync(path, "", { flag: "a" });
        } catch (error) {
          throw unusable(source.name, messageOf(error));
        }
      }
      return SqliteSession.open(await Child.start(launch), source.name, runtime.secrets);
    },
    close: async () =>
      scratch === undefined ? undefined : rm(scratch, { recursive: true, force: true, maxRetries: 3 }),
  };
}
