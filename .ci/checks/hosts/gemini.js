// Gemini CLI, and the Gemini API.
import { join } from "node:path";

const reply = (part) => [
  {
    candidates: [{ content: { role: "model", parts: [part] }, finishReason: "STOP" }],
    usageMetadata: { promptTokenCount: 1, candidatesTokenCount: 1, totalTokenCount: 2 },
  },
];

function resultIn(contents) {
  const since = contents.findLastIndex(({ parts }) => parts.some((part) => part.functionResponse));
  if (since === -1) return undefined;
  const parts = contents.slice(since).flatMap((content) => content.parts);
  const { response, parts: nested = [] } = parts.find((part) => part.functionResponse).functionResponse;
  return {
    text: response.error ?? response.output,
    failed: "error" in response,
    images: [...parts, ...nested].flatMap(({ inlineData }) => inlineData?.data ?? []),
  };
}

export const gemini = {
  api: {
    path: /:streamGenerateContent/,
    nameOf: (server, tool) => `mcp_${server}_${tool}`,
    read: ({ tools = [], contents }) => ({
      tools: tools
        .flatMap(({ functionDeclarations = [] }) => functionDeclarations)
        .map(({ name, description, parametersJsonSchema: schema }) => ({ name, description, schema })),
      result: resultIn(contents),
    }),
    call: ({ name }, args, id) => reply({ functionCall: { id, name, args } }),
    say: (text) => reply({ text }),
  },
  unwrap: (text) => text.replace(/<untrusted_context>\n|\n<\/untrusted_context>/g, ""),
  env: (home, model) => ({
    GEMINI_CLI_HOME: join(home, "gemini"),
    GEMINI_API_KEY: "dummy",
    GOOGLE_GEMINI_BASE_URL: model,
    GEMINI_CLI_TRUST_WORKSPACE: "true",
  }),
  config: (_model, urls) => ({
    path: "gemini/.gemini/settings.json",
    text: JSON.stringify({
      security: { auth: { selectedType: "gemini-api-key" } },
      privacy: { usageStatisticsEnabled: false },
      telemetry: { enabled: false },
      general: { enableAutoUpdate: false },
      mcpServers: Object.fromEntries(urls.map(([name, url]) => [name, { type: "http", url }])),
    }),
  }),
  args: ["--model", "gemini-2.5-flash", "--approval-mode", "yolo", "--prompt", "go"],
};
