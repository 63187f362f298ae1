import { realpath } from "node:fs/promises";
import { basename, dirname, join, parse, relative, sep } from "node:path";
import { isInside } from "../../support/paths.js";
import { codeOf } from "../../support/values.js";

/** Resolves the links in the part of a path that exists. */
export async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const missing = codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
    if (!missing || dirname(path) === path) throw error;
    return join(await followLinks(dirname(path)), basename(path));
  }
}

/** The rest of an absolute path that starts with another name of `folder`, as `/private/tmp` is of `/tmp`. */
export async function restAfterAlias(folder: string, path: string): Promise<string | undefined> {
  const real = await followLinks(folder);
  if (isInside(real, path)) return relative(real, path);
  const { root } = parse(path);
  // On Windows, looking at another machine's share would log in to it.
  if (![folder, real].some((own) => parse(own).root.toLowerCase() === root.toLowerCase())) return undefined;
  let start: string | undefined = root;
  const names = relative(root, path).split(sep);
  for (const [index, name] of names.entries()) {
    start = await realpath(join(start, name)).catch(() => undefined);
    if (start === undefined) return undefined;
    if (start === real) return names.slice(index + 1).join(sep);
  }
  return undefined;
}
