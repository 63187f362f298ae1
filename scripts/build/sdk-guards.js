import { readFile } from "node:fs/promises";

/** For each kind of message, a condition without which its schema is sure to fail. */
const NECESSARY = {
  Request: "value?.method !== undefined",
  Notification: "value?.method !== undefined && value.id === undefined",
  ResultResponse: "value?.result !== undefined",
  ErrorResponse: "value?.error !== undefined",
};

/**
 * The SDK sorts each message by trying it against one schema after another, several times a call,
 * and a failing schema is costly. This puts a cheap test in front of each; every verdict stays the same.
 */
export const quickGuards = {
  name: "quick-guards",
  setup(build) {
    build.onLoad(
      { filter: /@modelcontextprotocol[\\/]server[\\/]dist[\\/]src-[^\\/]+\.mjs$/ },
      async ({ path }) => {
        let contents = await readFile(path, "utf8");
        for (const [kind, condition] of Object.entries(NECESSARY)) {
          const [head, test] = [
            `const isJSONRPC${kind} = (value) => `,
            `JSONRPC${kind}Schema.safeParse(value).success;`,
          ];
          if (!contents.includes(head + test))
            throw new Error(`The SDK's isJSONRPC${kind} has changed. Update or drop this plugin.`);
          contents = contents.replace(head + test, `${head}${condition} && ${test}`);
        }
        return { contents };
      },
    );
  },
};
