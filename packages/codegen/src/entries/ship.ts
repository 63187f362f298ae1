// `generate` and `pack`.
export { handlerTypes, TYPES_HEADER } from "../generate/handler-types.js";
export { generateProject } from "../generate/project.js";
export { bundle } from "../pack/bundle.js";
export { dockerContext } from "../pack/docker.js";
export { installCommand } from "../pack/driver.js";
export { mcpb } from "../pack/mcpb.js";
export { isRegistryName, serverJson } from "../pack/registry.js";
export { envExample } from "../project/env-example.js";
export { slugOf } from "../project/identity.js";
export { type Installation, jsonFile, type OutputFile, type OutputFiles } from "../project/output.js";
export { nativePackagesOf } from "../project/packages.js";
export { ownerOf } from "../project/paths.js";
export { withoutSecretDefaults } from "../project/secrets.js";
export { gather, type Shipment } from "../project/shipment.js";
export { programsOf } from "../project/works.js";
