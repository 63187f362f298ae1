// A root that has gone is an outage, and not a missing file. Nor may a write put a new one in its place.
import { opendir, stat } from "node:fs/promises";
import { dirname } from "node:path";
import type { Runtime } from "../../call/call.js";
import type { Connection } from "../../call/connections.js";
import { Failure, unwritten } from "../../support/failure.js";
import { codeOf } from "../../support/values.js";
import type { Root } from "./root.js";

/** What a disk or a share answers when it is broken or cut off. */
export const DISK_FAULTS = [
  "EIO",
  "ESTALE",
  "ENOTCONN",
  "ENODEV",
  "ENXIO",
  "EHOSTDOWN",
  "EHOSTUNREACH",
  "ETIMEDOUT",
];

/** The device on which each root was last seen. */
class Devices extends Map<string, number> implements Connection {
  close(): void {
    this.clear();
  }
}

/** An unmounted disk leaves an empty folder behind, on the device of the folder above. */
async function isBareMountPoint(folder: string, device: number): Promise<boolean> {
  if ((await stat(dirname(folder))).dev !== device) return false;
  const entries = await opendir(folder);
  return (await entries.read().finally(() => entries.close())) === null;
}

async function faultOf({ folder, writable }: Root, devices: Devices): Promise<string | undefined> {
  const last = devices.get(folder);
  try {
    const info = await stat(folder);
    if (!info.isDirectory()) return "is not a folder";
    if (last !== undefined && last !== info.dev && (await isBareMountPoint(folder, info.dev)))
      return "is not mounted";
    devices.set(folder, info.dev);
    return undefined;
  } catch (error) {
    if (codeOf(error) !== "ENOENT") return `cannot be opened (${codeOf(error)})`;
    if (last !== undefined) return "has gone";
    return writable ? undefined : "does not exist";
  }
}

export async function requireRoot(root: Root, source: string, runtime: Runtime): Promise<void> {
  const fault = await faultOf(
    root,
    runtime.connections.get(":roots", () => new Devices()),
  );
  if (fault === undefined) return;
  throw unwritten(
    new Failure(
      `The folder of the source "${source}" ${fault}. Restore it, or fix the source's "root".`,
      "unavailable",
    ),
  );
}
