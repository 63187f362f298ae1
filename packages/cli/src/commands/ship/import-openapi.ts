import { importOpenApi, type OpenApiOptions } from "@mcpgen/codegen/import";
import { shellWord } from "@mcpgen/core/support";
import { deliver, type OutputOptions, outputFile } from "./import-output.js";

const MOST_TAGS_SHOWN = 12;

export async function runOpenApi(location: string, options: OpenApiOptions & OutputOptions): Promise<void> {
  const file = outputFile(options);
  const draft = await importOpenApi(location, options);
  const tags = draft.tags.slice(0, MOST_TAGS_SHOWN).map(([tag, count]) => `${shellWord(tag)} (${count})`);
  await deliver(draft, file, [
    ...(tags.length > 1 ? [`--tag TAG        the largest are ${tags.join(", ")}`] : []),
    "--read-only      only operations that read",
  ]);
}
