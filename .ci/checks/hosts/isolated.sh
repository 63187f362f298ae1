# Runs a command with no network but loopback, and no variable but PATH.
set -euo pipefail

exec unshare --map-root-user --net sh -c 'PATH=$PATH:/usr/sbin:/sbin ip link set lo up && exec env -i "PATH=$PATH" "$@"' sh "$@"
