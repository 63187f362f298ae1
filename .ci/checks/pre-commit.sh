# The real pre-commit installs the hooks from a clone, and they pass a sound project and stop a faulty one.
source .ci/lib.sh

apt_install pre-commit
export PRE_COMMIT_HOME=$SCRATCH/home
git clone --quiet "$ROOT" "$SCRATCH/hooks"
node bin/mcpgen.js init "$SCRATCH/project" --yes >/dev/null 2>&1
cd "$SCRATCH/project"
cat > .pre-commit-config.yaml <<CONFIG
repos:
  - { repo: "$SCRATCH/hooks", rev: "$(git -C ../hooks rev-parse HEAD)", hooks: [{ id: mcpgen-lint }, { id: mcpgen-test }] }
CONFIG
git init --quiet . && git add .
pre-commit run --all-files

sed -i '/description: Greet someone/d; s/Hello, World!/Goodbye/' manifest.yaml
if pre-commit run --all-files > "$SCRATCH/log"; then echo "The hooks passed a faulty manifest." >&2; exit 1; fi
expect_output "warning missing-description" cat "$SCRATCH/log"
expect_output "FAIL greets by name" cat "$SCRATCH/log"
echo "The pre-commit hooks work."
