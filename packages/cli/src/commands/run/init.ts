import { shellWord, suggest } from "@mcpgen/core/support";
import { UsageError } from "../../exit.js";
import { print, printNote } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";

interface Options {
  template?: string;
  yes?: boolean;
  force?: boolean;
}

async function run(folder: string, { template, yes, force = false }: Options): Promise<void> {
  const { askForTemplate, DEFAULT_TEMPLATE, findTemplates } = await import("../../scaffold/templates.js");
  const { writeProject } = await import("../../scaffold/project.js");
  const templates = findTemplates();
  const names = templates.map(({ name }) => name);
  const mayAsk = !yes && process.stdin.isTTY && process.stderr.isTTY;
  const name = template ?? (mayAsk ? await askForTemplate(templates) : DEFAULT_TEMPLATE);
  const chosen = templates.find((candidate) => candidate.name === name);
  if (!chosen) throw new UsageError(`There is no template "${name}". ${suggest(name, names)}`);

  const { written, kept } = await writeProject(chosen, folder, force);
  print(written.map((file) => `Created ${file}`).join("\n"));
  for (const file of kept)
    printNote(`Kept your ${file}.${file.endsWith(".gitignore") ? " Make sure that it lists .env." : ""}`);
  const next = [
    ...(folder === "." ? [] : [`cd ${shellWord(folder)}`]),
    "mcpgen list",
    "mcpgen test",
    ...(name === DEFAULT_TEMPLATE ? ["mcpgen call . greet name=World"] : []),
    "mcpgen serve manifest.yaml",
  ];
  printNote(`\nNext:\n${next.map((line) => `  ${line}`).join("\n")}`);
}

export const init: DefineCommand = (program) => {
  const command = program
    .command("init")
    .description("create a project that serves with no network and no install")
    .argument("[dir]", "the folder to create it in", ".")
    .option("--template <name>", "start from one of the examples")
    .option("-y, --yes", "ask nothing")
    .option(
      "--force",
      "overwrite the manifest and other files, but not README.md, .gitignore or .env.example",
    )
    .action(run);
  withExamples(command, ["mcpgen init my-server", "mcpgen init --template weather"]);
};
