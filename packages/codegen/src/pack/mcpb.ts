// An MCP Bundle: a zip that desktop hosts install, asking the user for its variables.
import { isAbsolute } from "node:path";
import type { Manifest } from "@mcpgen/core/manifest";
import { withoutUndefined } from "@mcpgen/core/support";
import { zipSync } from "fflate";
import { isRequired, semverOf, slugOf, summaryOf } from "../project/identity.js";
import { type Installation, jsonFile, type OutputFile } from "../project/output.js";
import { type PathVariable, pathVariables } from "../project/path-variables.js";
import type { Shipment } from "../project/shipment.js";
import { bundle } from "./bundle.js";
import { driverFiles, driversToInstall } from "./driver.js";

const ENTRY = "server.mjs";
/** Fixed, so that the same input gives the same archive and the same SHA-256. */
const MODIFIED = new Date(2000, 0, 1);

/** What a host fills in. */
const slot = (name: string): string => `\${${name}}`;

function settingOf(variable: Manifest["env"][number], path: PathVariable | undefined): object {
  const required = isRequired(variable) || path?.losesDefault === true;
  // A picker cannot show a path that starts inside the bundle.
  const shown = path && !isAbsolute(variable.default ?? "") ? undefined : variable.default;
  return {
    type: path?.type ?? "string",
    title: variable.name,
    description: variable.description?.trim() ?? `The value of ${variable.name}.`,
    required,
    sensitive: variable.secret ?? false,
    // With no default, hosts pass on the placeholder itself. A blank value counts as unset.
    ...(!required && { default: shown ?? "" }),
  };
}

function bundleManifest({ manifest, keepsState }: Shipment, author: string): object {
  const { title, name, websiteUrl, env, tools, prompts } = manifest;
  const paths = pathVariables(manifest);
  const settings = env.map((variable) => [variable.name, settingOf(variable, paths.get(variable.name))]);
  return withoutUndefined({
    manifest_version: "0.3",
    name: slugOf(manifest),
    display_name: title ?? name,
    version: semverOf(manifest),
    description: summaryOf(manifest),
    author: { name: author },
    homepage: websiteUrl && URL.canParse(websiteUrl) ? websiteUrl : undefined,
    server: {
      type: "node",
      entry_point: ENTRY,
      mcp_config: {
        command: "node",
        args: [`${slot("__dirname")}/${ENTRY}`],
        env: {
          ...Object.fromEntries(env.map((variable) => [variable.name, slot(`user_config.${variable.name}`)])),
          // An update replaces the bundle's own folder.
          ...(keepsState && { MCPGEN_DATA_DIR: `${slot("HOME")}/.mcpgen/${slugOf(manifest)}` }),
        },
      },
    },
    tools: tools.map((tool) => ({ name: tool.name, description: tool.description })),
    prompts_generated: prompts.length > 0,
    compatibility: { runtimes: { node: ">=20.19.0" } },
    user_config: Object.fromEntries(settings),
  });
}

export async function mcpb(
  shipment: Shipment,
  installation: Installation,
  author?: string,
): Promise<Uint8Array> {
  const { title, name } = shipment.manifest;
  const [lacking] = driversToInstall(shipment, installation);
  if (lacking) {
    throw new Error(
      `An mcpb cannot hold ${lacking.name}, which ${lacking.nativeFor} needs, since it is installed for one platform at a time. Use --format bundle or docker, or "generate".`,
    );
  }
  const files: [string, OutputFile][] = [
    ["manifest.json", jsonFile(bundleManifest(shipment, author ?? title ?? name))],
    [ENTRY, { content: await bundle(shipment, installation) }],
    ...driverFiles(shipment, installation),
  ];
  return zipSync(Object.fromEntries(files.map(([path, { content }]) => [path, Buffer.from(content)])), {
    mtime: MODIFIED,
  });
}
