// A new action is one folder and one line here, plus one more if it has a source.
import { fileAction, filesSource } from "./file/index.js";
import { handlerAction } from "./handler/index.js";
import { httpAction, httpSource } from "./http/index.js";

/** By the key that names them in a manifest. */
export const ACTIONS = {
  http: httpAction,
  file: fileAction,
  handler: handlerAction,
};

/** By their `type`. */
export const SOURCE_TYPES = {
  http: httpSource,
  files: filesSource,
};
