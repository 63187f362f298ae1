import type { Harm } from "../action.js";
import type { FileSpec } from "./schema.js";

/** Each holds the path that it changes. */
export const CHANGES = ["write", "edit", "move", "delete", "mkdir"] as const;
/** The keys whose value is one path. */
export const PATH_KEYS = ["read", "list", ...CHANGES, "to"] as const;

export type Change = (typeof CHANGES)[number];

export const changeOf = (spec: FileSpec): Change | undefined =>
  CHANGES.find((verb) => spec[verb] !== undefined);

const HARMS: Readonly<Record<Change, Harm>> = {
  mkdir: { kind: "adds", how: "makes a folder" },
  edit: { kind: "alters", how: "edits a file" },
  move: { kind: "alters", how: "moves a file" },
  write: { kind: "replaces", how: "writes a whole file" },
  delete: { kind: "removes", how: "deletes a file" },
};

export function harmsOf(spec: FileSpec): Harm[] {
  const verb = changeOf(spec);
  return verb ? [HARMS[verb]] : [];
}

/** The templates of its one path, or of a move's two. A glob is none. */
export const pathsOf = (spec: FileSpec): string[] => PATH_KEYS.flatMap((key) => spec[key] ?? []);

/** The specs of those among some actions that read a file, or that change one in any way. */
export function specsWithVerb(
  actions: readonly { key: string; spec: unknown }[],
  verb: "read" | "write",
): FileSpec[] {
  const fits = (spec: FileSpec): boolean => (verb === "read" ? spec.read : changeOf(spec)) !== undefined;
  return actions.flatMap(({ key, spec }) =>
    key === "file" && fits(spec as FileSpec) ? (spec as FileSpec) : [],
  );
}
