import { LOG_LEVELS, type Log, type LogLevel } from "@mcpgen/core/support";
import { printable, printNote, stderrStyle } from "./output.js";

const COLOURS = { debug: "dim", info: "cyan", warn: "yellow", error: "red" } as const;

const asText: Log = (level, message, { stack, ...fields } = {}) => {
  const pairs = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}=${JSON.stringify(value)}`,
  );
  // Indented, so that a caller's line break cannot pass for a new entry.
  const text = printable(`${message}${pairs.join("")}${stack ? `\n${stack}` : ""}`).replaceAll("\n", "\n  ");
  printNote(`${stderrStyle(COLOURS[level], `${level}:`)} ${text}`);
};

const asJson: Log = (level, message, fields) =>
  printNote(JSON.stringify({ time: new Date().toISOString(), level, message, ...fields }));

export function stderrLog(least: LogLevel, format: "text" | "json" = "text"): Log {
  const write = format === "json" ? asJson : asText;
  return (level, message, fields) => {
    if (LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(least)) write(level, message, fields);
  };
}
