import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, realpath, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir, totalmem } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Runtime } from "../../../../call/call.js";
import { envScope } from "../../../../call/scope.js";
import type { Named } from "../../../../spec/source.js";
import { MEGABYTE } from "../../../../support/units.js";
import { messageOf } from "../../../../support/values.js";
import { compileText } from "../../../../template/structure.js";
import { IN_MEMORY } from "../../../facts.js";
import { unusable } from "../../errors.js";
import { DEFAULT_CONNECTIONS, type Driver } from "../../session.js";
import { CsvNotes } from "./csv.js";
import { DataFolder } from "./folder.js";
import type { DuckdbSpec } from "./index.js";
import { DRIVER_PACKAGE } from "./package.js";
import { DuckdbProcess } from "./process.js";
import { DuckdbSession } from "./session.js";

const IDLE_MS = 1000;
const MOST_MEMORY = 1000 * MEGABYTE;
/** For Node, the driver, and what DuckDB does not count. */
const UNCOUNTED_MEMORY = 500 * MEGABYTE;

/** Beside the manifest first, and then beside mcpgen or the bundle. */
function findModule({ name, definedIn }: Named<DuckdbSpec>): string {
  for (const from of [resolve(definedIn), import.meta.url]) {
    try {
      return createRequire(from).resolve(DRIVER_PACKAGE.name);
    } catch {
      // It may be in the other place.
    }
  }
  const command = `npm install --prefix . ${DRIVER_PACKAGE.name}@${DRIVER_PACKAGE.optionalVersion}`;
  throw unusable(name, "DuckDB's driver is not installed", `Run "${command}" beside the manifest or bundle`);
}

export async function duckdbDriver(source: Named<DuckdbSpec>, runtime: Runtime): Promise<Driver> {
  const place = compileText(source.path ?? IN_MEMORY)(envScope(runtime));
  if (place === "") throw unusable(source.name, 'its "path" is empty');
  const folder = new DataFolder(source, runtime);
  const csv = new CsvNotes();
  const scratch = await realpath(await mkdtemp(join(tmpdir(), "mcpgen-")));
  const isTemporary = place === IN_MEMORY;
  // The database is opened again for each new file in the root, so even one "in memory" is a file.
  const path = isTemporary ? join(scratch, "memory.duckdb") : resolve(dirname(source.definedIn), place);
  const mayCreate = isTemporary || source.writable || source.init !== undefined;
  const memoryBytes = Math.floor(
    Math.min(MOST_MEMORY, totalmem() / 4, (process.constrainedMemory() || Infinity) / 4),
  );
  let current: Promise<DuckdbProcess> | undefined;

  async function start(): Promise<DuckdbProcess> {
    const module = findModule(source);
    if (!mayCreate && !existsSync(path))
      throw unusable(
        source.name,
        `there is no file "${place}"${isAbsolute(place) ? "" : " beside the manifest"}`,
      );
    const spillFolder = join(scratch, "spill");
    for (const needed of [spillFolder, dirname(path)]) {
      await mkdir(needed, { recursive: true }).catch((error: unknown) => {
        throw unusable(source.name, messageOf(error));
      });
    }
    const settings = {
      module,
      path,
      readOnly: !mayCreate,
      cwd: (await folder.open()) ?? spillFolder,
      spillFolder,
      idleMs: isTemporary ? undefined : IDLE_MS,
      memoryBytes,
      residentBytes: memoryBytes + UNCOUNTED_MEMORY,
      mark: randomUUID(),
    };
    return DuckdbProcess.start(
      settings,
      source.maxConnections ?? DEFAULT_CONNECTIONS,
      source.name,
      runtime.secrets,
    );
  }

  return {
    async open() {
      // Those who wait share one start, and the first to find it failed or gone makes the next.
      const known = current;
      const running = await known?.catch(() => undefined);
      if (!running?.isOpen && current === known) current = start();
      const process = await (current as Promise<DuckdbProcess>);
      return new DuckdbSession({ process, folder, csv, source: source.name, log: runtime.log });
    },
    async close() {
      await (await current?.catch(() => undefined))?.close();
      await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
