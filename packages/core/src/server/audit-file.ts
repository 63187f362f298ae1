import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync, statSync } from "node:fs";
import { dirname } from "node:path";

const OWNER_ONLY = 0o600;
const NEWLINE = 10;

/** Undefined when the file may be written but not read. */
function byteAt(path: string, position: number): number | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const byte = Buffer.alloc(1);
    return readSync(file, byte, 0, 1, position) === 1 ? byte[0] : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Opened anew for each line, so a crash loses nothing and rotation needs no signal. */
export class AuditFile {
  lostLines = 0;
  /** Where the last line ended. Any other size means that a write failed, or that another process wrote. */
  private wholeSize = 0;
  private hasFailed = false;

  /** Throws when the file cannot be written. */
  constructor(private readonly path: string) {
    mkdirSync(dirname(path), { recursive: true });
    appendFileSync(path, "", { mode: OWNER_ONLY });
    // Windows opens a folder for appending, and fails only at the first write.
    if (statSync(path).isDirectory()) throw new Error(`${path} is a folder`);
  }

  add(line: () => string): void {
    try {
      this.append(line());
      this.hasFailed = false;
    } catch (error) {
      this.hasFailed = true;
      this.lostLines++;
      throw error;
    }
  }

  /** A full disk cuts a line short. The stump is ended and never removed, as others may be appending too. */
  private append(line: string): void {
    const file = openSync(this.path, "a", OWNER_ONLY);
    try {
      const stats = fstatSync(file);
      const size = stats.isFile() ? stats.size : 0;
      const bytes = Buffer.from(`${this.endsMidLine(size) ? "\n" : ""}${line}\n`);
      appendFileSync(file, bytes);
      this.wholeSize = size + bytes.length;
    } finally {
      closeSync(file);
    }
  }

  private endsMidLine(size: number): boolean {
    if (size === 0 || (size === this.wholeSize && !this.hasFailed)) return false;
    const last = byteAt(this.path, size - 1);
    return last === undefined ? this.hasFailed : last !== NEWLINE;
  }
}
