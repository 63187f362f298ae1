// The formats whose structure a value could break, and how a file's name or a media type tells them.
import { essenceOf, isJsonType, isXmlType } from "../../support/media-types.js";

const EXTENSIONS = {
  json: "json jsonc json5 geojson jsonld ipynb har webmanifest",
  ndjson: "ndjson jsonl",
  yaml: "yaml yml",
  markdown: "md mdx markdown",
  xml: "xml rss atom xsd xsl xslt wsdl plist kml gpx opml",
  xhtml: "svg xhtml",
  html: "html htm",
  csv: "csv",
  tsv: "tsv",
  toml: "toml",
  settings: "ini env properties cfg conf",
} as const;

export type Format = keyof typeof EXTENSIONS | "form";

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([format, names]) =>
    names.split(" ").map((name) => [`.${name}`, format as Format]),
  ),
);

const BY_SUBTYPE: readonly [RegExp, Format][] = [
  [/(ndjson|jsonl|json-?lines)$/, "ndjson"],
  [/[/+-]ya?ml$/, "yaml"],
  [/\/html$/, "html"],
  [/\/(svg|xhtml)\+xml$/, "xhtml"],
  [/[/-]csv$/, "csv"],
  [/\/(tab-separated-values|tsv)$/, "tsv"],
  [/[/-]toml$/, "toml"],
  [/[/-]markdown$/, "markdown"],
  [/\/x-www-form-urlencoded$/, "form"],
];

export const formatOfName = (name: string): Format | undefined =>
  BY_EXTENSION.get(name.slice(name.lastIndexOf(".")).toLowerCase());

export function formatOfType(contentType: string): Format | undefined {
  const essence = essenceOf(contentType);
  if (isJsonType(essence)) return "json";
  return (
    BY_SUBTYPE.find(([pattern]) => pattern.test(essence))?.[1] ?? (isXmlType(essence) ? "xml" : undefined)
  );
}
