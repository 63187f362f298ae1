// Checks that each relative link leads to a file and a heading, and that the manual's index leads to every page.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BLOCK } from "./pages.js";

const INDEX = join("docs", "README.md");

const proseOf = (text) => text.replace(BLOCK, "");

/** As GitHub makes them. */
function anchorsOf(path) {
  return [...proseOf(readFileSync(path, "utf8")).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

export function* checkLinks(pages) {
  const listed = new Set();
  for (const { path, text } of pages) {
    const prose = proseOf(text).replace(/`[^`\n]*`/g, "");
    for (const [, link] of prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g)) {
      const [file, anchor] = link.split("#");
      const target = file === "" ? path : join(dirname(path), file);
      if (path === INDEX) listed.add(target);
      if (!existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
        yield `${path}: the link to ${link} leads nowhere.`;
    }
  }
  if (listed.size === 0) return;
  for (const { path } of pages)
    if (path.startsWith("docs") && path !== INDEX && !listed.has(path))
      yield `${INDEX} does not link to ${path}.`;
}
