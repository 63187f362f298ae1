import type { ReadAs } from "../../spec/fields.js";
import type { Action } from "../action.js";
import { fileAction } from "./index.js";
import type { FileSpec } from "./schema.js";

/** The action that a content block's `file` stands for. */
export function blockAction(
  path: string,
  as?: ReadAs,
): { key: "file"; action: Action<unknown>; spec: FileSpec } {
  return { key: "file", action: fileAction, spec: { read: path, as } };
}
