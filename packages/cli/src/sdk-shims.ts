// Stands in for the SDK's platform shims in the bundle; see scripts/build/sdk.js.
export { default as process } from "node:process";
export { CfWorkerJsonSchemaValidator as DefaultJsonSchemaValidator } from "@modelcontextprotocol/server/validators/cf-worker";
