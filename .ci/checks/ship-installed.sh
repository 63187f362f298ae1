# `pack` and `generate` find esbuild, the runtime and SQLite's driver when mcpgen is installed from its tarball.
source .ci/lib.sh

tarball=$(tarball)
npm install --silent --global --prefix "$SCRATCH/global" "$tarball"
cd "$SCRATCH"
global/bin/mcpgen generate "$ROOT/examples/tasks" -o project
global/bin/mcpgen pack "$ROOT/examples/tasks" --format docker -o image
rm -r global

cd image
node -e 'new (require("@photostructure/sqlite").DatabaseSync)(":memory:")'
expect_output "Serving tasks" bash -c 'node server.mjs </dev/null 2>&1'
echo "An installed mcpgen packs a server that runs without it."
