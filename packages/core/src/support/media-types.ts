import { extname } from "node:path";

export const BINARY = "application/octet-stream";

const BY_EXTENSION: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".csv": "text/csv",
  ".flac": "audio/flac",
  ".gif": "image/gif",
  ".gz": "application/gzip",
  ".htm": "text/html",
  ".html": "text/html",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".m4a": "audio/mp4",
  ".md": "text/markdown",
  ".mp3": "audio/mpeg",
  ".mp4": "video/mp4",
  ".ogg": "audio/ogg",
  ".pdf": "application/pdf",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wav": "audio/wav",
  ".webp": "image/webp",
  ".xml": "application/xml",
  ".yaml": "application/yaml",
  ".yml": "application/yaml",
  ".zip": "application/zip",
};

export function mediaTypeOfPath(path: string): string | undefined {
  return BY_EXTENSION[extname(path).toLowerCase()];
}

/** `text/html` from `Text/HTML; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  return (contentType.split(";", 1)[0] ?? "").trim().toLowerCase();
}

export const isJsonType = (essence: string): boolean => /[/+]json$/.test(essence);

export const isXmlType = (essence: string): boolean => /[/+]xml$|\/html$/.test(essence);

export function isTextType(essence: string): boolean {
  return /^text\/|[/+-](json|ndjson|jsonl|xml|yaml|toml|javascript|graphql|sql|urlencoded)$/.test(essence);
}
