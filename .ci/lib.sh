# Sourced by the scripts in setup/ and checks/. They run in the repository's root.
set -euo pipefail
ROOT=$PWD
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

# Installs those of the given Debian packages that are missing.
apt_install() {
  local missing=() name sudo=""
  for name in "$@"; do dpkg-query -W -f '${Status}' "$name" 2>/dev/null | grep -q 'ok installed' || missing+=("$name"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || sudo=sudo
  # Checks run side by side, and apt fails when another holds its lists or its downloads.
  flock --close "$ROOT/.ci/lib.sh" $sudo apt-get update -qq
  flock --close "$ROOT/.ci/lib.sh" $sudo env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints the path of the package's tarball, which .ci/run packs once for all checks.
tarball() {
  if [ -n "${TARBALL:-}" ]; then echo "$TARBALL"; return; fi
  local name
  name=$(cd "$ROOT" && npm pack --silent --ignore-scripts --pack-destination "$SCRATCH" | tail -n 1) || return
  echo "$SCRATCH/$name"
}

# Installs npm packages outside the workspace, with the Node 22 that they need, and prints the folder of their bins.
with_node22() {
  npm install --silent --prefix "$SCRATCH/tools" node@22 "$@" >&2
  echo "$SCRATCH/tools/node_modules/.bin"
}

# Fails unless the command's output contains the text.
expect_output() {
  local wanted=$1 output
  shift
  output=$("$@")
  [[ $output == *"$wanted"* ]] || { printf 'Expected "%s" from: %s\nGot: %s\n' "$wanted" "$*" "$output" >&2; return 1; }
}
