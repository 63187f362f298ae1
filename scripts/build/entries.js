// Packages import each other through entries that only re-export. esbuild would put all that an entry names into
// each chunk that imports it, so before bundling, every import is pointed at the module behind the entry.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const ENTRY = String.raw`"@mcpgen/(\w+)/(\w+)"`;
const STATIC = new RegExp(String.raw`^(import|export) \{([^}]*)\} from ${ENTRY};`, "gm");
const DYNAMIC = new RegExp(String.raw`const \{([^}]*)\} =\s+await import\(\s*${ENTRY},?\s*\)`, "g");

const valuesIn = (list) =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "" && !item.startsWith("type "));

/** The quoted path of the module that defines `item`, which is written as `name`, `name as other` or `name: other`. */
function moduleOf(item, packageName, entry) {
  const [name] = item.split(/[\s:]/);
  const folder = resolve("packages", packageName, "src", "entries");
  const exports = readFileSync(resolve(folder, `${entry}.ts`), "utf8").matchAll(
    /^export \{([^}]*)\} from "(.*)\.js"/gm,
  );
  const [, , path] = [...exports].find(([, list]) => valuesIn(list).includes(name)) ?? [];
  if (path === undefined) throw new Error(`@mcpgen/${packageName}/${entry} does not export ${name}.`);
  return JSON.stringify(resolve(folder, `${path}.ts`));
}

export const pastEntries = {
  name: "past entries",
  setup(builder) {
    builder.onLoad({ filter: /[\\/]packages[\\/]\w+[\\/]src[\\/].*\.ts$/ }, ({ path }) => {
      const contents = readFileSync(path, "utf8")
        .replace(STATIC, (_, verb, list, ...entry) =>
          valuesIn(list)
            .map((item) => `${verb} { ${item} } from ${moduleOf(item, ...entry)};`)
            .join(""),
        )
        .replace(DYNAMIC, (_, list, ...entry) =>
          valuesIn(list)
            .map((item) => `const { ${item} } = await import(${moduleOf(item, ...entry)})`)
            .join(";"),
        );
      return { contents, loader: "ts" };
    });
  },
};
