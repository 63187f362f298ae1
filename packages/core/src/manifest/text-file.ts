import { closeSync, openSync, readSync } from "node:fs";
import type { Diagnostic } from "../api/diagnostics.js";
import { decodeText, EncodingError } from "../support/decode.js";
import { formatBytes, MEGABYTE } from "../support/units.js";
import { codeOf, messageOf } from "../support/values.js";

export const MOST_MANIFEST_BYTES = 16 * MEGABYTE;

const CHUNK_BYTES = 64 * 1024;

/** A finding about a file that could not be parsed. */
export function fileDiagnostic(
  file: string,
  rule: string,
  message: string,
  line = 1,
  column = 1,
): Diagnostic {
  return { file, line, column, endLine: line, endColumn: column, severity: "error", rule, message };
}

/** Reads in chunks, since a pipe has no size to check beforehand. */
function readUpTo(path: string, most: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    for (let size = 0; size <= most; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      size += length;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** The text of a file that a person saved, or why it cannot be had. */
export function readTextFile(path: string, most = MOST_MANIFEST_BYTES): string | Diagnostic {
  try {
    const bytes = readUpTo(path, most);
    if (bytes) return decodeText(bytes);
    const message = `The manifest, includes counted, is over the limit of ${formatBytes(MOST_MANIFEST_BYTES)}. Move large data into files that actions read.`;
    return fileDiagnostic(path, "limit-exceeded", message);
  } catch (error) {
    if (error instanceof EncodingError)
      return fileDiagnostic(path, "invalid-encoding", error.message, error.line, error.column);
    if (codeOf(error) === "ENOENT")
      return fileDiagnostic(path, "missing-file", `There is no file "${path}". Check the path.`);
    return fileDiagnostic(
      path,
      "unreadable-file",
      `The file cannot be read (${messageOf(error)}). Check its path and permissions.`,
    );
  }
}
