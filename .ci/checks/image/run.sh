# run.sh FOLDER, through image.sh. Builds FOLDER/context, and calls the image.
context=$1/context
source .ci/lib.sh
PATH=$PATH:/usr/sbin:/sbin ip link set lo up
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker TMPDIR=$SCRATCH
buildah() { command buildah --root "$SCRATCH/storage" --runroot "$SCRATCH/run" --storage-driver vfs "$@"; }

base=$(buildah from scratch)
top=$(buildah mount "$base")
programs=("$(node -p process.execPath)" /bin/sh "$(command -v install)")
install -D -t "$top/bin" "${programs[@]}"
install -d -m 1777 "$top/tmp"
ldd "${programs[@]}" | grep -oP '/\S+(?= \(0x)' | sort -u | xargs cp --dereference --parents -t "$top"
buildah config --env PATH=/bin "$base"
buildah commit --quiet --rm "$base" "docker.io/library/$(sed -n 's/^FROM //p' "$context/Dockerfile")" >/dev/null

buildah build --quiet --pull-never -t packed "$context" >/dev/null
container=$(buildah from --pull-never packed)

# Prints a list of the image's configuration, one word a line.
words() { buildah inspect --type image --format "{{range .Docker.Config.$1}}{{println .}}{{end}}" packed | grep .; }
mapfile -t start < <(words Entrypoint && words Cmd)
mapfile -t probe < <(words Healthcheck.Test | tail -n +2)
healthy() { buildah run "$container" -- "${probe[@]}" 2>/dev/null; }

if healthy; then echo "The health check passes with no server." >&2; exit 1; fi
token=a-token-of-32-characters-or-more-1
buildah run --env "TOKEN=$token" "$container" -- "${start[@]}" &
server=$!
until healthy; do kill -0 "$server"; [ "$SECONDS" -lt 300 ]; done

call() {
  node --input-type=module - "$@" <<'JS'
const [token, name, input] = process.argv.slice(2);
const reply = await fetch("http://127.0.0.1:3000/mcp", {
  method: "POST",
  headers: { authorization: `Bearer ${token}`, accept: "application/json, text/event-stream", "content-type": "application/json" },
  body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: JSON.parse(input) } }),
});
console.log(reply.status, await reply.text());
JS
}
expect_output 401 call wrong list_tasks '{}'
expect_output 200 call "$token" create_task '{ "title": "Built by buildah" }'
expect_output "Built by buildah" call "$token" list_tasks '{}'
expect_output "uid: 1000" buildah run "$container" -- node -p 'fs.statSync("/data/.data/tasks.db")'
echo "The image builds, is healthy, and keeps what it is told in its volume as user 1000."
