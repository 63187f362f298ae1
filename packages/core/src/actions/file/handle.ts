import type { FilesHandle } from "../../api/sources.js";
import type { Call } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { DEFAULT_MAX_BYTES } from "../limit.js";
import type { Access } from "./access.js";
import { read } from "./read.js";
import { Root } from "./root.js";
import type { FilesSource } from "./schema.js";
import { glob } from "./walk.js";
import { write } from "./write.js";

export function filesHandle(source: FilesSource, call: Call): FilesHandle {
  const maxBytes = source.maxBytes ?? DEFAULT_MAX_BYTES;
  const access: Access = { root: Root.of(source, call.runtime), call, source: source.name, maxBytes };
  return {
    read: async (path) => String((await read(access, path, "text")).value),
    glob: (pattern) => glob(access, pattern),
    async write(path, content) {
      if (!source.writable)
        throw new Failure(`The source "${source.name}" is read-only. Add "writable: true" to it.`);
      await write(access, path, content);
    },
  };
}
