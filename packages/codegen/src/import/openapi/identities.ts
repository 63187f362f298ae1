// A reference may name its target by the URI that the target gives itself, and not by where it lies.
import { type Fields, own } from "@mcpgen/core/support";

export interface Part {
  url: URL;
  value: unknown;
}

/** OpenAPI 3.2's `$self`. */
function selfOf({ url, value }: Part): URL | undefined {
  const self = own(value, "$self");
  return (typeof self === "string" && URL.parse(self, url.href)) || undefined;
}

/** Where a file that `part` refers to lies. What is beside its `$self` is looked for beside the part itself. */
export function locate(file: string, part: Part): string {
  const self = selfOf(part);
  const named = self && URL.parse(file, self.href)?.href;
  if (named !== undefined && named === self?.href) return part.url.href;
  const folder = self && URL.parse(".", self.href)?.href;
  const path = folder && named?.startsWith(folder) ? `./${named.slice(folder.length)}` : file;
  return URL.parse(path, part.url.href)?.href ?? file;
}

/** The schemas among `objects` that have an `$id`, by it. */
export function byId(objects: readonly Fields[]): Map<string, Fields> {
  return new Map(
    objects.flatMap((object) =>
      typeof object.$id === "string" ? [[object.$id.replace(/#$/, ""), object]] : [],
    ),
  );
}
