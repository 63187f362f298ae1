// What `call`, `read` and `prompt` share: one request through the real server, with --json and --dry-run.
import type { Effect, Interceptor } from "@mcpgen/core/call/call";
import type { Catalog } from "@mcpgen/core/operation/catalog";
import { Interruption } from "@mcpgen/core/support/failure";
import { own } from "@mcpgen/core/support/values";
import type { Client, RequestOptions } from "@modelcontextprotocol/client";
import type { Command } from "commander";
import { CommandError, EXIT } from "../../exit.js";
import { effectData, effectText } from "../../print/effect.js";
import { print, printJson, printNote } from "../../print/output.js";
import { type RunOptions, withRunOptions } from "../options.js";

export interface RequestFlags extends RunOptions {
  json?: boolean;
  dryRun?: boolean;
}

interface Request<Result> {
  kind: "tools" | "resources" | "prompts";
  operation(catalog: Catalog): Catalog["operations"][number] | undefined;
  send(client: Client, options: RequestOptions, catalog: Catalog): Promise<Result>;
  show(result: Result): void;
}

export async function runRequest<Result>(
  manifest: string,
  flags: RequestFlags,
  { kind, operation, send, show }: Request<Result>,
): Promise<void> {
  let stoppedAt: Effect | undefined;
  const stopAtFirstEffect: Interceptor = (effect) => {
    stoppedAt ??= effect;
    throw new Interruption("Stopped by --dry-run.");
  };
  const intercept = flags.dryRun ? stopAtFirstEffect : undefined;
  const { PATIENT, withClient } = await import("../../client.js");
  await withClient(manifest, { ...flags, intercept }, async (client, { catalog }) => {
    if (catalog[kind].size === 0)
      throw new CommandError(`The manifest has no ${kind}. "mcpgen list" shows what it has.`);
    const result = await send(client, PATIENT, catalog).catch((error: unknown) => {
      if (!stoppedAt) throw error;
    });
    if (stoppedAt) {
      const shown = catalog.runtime.secrets.maskData(effectData(stoppedAt));
      if (flags.json) printJson(shown);
      else print(effectText(shown));
      if (operation(catalog)?.spec.steps)
        printNote("Later steps depend on this one's result, so they are not shown.");
    } else if (result) {
      if (own(result, "isError")) process.exitCode = EXIT.failure;
      else if (flags.dryRun) printNote("This call contacts nothing. Its reply is:");
      if (flags.json) printJson(result);
      else show(result);
    }
  });
}

export function withRequestFlags(command: Command): Command {
  command
    .option("--json", "print the whole result")
    .option("--dry-run", "print what would be sent or run, and do not do it");
  return withRunOptions(command);
}
