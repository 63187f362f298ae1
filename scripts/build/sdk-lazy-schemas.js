import { readFile } from "node:fs/promises";

/** A stand-in that builds its schema when first touched, and from then on inherits from it. */
function onFirstUse(build) {
  const get = (_, key) => {
    Object.setPrototypeOf(standIn, build());
    return standIn[key];
  };
  const has = (_, key) => get(_, key) !== undefined;
  const standIn = Object.create(new Proxy({}, { get, has }));
  return standIn;
}

/** A top-level `const …Schema = …;`, whose further lines are indented or begin with a closing bracket. */
const DECLARATION = /^const (\w+Schema) = (.*?);\n(?![\t})\]])/gms;

/** The SDK builds some 200 zod schemas as it loads, and a server's start needs few of them. */
export const lazySchemas = {
  name: "lazy-schemas",
  setup(build) {
    build.onLoad(
      { filter: /@modelcontextprotocol[\\/]core[\\/]dist[\\/](schemas|auth)-[^\\/]+\.mjs$/ },
      async ({ path }) => {
        const source = await readFile(path, "utf8");
        const contents = source.replace(DECLARATION, "const $1 = /* @__PURE__ */ onFirstUse(() => $2);\n");
        if (contents === source)
          throw new Error("The SDK's schemas have changed their form. Update or drop this plugin.");
        return { contents: `${contents}\n${onFirstUse}` };
      },
    );
  },
};
