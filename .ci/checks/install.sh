# The bin and the typed library work when installed from a tarball and from a git URL.
source .ci/lib.sh

try_install() {
  mkdir "$SCRATCH/$1" && cd "$SCRATCH/$1"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --silent "$2" @types/node@20
  npx --no-install mcpgen init server --yes >/dev/null 2>&1
  expect_output "Hello, World!" npx --no-install mcpgen call server greet name=World
  diff <(ls "$SCRATCH/repository/docs/guides") <(ls node_modules/mcpgen/docs/guides)
  cp "$ROOT/.ci/checks/consumer.ts" .
  "$ROOT/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --types node consumer.ts
  expect_output "McpServer true, problems 0" node consumer.js
  echo "Installs from the $1."
}

git clone --quiet "$ROOT" "$SCRATCH/repository"
tarball=$(tarball)
try_install tarball "$tarball"
try_install "git URL" "git+file://$SCRATCH/repository"

npm install --silent --global --install-links --prefix "$SCRATCH/global" "git+file://$SCRATCH/repository"
expect_output "Hello, World!" "$SCRATCH/global/bin/mcpgen" call server greet name=World
echo "Installs globally from the git URL."

cd "$SCRATCH/repository"
npm run --silent demo 2>"$SCRATCH/demo.log" | grep '{' || { cat "$SCRATCH/demo.log"; exit 1; }
echo "The README's first command works in a fresh clone."
