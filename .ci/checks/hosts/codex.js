// Codex, and OpenAI's Responses API.
import { join } from "node:path";

const reply = (item) => [
  { type: "response.created", response: { id: "response" } },
  { type: "response.output_item.done", item },
  { type: "response.completed", response: { id: "response" } },
];

function toolsOf(offered, namespace) {
  return offered.flatMap(({ type, name = type, description, parameters: schema, tools }) =>
    type === "namespace"
      ? toolsOf(tools, name)
      : { name: namespace ? `${namespace}.${name}` : name, description, schema },
  );
}

function resultIn(input) {
  const output = input.findLast(({ type }) => type === "function_call_output")?.output;
  if (output === undefined) return undefined;
  const parts = typeof output === "string" ? [{ text: output }] : output;
  return {
    text: parts.flatMap(({ text }) => text ?? []).join("\n"),
    images: parts.flatMap(({ image_url: url }) => url?.split(",")[1] ?? []),
  };
}

export const codex = {
  api: {
    path: /\/responses$/,
    nameOf: (server, tool) => `mcp__${server}.${tool}`.replaceAll("-", "_"),
    read: ({ tools = [], input }) => ({ tools: toolsOf(tools), result: resultIn(input) }),
    call(tool, input, id) {
      const [namespace, name] = tool.name.split(".");
      return reply({ type: "function_call", call_id: id, namespace, name, arguments: JSON.stringify(input) });
    },
    say: (text) => reply({ type: "message", role: "assistant", content: [{ type: "output_text", text }] }),
  },
  unwrap: (text) => text.replace(/^Wall time: .*\nOutput:\n?/, ""),
  env: (home) => ({ CODEX_HOME: join(home, "codex"), MODEL_KEY: "dummy" }),
  config: (model, urls) => ({
    path: "codex/config.toml",
    text: `model = "scripted"
model_provider = "scripted"
approval_policy = "never"
check_for_update_on_startup = false
mcp_optional_startup_grace_ms = 120000
analytics.enabled = false
features = { plugins = false, apps = false }

[model_providers.scripted]
name = "Scripted"
base_url = "${model}/v1"
env_key = "MODEL_KEY"
wire_api = "responses"
${urls.map(([name, url]) => `\n[mcp_servers.${name}]\nurl = "${url}"\n`).join("")}`,
  }),
  // It waits 10 s for a server, and a busy machine takes longer to start them all.
  argsForServer: (name) => ["--config", `mcp_servers.${name}.startup_timeout_sec=120`],
  // Approvals off: nobody is there to give one, and the model calls nothing but the servers' tools.
  args: ["exec", "--skip-git-repo-check", "--sandbox", "danger-full-access", "go"],
};
