import { matchUri, parseUriTemplate } from "@mcpgen/core/languages";
import type { Manifest, ResourceSpec } from "@mcpgen/core/manifest";
import { show } from "@mcpgen/core/support";
import { typicalUri } from "../typical-uri.js";
import { type Change, type Graded, isSame } from "./change.js";

/** A URI template less its optional query variables, which are graded as inputs. */
function coreOf(uri: string): unknown {
  const { path, query } = parseUriTemplate(uri);
  return [
    path,
    Object.fromEntries(
      query.flatMap(({ key, value }) => (typeof value === "object" && value.optional ? [] : [[key, value]])),
    ),
  ];
}

export const isMoved = (before: ResourceSpec, after: ResourceSpec): boolean =>
  !isSame(coreOf(before.uri), coreOf(after.uri));

export function resourceChanges(before: ResourceSpec, after: ResourceSpec): Graded[] {
  const changes: Graded[] = [];
  if (isMoved(before, after))
    changes.push({ grade: "breaking", message: `The URI changed from ${before.uri} to ${after.uri}.` });
  if (before.mimeType !== after.mimeType) {
    const message = `The media type changed from ${show(before.mimeType)} to ${show(after.mimeType)}.`;
    changes.push({ grade: before.mimeType === undefined ? "safe" : "breaking", message });
  }
  if (before.list && !after.list)
    changes.push({ grade: "breaking", message: "Its URIs are no longer listed." });
  return changes;
}

/** Finds the name of the template that answers a URI. */
function router({ resources }: Manifest): (uri: string) => string | undefined {
  const templates = resources
    .filter(({ uri }) => uri.includes("{"))
    .map(({ name, uri }) => ({ name, template: parseUriTemplate(uri) }));
  return (uri) => templates.find(({ template }) => matchUri(template, uri))?.name;
}

/** Templates that are still there, and whose URIs another now gets first. */
export function shadowings(before: Manifest, after: Manifest): Change[] {
  const urisOf = ({ resources }: Manifest): string[] => resources.map(({ uri }) => uri);
  if (isSame(urisOf(before), urisOf(after))) return [];
  const [oldRoute, newRoute] = [router(before), router(after)];
  const uris = new Map(after.resources.map(({ name, uri }) => [name, uri]));
  return before.resources.flatMap(({ name, uri }): Change[] => {
    if (!uri.includes("{") || uris.get(name) !== uri) return [];
    const typical = typicalUri(parseUriTemplate(uri));
    const now = newRoute(typical);
    if (now === name || oldRoute(typical) !== name) return [];
    return [
      {
        grade: "breaking",
        subject: `resource "${name}"`,
        message: `Its URIs now go to the resource "${now}", which comes first.`,
      },
    ];
  });
}
