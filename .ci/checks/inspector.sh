# The MCP Inspector's CLI can use the scaffold.
source .ci/lib.sh

node=$(command -v node)
tools=$(with_node22 @modelcontextprotocol/inspector@2.12.0)
node bin/mcpgen.js init "$SCRATCH/server" --yes >/dev/null 2>&1

inspect() {
  HOME=$SCRATCH PATH="$tools:$PATH" mcp-inspector --cli "$node" "$ROOT/bin/mcpgen.js" serve "$SCRATCH/server" "$@"
}
expect_output "Hello, World!" inspect --method tools/call --tool-name greet --tool-arg name=World
expect_output "Hello, World!" inspect --method resources/read --uri greeting://World
expect_output "note for World" inspect --method prompts/get --prompt-name welcome --prompt-args name=World
echo "The Inspector calls a tool, reads a resource and gets a prompt."
