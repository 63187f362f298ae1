import type { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { readEntry, writeEntry } from "./store.js";

/** The checksum, then the length of the index. */
const HEADER_BYTES = 8;

type Index = [chunk: string, length: number][];

/**
 * V8's compiled code for the chunks that one command loads. It is saved after they have run,
 * so that it holds the functions that were called, and not only each chunk's top level.
 */
export class CodeCache {
  private readonly name: string;
  private readonly stored = new Map<string, Buffer>();
  private readonly scripts = new Map<string, Script>();
  private isStale = false;

  constructor(
    private readonly build: string,
    command: string,
  ) {
    this.name = `code-${process.version}-${process.arch}-${command}`;
    const entry = readEntry(this.name);
    // V8 does not check the data itself, and crashes on damage.
    if (!entry || entry.length < HEADER_BYTES || entry.readUInt32BE() !== this.checksum(entry)) return;
    let at = HEADER_BYTES + entry.readUInt32BE(4);
    for (const [chunk, length] of JSON.parse(entry.toString("utf8", HEADER_BYTES, at)) as Index) {
      this.stored.set(chunk, entry.subarray(at, at + length));
      at += length;
    }
  }

  compile(chunk: string, create: (cachedData: Buffer | undefined) => Script): Script {
    const script = create(this.stored.get(chunk));
    this.isStale ||= script.cachedDataRejected !== false;
    this.scripts.set(chunk, script);
    return script;
  }

  save(): void {
    if (!this.isStale) return;
    this.isStale = false;
    writeEntry(this.name, () => {
      for (const [chunk, script] of this.scripts) this.stored.set(chunk, script.createCachedData());
      const index = Buffer.from(
        JSON.stringify([...this.stored].map(([chunk, data]) => [chunk, data.length]) satisfies Index),
      );
      const entry = Buffer.concat([Buffer.alloc(HEADER_BYTES), index, ...this.stored.values()]);
      entry.writeUInt32BE(index.length, 4);
      entry.writeUInt32BE(this.checksum(entry));
      return entry;
    });
  }

  /** Seeded with the build, so that another build's entry counts as damaged. */
  private checksum(entry: Buffer): number {
    return crc32(entry.subarray(4), crc32(this.build));
  }
}
