# For every example: the generated project installs, compiles strictly and answers as `serve` does,
# so does the bundle, and the official validator accepts the MCP Bundle.
source .ci/lib.sh

npm install --silent --prefix "$SCRATCH" @anthropic-ai/mcpb@2.1.2
cd packages/cli/test/shipped
TOOLS=$SCRATCH "$ROOT/node_modules/.bin/vitest" run "$@"
