import { readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { build, type Loader, type Message, type Plugin } from "esbuild";
import { definitionOf, type LinkHandler, serverDefinitionOf } from "../project/definitions.js";
import { isModule, rewritePlace } from "../project/modules.js";
import { type Installation, NOTICES } from "../project/output.js";
import { portable } from "../project/paths.js";
import { type Shipment, SQLITE_DRIVER } from "../project/shipment.js";
import { Code, finish, sourceOf } from "../source/value.js";
import type { Cargo } from "./unpack.js";

// Bundled CommonJS calls require() for Node's own modules, and the user's modules ask for their own place.
const BANNER = `#!/usr/bin/env node
import{createRequire as __requireFrom}from"node:module";import{join as __join}from"node:path";import{pathToFileURL as __toUrl}from"node:url";
const require=__requireFrom(import.meta.url),__dirname=import.meta.dirname,__filename=import.meta.filename;`;

/** As under `serve`, a module loads on first use, and a handler may be a member of its default export. */
const link: LinkHandler = ({ path, name }) => {
  const key = JSON.stringify(name);
  const handler = `async (...args) => { const module = await import(${JSON.stringify(path)}); return (module[${key}] ?? module.default[${key}])(...args); }`;
  return new Code(`({ [${key}]: ${handler} })[${key}]`);
};

function entrySource({ manifest, data, base, keepsState }: Shipment, runtime: string): string {
  const cargo: Cargo = {
    files: [...data].map(([path, { content, ...flags }]) => ({
      path,
      base64: content.toString("base64"),
      ...flags,
    })),
    base,
    keepsState,
  };
  const definition = serverDefinitionOf(manifest, new Code(`__join(__top, ${JSON.stringify(base)})`), link);
  for (const section of ["tools", "resources", "prompts"] as const)
    definition[section] = manifest[section].map((spec) => definitionOf(spec, manifest, link));
  return finish(`
import { runServer } from ${JSON.stringify(join(runtime, "index.js"))};
import { unpack, useDotenvBeside } from ${JSON.stringify(join(runtime, "unpack.js"))};
// Naming what the banner declares keeps esbuild from giving those names to anything else.
void [__dirname, __filename, __requireFrom, __toUrl];
useDotenvBeside(import.meta.url);
await runServer(async () => {
  globalThis.__top = await unpack(import.meta.url, ${JSON.stringify(cargo)});
  return { default: ${sourceOf(definition)} };
});`);
}

function userModules({ modules, top }: Shipment): Plugin {
  return {
    name: "user modules",
    setup(builder) {
      builder.onLoad({ filter: /./ }, ({ path }) => {
        const source = modules.get(path);
        if (source === undefined || !isModule(path)) return undefined;
        const inData = (place: string): string => `__join(__top, ${JSON.stringify(portable(top, place))})`;
        const place = {
          url: `__toUrl(${inData(path)}).href`,
          dirname: inData(dirname(path)),
          filename: inData(path),
        };
        return { contents: rewritePlace(source, place), loader: extname(path).slice(-2) as Loader };
      });
    },
  };
}

const describe = ({ text, location }: Message): string =>
  location ? `${location.file}:${location.line}: ${text}` : text;

/** One JavaScript file that needs only Node, and the SQLite driver where Node has none. */
export async function bundle(shipment: Shipment, { root }: Installation): Promise<string> {
  const runtime = join(root, "dist", "runtime");
  const { outputFiles, warnings } = await build({
    stdin: {
      contents: entrySource(shipment, runtime),
      resolveDir: root,
      sourcefile: basename(shipment.manifest.file),
    },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // Unminified, it would hold the paths of this machine.
    minify: true,
    logLevel: "silent",
    banner: { js: BANNER },
    external: [SQLITE_DRIVER, "jiti"],
    alias: { "@modelcontextprotocol/server/_shims": join(runtime, "sdk-shims.js") },
    plugins: [userModules(shipment)],
  }).catch((error: { errors?: Message[] }) => {
    if (!error.errors) throw error;
    throw new Error(
      `The handlers cannot be bundled. Install the packages that they import, or for native code use "generate".\n${error.errors.map(describe).join("\n")}`,
    );
  });
  for (const warning of warnings)
    if (!warning.location?.file.includes("dist/runtime")) shipment.warnings.add(describe(warning));
  const notices = NOTICES.map((name) => readFileSync(join(root, name), "utf8"));
  return `${outputFiles[0]?.text}\n${notices.join("\n").replace(/^/gm, "// ")}\n`;
}
