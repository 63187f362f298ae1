import type { Action } from "../action.js";
import { fileAction } from "./index.js";

/** The action that a content block's `file` stands for. */
export const blockAction = (path: string): { key: "file"; action: Action<unknown>; spec: unknown } => ({
  key: "file",
  action: fileAction,
  spec: { read: path },
});
