export const CLIENTS = [
  "claude-desktop",
  "claude-code",
  "cursor",
  "vscode",
  "windsurf",
  "codex",
  "gemini",
  "opencode",
] as const;

export const SCOPES = ["user", "project"] as const;

export type Client = (typeof CLIENTS)[number];
export type Scope = (typeof SCOPES)[number];
