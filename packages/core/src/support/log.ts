export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

/** Receives the server's own log. Core never prints; whoever runs it decides where this goes. */
export type Log = (
  level: Exclude<LogLevel, "silent">,
  message: string,
  fields?: Readonly<Record<string, unknown>>,
) => void;
