// Speeds up the CLI's copy of the SDK without changing any verdict. A patch that no longer fits fails the build.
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

/** A set that is only asked `has`, and is built when first asked. */
function onFirstAsk(build) {
  let set;
  const has = (key) => {
    set ??= build();
    return set.has(key);
  };
  return { has };
}

/** The SDK builds some 500 zod schemas, and a start needs few. A declaration ends at its own indent. */
const LAZY_SCHEMAS = [
  /^(\t?)const ([A-Z]\w*Schema(?:\$\d)?) = (.*?);\n(?!\1[\t})\]])/gms,
  "$1const $2 = /* @__PURE__ */ onFirstUse(() => $3);\n",
];

/** These sets of keys would build the schemas of elicitation forms at once. */
const LAZY_SETS = [
  [
    /^(const (?:ROOT_KEYS|SUPPORTED_STRING_FORMATS) = \/\* @__PURE__ \*\/ )(\(.*\))\(\);$/gm,
    "$1onFirstAsk$2;",
  ],
  [/^(function shapeKeys\(schemas\) \{\n\treturn )(.*);$/gm, "$1onFirstAsk(() => $2);"],
];

/** For each kind of message, a condition without which its schema is sure to fail. */
const NECESSARY = {
  Request: "value?.method !== undefined",
  Notification: "value?.method !== undefined && value.id === undefined",
  ResultResponse: "value?.result !== undefined",
  ErrorResponse: "value?.error !== undefined",
};

/** The SDK sorts a message by trying one schema after another, and a failing schema is costly. */
const QUICK_GUARDS = Object.entries(NECESSARY).map(([kind, condition]) => [
  new RegExp(`^const isJSONRPC${kind} = \\(value\\) => (?=\\w+\\.safeParse\\(value\\)\\.success;$)`, "m"),
  `$&${condition} && `,
]);

const PATCHES = [
  [/@modelcontextprotocol[\\/]core[\\/]dist[\\/](schemas|auth)-[^\\/]+\.mjs$/, [LAZY_SCHEMAS]],
  [
    /@modelcontextprotocol[\\/]server[\\/]dist[\\/]src-[^\\/]+\.mjs$/,
    [LAZY_SCHEMAS, ...LAZY_SETS, ...QUICK_GUARDS],
  ],
];

function patch(source, [pattern, replacement]) {
  const patched = source.replace(pattern, replacement);
  if (patched === source) throw new Error(`The SDK no longer has ${pattern}. Update or drop this patch.`);
  return patched;
}

export const sdkPatches = {
  name: "sdk-patches",
  setup(build) {
    for (const [filter, patches] of PATCHES) {
      build.onLoad({ filter }, async ({ path }) => {
        const patched = patches.reduce(patch, await readFile(path, "utf8"));
        return { contents: `${patched}\n${onFirstUse}\n${onFirstAsk}` };
      });
    }
  },
};
