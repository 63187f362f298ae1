// opencode, and OpenAI's Chat Completions API.
const reply = (delta, reason) => [
  { id: "reply", choices: [{ index: 0, delta: { role: "assistant", ...delta } }] },
  { id: "reply", choices: [{ index: 0, delta: {}, finish_reason: reason }] },
];

/** A tool's message holds only text, so its images follow in one from the user. */
function resultIn(messages) {
  const at = messages.findLastIndex(({ role }) => role === "tool");
  if (at === -1) return undefined;
  const later = messages.slice(at + 1).flatMap(({ content }) => content ?? []);
  return {
    text: messages[at].content,
    images: later.flatMap(({ image_url: image }) => image?.url.split(",")[1] ?? []),
  };
}

const SWITCHED_OFF = ["AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD", "SHARE"];

export const opencode = {
  api: {
    path: /\/chat\/completions$/,
    nameOf: (server, tool) => `${server}_${tool}`.replaceAll(".", "_"),
    read: ({ tools = [], messages }) => ({
      tools: tools.map(({ function: { name, description, parameters: schema } }) => ({
        name,
        description,
        schema,
      })),
      result: resultIn(messages),
    }),
    call: ({ name }, input, id) =>
      reply(
        {
          tool_calls: [
            { index: 0, id, type: "function", function: { name, arguments: JSON.stringify(input) } },
          ],
        },
        "tool_calls",
      ),
    say: (content) => reply({ content }, "stop"),
  },
  unwrap: (text) => text,
  env: () => Object.fromEntries(SWITCHED_OFF.map((name) => [`OPENCODE_DISABLE_${name}`, "1"])),
  config: (model, urls) => ({
    path: ".config/opencode/opencode.jsonc",
    text: `// A comment, as users keep them.\n${JSON.stringify({
      model: "scripted/model",
      provider: {
        scripted: {
          npm: "@ai-sdk/openai-compatible",
          options: { baseURL: `${model}/v1`, apiKey: "dummy" },
          models: { model: { modalities: { input: ["text", "image"], output: ["text"] } } },
        },
      },
      mcp: Object.fromEntries(urls.map(([name, url]) => [name, { type: "remote", url }])),
    })}`,
  }),
  args: ["--pure", "run", "--title", "check", "go"],
};
