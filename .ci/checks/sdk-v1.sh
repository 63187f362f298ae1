# `register` compiles against, and works with, the oldest and the newest SDK v1 that the peer range allows.
source .ci/lib.sh

tarball=$(tarball)
cd "$SCRATCH"
echo '{ "private": true, "type": "module" }' > package.json
echo '{ "name": "joined", "tools": { "theirs": { "returns": "from the manifest" } } }' > manifest.yaml
cp "$ROOT/.ci/checks/sdk-v1.ts" .
for version in 1.20.0 1; do
  npm install --silent "$tarball" @types/node@20 "@modelcontextprotocol/sdk@$version"
  "$ROOT/node_modules/.bin/tsc" --strict --skipLibCheck --module nodenext --target es2022 --types node sdk-v1.ts
  expect_output 'theirs,own: [{"type":"text","text":"from the manifest"}]' node sdk-v1.js
  echo "Registers on @modelcontextprotocol/sdk@$version."
done
