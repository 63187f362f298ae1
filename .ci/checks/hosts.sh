# Real hosts give a scripted model every shipped tool, and each kind of result, over stdio and HTTP.
source .ci/lib.sh

apt_install iproute2 util-linux git
npm install --silent --prefix "$SCRATCH/hosts" @google/gemini-cli@0.72.0 @openai/codex@0.177.3 opencode-ai@1.19.5

isolated() { bash .ci/checks/hosts/isolated.sh node "$1" "$SCRATCH/hosts/node_modules/.bin" "${@:2}"; }

# These wait for over a minute, so they do that beside the others.
isolated .ci/checks/hosts/slow.js >"$SCRATCH/slow.log" 2>&1 &
slow=$!
failed=0
for host in gemini codex opencode; do isolated .ci/checks/hosts/index.js "$host" || failed=1; done
isolated .ci/checks/host-table/index.js || failed=1
wait "$slow" || failed=1
cat "$SCRATCH/slow.log"
exit "$failed"
