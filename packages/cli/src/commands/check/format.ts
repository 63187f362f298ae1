import { Option } from "commander";

/** `--format`, whose first choice is the default. */
export function formatOption(formats: readonly string[]): Option {
  return new Option("--format <format>", "how to print the result").choices(formats).default(formats[0]);
}

export const PATHS_HELP = "manifests, or folders to search for them";

export const DIAGNOSTIC_FORMATS = ["pretty", "json", "sarif", "github"] as const;

export type DiagnosticFormat = (typeof DIAGNOSTIC_FORMATS)[number];
