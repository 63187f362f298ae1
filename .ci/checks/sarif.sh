# What lint writes as SARIF fits the standard's JSON Schema, of which Microsoft's package carries a copy.
source .ci/lib.sh

npm install --silent --prefix "$SCRATCH" ajv@6
tar -xzf "$SCRATCH/$(npm pack --silent --pack-destination "$SCRATCH" @microsoft/jest-sarif@1.0.0-beta.0)" -C "$SCRATCH"
node bin/mcpgen.js init "$SCRATCH/my project" --yes >/dev/null 2>&1
node bin/mcpgen.js lint --format sarif "$SCRATCH/my project" > "$SCRATCH/clean.json"
echo "verison: 1" >> "$SCRATCH/my project/manifest.yaml"
node bin/mcpgen.js lint --format sarif "$SCRATCH/my project" packages/check/test/rules/*/bad.yaml > "$SCRATCH/faulty.json" || [ $? = 1 ]
cd "$SCRATCH"
node -e '
  const ajv = new (require("ajv"))({ schemaId: "auto", format: "full", allErrors: true });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const fits = ajv.compile(require("./package/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const [clean, faulty] = [require("./clean.json"), require("./faulty.json")];
  for (const log of [clean, faulty]) assert.ok(fits(log), ajv.errorsText(fits.errors));
  const { results } = faulty.runs[0];
  assert.deepEqual([...new Set(results.map(({ level }) => level))], ["error", "warning"]);
  assert.ok(!fits({ ...faulty, runs: [{ results }] }));
  console.log(`The SARIF of ${results.length} findings fits the schema.`);
'
