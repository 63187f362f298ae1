// The Link header (RFC 8288).

/** A link's target, or one of its parameters with a quoted, a bare or no value. */
const PIECE = /<([^<>]*)>|;\s*([^\s=;,<"]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;,<]*)))?/g;

interface LinkValue {
  target: string;
  /** By lower-case name. Of a repeated one, the first counts. */
  parameters: Map<string, string>;
}

function linksIn(header: string): LinkValue[] {
  const links: LinkValue[] = [];
  for (const [, target, name = "", quoted, bare = ""] of header.matchAll(PIECE)) {
    const parameters = links.at(-1)?.parameters;
    const value = quoted?.replace(/\\(.)/g, "$1") ?? bare.trim().replace(/^'(.*)'$/, "$1");
    if (target !== undefined) links.push({ target: target.trim(), parameters: new Map() });
    else if (!parameters?.has(name.toLowerCase())) parameters?.set(name.toLowerCase(), value);
  }
  return links;
}

/** The target of the link to the page after `page`, if there is one. */
export function nextLink(header: string, page: URL): string | undefined {
  return linksIn(header).find(({ parameters }) => {
    const anchor = parameters.get("anchor");
    return (
      parameters.get("rel")?.toLowerCase().split(/\s+/).includes("next") &&
      // Sentry always links to a next page, and says here whether that has anything.
      parameters.get("results")?.toLowerCase() !== "false" &&
      (!anchor || isAbout(URL.parse(anchor, page.href), page))
    );
  })?.target;
}

/** An anchor makes a link one from somewhere else. The page's query holds credentials, so it is not compared. */
const isAbout = (anchor: URL | null, page: URL): boolean =>
  anchor?.origin === page.origin && anchor.pathname === page.pathname && anchor.hash === "";
