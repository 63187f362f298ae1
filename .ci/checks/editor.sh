# The real yaml-language-server completes, explains and accepts manifests with the scaffold's schema, offline.
source .ci/lib.sh

npm install --silent --prefix "$SCRATCH/tools" yaml-language-server@1 >&2
node bin/mcpgen.js init "$SCRATCH/project" --yes >/dev/null 2>&1
cmp "$SCRATCH/project/mcpgen.schema.json" dist/mcpgen.schema.json
node .ci/checks/editor.js "$SCRATCH/tools" "$SCRATCH/project" examples/*/manifest.yaml manifests/*.yaml
