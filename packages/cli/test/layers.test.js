// Data flows one way: no folder imports, however indirectly, from one that imports it.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { ROOT } from "@mcpgen/testing";
import { expect, it } from "vitest";

const PACKAGES = join(ROOT, "packages");

/** Pairs of [importer, imported], as paths of names under packages/. */
function imports() {
  const files = readdirSync(PACKAGES).flatMap((name) =>
    readdirSync(join(PACKAGES, name, "src"), { recursive: true }).map((file) =>
      join(PACKAGES, name, "src", file),
    ),
  );
  const namesOf = (path) => relative(PACKAGES, path).split(sep);
  return files
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      [
        ...readFileSync(file, "utf8").matchAll(
          /(?:^(?:import|export|\}) .*?from |import\()"(\.[^"]+|@mcpgen\/[^"]+)"/gm,
        ),
      ].map(([, id]) => {
        const [, name, path = "index"] = /^@mcpgen\/([^/]+)(?:\/(.*))?/.exec(id) ?? [];
        return [
          namesOf(file),
          namesOf(name ? join(PACKAGES, name, "src", path) : resolve(dirname(file), id)),
        ];
      }),
    );
}

/** The imports between sibling folders, at every depth. */
function folderGraph() {
  const graph = new Map();
  for (const [from, to] of imports()) {
    const fork = from.findIndex((name, depth) => name !== to[depth]);
    if (fork === from.length - 1 || fork === to.length - 1) continue;
    const [a, b] = [from, to].map((names) => names.slice(0, fork + 1).join("/"));
    graph.set(a, (graph.get(a) ?? new Set()).add(b));
  }
  return graph;
}

it("has no circle of folders", () => {
  const graph = folderGraph();
  expect(graph.get("core/src/server")).toContain("core/src/operation");
  const circles = new Set();
  const cleared = new Set();
  const visit = (folder, trail) => {
    if (trail.includes(folder)) circles.add([...trail.slice(trail.indexOf(folder)), folder].join(" → "));
    else if (!cleared.has(folder))
      for (const next of graph.get(folder) ?? []) visit(next, [...trail, folder]);
    cleared.add(folder);
  };
  for (const folder of graph.keys()) visit(folder, []);
  expect([...circles]).toEqual([]);
});

it("lets only the CLI print or exit", () => {
  const offenders = readdirSync(PACKAGES)
    .filter((name) => name !== "cli" && name !== "testing")
    .flatMap((name) =>
      readdirSync(join(PACKAGES, name, "src"), { recursive: true }).map((file) => join(name, "src", file)),
    )
    .filter(
      (file) =>
        file.endsWith(".ts") &&
        /^\s*(console\.\w+|process\.(exit|stdout\.write|stderr\.write))\(/m.test(
          readFileSync(join(PACKAGES, file), "utf8"),
        ),
    );
  expect(offenders).toEqual([]);
});
