import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "./serve.js";

const tools = {
  read: { file: { source: "disk", read: "a.txt" } },
  missing: { file: { source: "disk", read: "b.txt" }, fallback: { returns: "spare" } },
  soft: { file: { source: "disk", read: "a.txt" }, fallback: { returns: "spare" } },
  list: { file: { source: "disk", list: "." } },
  glob: { file: { source: "disk", glob: "**" } },
  search: { file: { source: "disk", search: "a" } },
};
const write = { file: { source: "disk", write: "a.txt", content: "a" } };

async function served(source, files = { "root/a.txt": "a" }) {
  const log = [];
  const server = await serve(
    {
      sources: { disk: { type: "files", root: "root", ...source } },
      tools: source?.writable ? { ...tools, write } : tools,
    },
    { files, log: (level, message) => level !== "debug" && log.push(`${level}: ${message}`) },
  );
  return { ...server, log, folder: join(server.root, "root") };
}

describe("a root that has gone", () => {
  it.each([false, true])("is an outage until it is back, with writable: %s", async (writable) => {
    const { text, error, log, folder } = await served({ writable });
    expect(await error("missing")).toContain("There is no file");
    expect(log).toEqual([]);
    renameSync(folder, `${folder}-away`);
    for (const tool of ["read", "list", "glob", "search", ...(writable ? ["write"] : [])])
      expect(await error(tool)).toMatch(/^The folder of the source "disk" has gone\. Restore it[^\n]*$/);
    expect(await text("soft")).toMatch(/^spare/);
    expect(existsSync(folder)).toBe(false);
    renameSync(`${folder}-away`, folder);
    expect(await text("read")).toBe("a");
    expect(log).toEqual([
      expect.stringMatching(/^warn: The source "disk" is not usable/),
      'info: The source "disk" is usable again',
    ]);
  });

  it("opens the breaker", async () => {
    const { error, folder } = await served({ breaker: { after: 2, pause: "1h" } }, {});
    for (const _ of [1, 2]) expect(await error("read")).toContain("does not exist");
    mkdirSync(folder);
    expect(await error("list")).toContain('"disk"');
  });

  it("is not a writable root before its first write", async () => {
    const { text, error, log, folder } = await served({ writable: true }, {});
    expect(await text("list")).toBe("[]");
    await text("write");
    expect(log).toEqual([]);
    rmSync(folder, { recursive: true });
    expect(await error("write")).toContain("has gone");
  });

  // Mounting needs privileges, and a link to another device looks the same.
  const hasSecondDevice = existsSync("/dev/shm") && statSync("/dev/shm").dev !== statSync(tmpdir()).dev;
  it.runIf(hasSecondDevice)("may leave an empty mount point", async () => {
    const { text, error, folder } = await served({ writable: true }, {});
    const disk = mkdtempSync("/dev/shm/mcpgen-");
    onTestFinished(() => rmSync(disk, { recursive: true }));
    writeFileSync(join(disk, "a.txt"), "a");
    symlinkSync(disk, folder);
    expect(await text("read")).toBe("a");
    rmSync(folder);
    mkdirSync(folder);
    for (const tool of ["list", "write"]) expect(await error(tool)).toContain("is not mounted");
  });
});
