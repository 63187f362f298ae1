import { type Manifest, type Reading, SECTIONS, type YamlFile } from "@mcpgen/core/manifest";
import type { Path } from "@mcpgen/core/support";
import type { FindSecret } from "../project/secrets.js";
import { Comments } from "../source/comments.js";
import { commentsOf } from "./yaml-comments.js";

/** From a path in one file to that in the whole manifest, whose sections and tests are those of all its files. */
function placerFor(yaml: YamlFile, manifest: Manifest): (path: Path) => Path {
  const firstTest = manifest.tests.findIndex(({ definedIn }) => definedIn === yaml.absolutePath);
  const firstIn = (section: Path[number]): Path => {
    if (section === "tests") return firstTest === -1 ? [] : [section, firstTest];
    const isSection = SECTIONS.some((known) => known === section);
    return isSection
      ? yaml
          .keysAt([section])
          .slice(0, 1)
          .flatMap((name) => [section, name])
      : [];
  };
  return (path) => {
    const [section, index, ...rest] = path;
    if (section === "tests" && typeof index === "number") return [section, firstTest + index, ...rest];
    if (yaml.absolutePath === manifest.file || path.length > 1) return path;
    // An included file has no counterpart, so what is about all of it goes to its first entry.
    const sections = section === undefined ? yaml.keysAt([]) : [section];
    return sections.map(firstIn).find((first) => first.length > 0) ?? path;
  };
}

/** The comments of all of a manifest's files, but for those that hold a secret. */
export function manifestComments(
  manifest: Manifest,
  files: Reading["files"],
  findSecret: FindSecret,
  warnings: Set<string>,
): Comments {
  const comments = new Comments();
  let rank = 0;
  for (const yaml of files.values()) {
    const place = placerFor(yaml, manifest);
    for (const { path, lines, isAfter, offset } of commentsOf(yaml)) {
      const secret = findSecret(lines.join("\n"));
      if (secret === undefined) comments.add(place(path), { lines, isAfter, rank: rank++ });
      else {
        const { file, line } = yaml.diagnosticAt({ start: offset, end: offset, rule: "", message: "" });
        warnings.add(`The comment at ${file}:${line} is left out, because it holds ${secret}.`);
      }
    }
  }
  return comments;
}
