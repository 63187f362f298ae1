import { EXIT } from "../../exit.js";
import { print, printJson, printNote, stdoutStyle } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";
import { formatOption } from "./format.js";

async function run(before: string, after: string, { format }: { format: string }): Promise<void> {
  const { diffManifests } = await import("@mcpgen/check/diff");
  const { readVersion } = await import("@mcpgen/check/diff");
  const { changeTally, markdownChanges, prettyChanges } = await import("./print/changes.js");
  const changes = diffManifests(readVersion(before), readVersion(after));
  if (format === "json") printJson(changes);
  else if (format === "markdown") print(markdownChanges(changes));
  else {
    if (changes.length > 0) print(prettyChanges(changes, stdoutStyle));
    printNote(changeTally(changes));
  }
  if (changes.some(({ grade }) => grade === "breaking")) process.exitCode = EXIT.failure;
}

export const diff: DefineCommand = (program) => {
  const command = program
    .command("diff")
    .description("grade the changes between two versions, and fail if one breaks clients")
    .argument("<old>", "a manifest, a folder that holds one, or REV:path in git")
    .argument("<new>", "the same, for the new version")
    .addOption(formatOption(["pretty", "json", "markdown"]))
    .action(run);
  withExamples(command, [
    "mcpgen diff main:manifest.yaml manifest.yaml",
    "mcpgen diff v1/ v2/ --format markdown",
  ]);
};
