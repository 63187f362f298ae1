# Whatever is in examples/ and manifests/, and the scaffold, is clean, has tests and passes them.
source .ci/lib.sh

node bin/mcpgen.js init "$SCRATCH/scaffold" --yes >/dev/null 2>&1
shipped=(examples manifests "$SCRATCH/scaffold")
node bin/mcpgen.js lint --strict "${shipped[@]}"
node bin/mcpgen.js test "${shipped[@]}" --format json > "$SCRATCH/runs.json" || node bin/mcpgen.js test "${shipped[@]}"
node -e '
  const runs = JSON.parse(fs.readFileSync(process.argv[1], "utf8"));
  const lacking = runs.filter(({ tests }) => tests.length === 0 || tests.some(({ passed }) => !passed));
  for (const { file } of lacking) console.error(`${file} has no tests, or fails them.`);
  if (lacking.length > 0) process.exit(1);
  console.log(`${runs.flatMap(({ tests }) => tests).length} tests pass in ${runs.length} manifests.`);
' "$SCRATCH/runs.json"
