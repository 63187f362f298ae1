// What hosts do to a valid reply on its way to the model. docs/hosts.md gives the evidence for each row.

export interface Quirks {
  /** How its client's name starts. A proxy may add its own. */
  client: string;
  /** The half of a result with structured content that its model gets. */
  shows: "content" | "structuredContent";
  /** It takes a first text that is JSON for structured content, and fails unless that is an object. */
  parsesText?: boolean;
  /** It cuts off the end of a long result. */
  cutsEnd?: boolean;
  /** It leaves out links and audio, and does not say so. */
  dropsLinksAndAudio?: boolean;
  /** An argument of its own, which it offers the model on every tool and then sends along. */
  addsArgument?: string;
  /** It gives up on a call that reports no progress for a minute. */
  needsProgress?: boolean;
  /** When it refuses a question without showing it to the user. */
  refusesUnasked?: string;
}

const HOSTS: readonly Quirks[] = [
  {
    client: "gemini-cli-mcp-client",
    shows: "content",
    parsesText: true,
    addsArgument: "wait_for_previous",
    needsProgress: true,
  },
  {
    client: "codex-mcp-client",
    shows: "structuredContent",
    cutsEnd: true,
    refusesUnasked: "Codex refuses without asking the user when approvals are off, and in `codex exec`.",
  },
  { client: "opencode", shows: "content", cutsEnd: true, dropsLinksAndAudio: true, needsProgress: true },
  { client: "claude-code", shows: "structuredContent" },
];

export function quirksOf(clientName: string): Quirks | undefined {
  return HOSTS.find(({ client }) => clientName.startsWith(client));
}

export const isHostArgument = (name: string): boolean =>
  HOSTS.some(({ addsArgument }) => addsArgument === name);
