export const MEGABYTE = 1024 * 1024;

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

export const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)$/;

/** Milliseconds in a duration such as `30s`; NaN for anything else. */
export function milliseconds(duration: string): number {
  const [, amount, unit = ""] = DURATION.exec(duration) ?? [];
  return Number(amount) * (MILLISECONDS[unit] ?? Number.NaN);
}

export function formatBytes(bytes: number): string {
  return bytes % MEGABYTE === 0 && bytes > 0 ? `${bytes / MEGABYTE} MB` : `${bytes} bytes`;
}
