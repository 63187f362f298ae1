# buildah builds the packed Dockerfile unchanged, and the image answers over HTTP as its own user, with its own
# entrypoint and health check. CI reaches no container registry, so the base image is a stand-in under the same
# name: this machine's node, sh and install, with their libraries. So this does not prove that the real base image
# exists or suits the native drivers, that a RUN of npm works (DuckDB has one), or that Docker's engine agrees.
source .ci/lib.sh

cp -r examples/tasks "$SCRATCH/server"
echo 'server: { auth: { tokens: [{ id: ci, token: "{{@env.TOKEN}}" }] } }' >>"$SCRATCH/server/manifest.yaml"
sed -i 's/^env:$/&\n  TOKEN: { secret: true }/' "$SCRATCH/server/manifest.yaml"
node bin/mcpgen.js pack "$SCRATCH/server" --format docker -o "$SCRATCH/context"

# The image listens on port 3000 of every address, so it gets a network of its own. Whatever it leaves
# running ends with the namespace of processes.
as_root=()
[ "$(id -u)" = 0 ] || as_root=(buildah unshare)
"${as_root[@]}" unshare --net --pid --fork --kill-child --mount-proc bash .ci/checks/image/run.sh "$SCRATCH"
