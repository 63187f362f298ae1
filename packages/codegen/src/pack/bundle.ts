import { readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { build, type Loader, type Message, type Plugin } from "esbuild";
import { definitionOf, type LinkHandler, serverDefinitionOf } from "../project/definitions.js";
import { isModule } from "../project/modules.js";
import { type Installation, NOTICES } from "../project/output.js";
import { KINDS_PACKAGES } from "../project/packages.js";
import { portable } from "../project/paths.js";
import { rewritePlace } from "../project/place.js";
import { replaceInCode } from "../project/scan.js";
import type { Shipment } from "../project/shipment.js";
import { Code, finish, sourceOf } from "../source/value.js";
import { withoutUnusedParts } from "./parts.js";
import { loadersSource, requiredNotices } from "./required.js";
import type { EmbeddedFiles } from "./unpack.js";

// Bundled CommonJS calls require() for Node's own modules, and the user's modules ask for their own place.
const BANNER = `#!/usr/bin/env node
import{createRequire as __requireFrom}from"node:module";import{join as __join}from"node:path";import{pathToFileURL as __toUrl}from"node:url";
const require=__requireFrom(import.meta.url),__dirname=import.meta.dirname,__filename=import.meta.filename;`;

/** esbuild bundles what `require` names only where that is the global one. */
const OWN_REQUIRE = /\b(?:const|let|var)\s+require\s*=\s*createRequire\(import\.meta\.url\)/g;

const NATIVE_PACKAGES = [...KINDS_PACKAGES.values()].flatMap(({ name, nativeFor }) =>
  nativeFor ? name : [],
);

/** The argument with which a bundle starts itself as the worker of its handlers. */
const WORKER_FLAG = "--handler-worker";

function entrySource(
  { manifest, data, emptyFolders, base, keepsState, top }: Shipment,
  runtime: string,
): string {
  const handlers = new Map<string, string>();
  const link: LinkHandler = ({ path, name }) => {
    const key = JSON.stringify(`${portable(top, path)}#${name}`);
    handlers.set(
      key,
      `${key}: { load: () => import(${JSON.stringify(path)}), name: ${JSON.stringify(name)} }`,
    );
    return new Code(`handlers[${key}]`);
  };
  const embedded: EmbeddedFiles = {
    files: [...data].map(([path, { content, ...flags }]) => ({
      path,
      base64: content.toString("base64"),
      ...flags,
    })),
    emptyFolders,
    base,
    keepsState,
  };
  const definition = serverDefinitionOf(manifest, new Code(`__join(__top, ${JSON.stringify(base)})`), link);
  for (const section of ["tools", "resources", "prompts"] as const)
    definition[section] = manifest[section].map((spec) => definitionOf(spec, manifest, link));
  const part = (name: string): string => JSON.stringify(join(runtime, name));
  const serverArguments = `import.meta.url, ${JSON.stringify(embedded)}, (top, handlers) => {
  globalThis.__top = top;
  return ${sourceOf(definition)};
}`;
  const alone = `import { runBundle } from ${part("packed.js")};
await runBundle(${serverArguments});`;
  // Each of the two processes runs only its own half.
  const withWorker = `const worker = { flag: "${WORKER_FLAG}", handlers: { ${[...handlers.values()].join(", ")} } };
if (process.argv[2] === worker.flag) (await import(${part("worker.js")})).work(worker.handlers, (top) => { globalThis.__top = top; });
else await (await import(${part("packed.js")})).runBundle(${serverArguments}, worker);`;
  return finish(`
// Naming what the banner declares keeps esbuild from giving those names to anything else.
void [__dirname, __filename, __requireFrom, __toUrl];
${loadersSource(manifest)}
${handlers.size > 0 ? withWorker : alone}`);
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
        const contents = replaceInCode(rewritePlace(source, place), OWN_REQUIRE, () => "");
        return { contents, loader: extname(path).slice(-2) as Loader };
      });
    },
  };
}

/** Gives the runtime the CLI's copy of the SDK, which starts sooner. A handler keeps the one that it installed. */
function cliSdk(root: string, runtime: string): Plugin {
  return {
    name: "the CLI's SDK",
    setup(builder) {
      builder.onResolve({ filter: /^@modelcontextprotocol\/server(\/|$)/ }, ({ path, resolveDir }) => {
        const subpath = path.split("/").slice(2).join("/") || "index";
        return resolveDir === runtime ? { path: join(root, "dist", "sdk", `${subpath}.js`) } : undefined;
      });
    },
  };
}

const describe = ({ text, location }: Message): string =>
  location ? `${location.file}:${location.line}: ${text}` : text;

/** One JavaScript file that needs only Node, and the native packages of its sources. */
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
    external: [...NATIVE_PACKAGES, "jiti"],
    plugins: [userModules(shipment), cliSdk(root, runtime), withoutUnusedParts(shipment.manifest, runtime)],
  }).catch((error: { errors?: Message[] }) => {
    if (!error.errors) throw error;
    throw new Error(
      `The handlers cannot be bundled. Install the packages that they import, or for native code use "generate".\n${error.errors.map(describe).join("\n")}`,
    );
  });
  for (const warning of warnings)
    if (!/dist\/(runtime|sdk)\//.test(warning.location?.file ?? "")) shipment.warnings.add(describe(warning));
  const notices = [
    ...NOTICES.map((name) => readFileSync(join(root, name), "utf8")),
    ...requiredNotices(shipment.manifest, root),
  ];
  return `${outputFiles[0]?.text}\n${notices.join("\n").replace(/^/gm, "// ")}\n`;
}
