import { LOG_LEVELS, type Log, type LogLevel } from "@mcpgen/core/support/log";
import { printable, printNote, stderrStyle } from "./output.js";

const COLOURS = { debug: "dim", info: "cyan", warn: "yellow", error: "red" } as const;

export function stderrLog(least: LogLevel): Log {
  return (level, message, { stack, ...fields } = {}) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(least)) return;
    const pairs = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
    // Indented, so that a caller's line break cannot pass for a new entry.
    const text = printable(`${message}${pairs.join("")}${stack ? `\n${stack}` : ""}`).replaceAll(
      "\n",
      "\n  ",
    );
    printNote(`${stderrStyle(COLOURS[level], `${level}:`)} ${text}`);
  };
}
