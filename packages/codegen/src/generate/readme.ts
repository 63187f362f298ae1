import type { Manifest } from "@mcpgen/core/manifest";
import { summaryOf } from "../project/identity.js";

const TESTS_ROW = "| `test` | Tests, which call the server in `src` with its upstreams mocked. |\n";

export function readme(manifest: Manifest, dotenv: string, hasTests: boolean): string {
  return `# ${manifest.title ?? manifest.name}

${summaryOf(manifest)}

    npm install
    npm run build
    node dist/main.js          # stdio
    node dist/main.js --http   # HTTP; --help lists the options
${hasTests ? "    npm test\n" : ""}
Variables come from the environment, or from \`${dotenv}\`.

| Path | What it holds |
| --- | --- |
| \`src/server.ts\` | The server: its variables, its connections, and the list of its operations. |
| \`src/tools\`, \`src/resources\`, \`src/prompts\` | One file for each operation. |
${hasTests ? TESTS_ROW : ""}| \`vendor\` | mcpgen's runtime. It reads the operations, fills in their \`{{placeholders}}\`, and runs their actions and policies. Commit it. |

## Changing it

An operation takes the keys of a mcpgen manifest, and your editor describes each. To write one in TypeScript instead, replace its action with a \`handler\`, whose input is typed by the schema:

\`\`\`ts
export default defineTool({
  name: "double",
  description: "Double a number.",
  input: z.strictObject({ n: z.number() }),
  handler: ({ n }) => n * 2,
});
\`\`\`

Schemas are published as JSON Schema and values are checked against that, so a keyword in \`.meta()\` is enforced too. A \`.refine()\`, \`.transform()\` or \`.catch()\` has no such form, and is refused at start.

To use the MCP SDK directly, give \`defineServer\` an \`extend(server)\` function, which gets each \`McpServer\`.
`;
}
