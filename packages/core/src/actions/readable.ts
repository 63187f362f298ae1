import { compile } from "html-to-text";

const FURNITURE = [
  "nav",
  "footer",
  "aside",
  "button",
  "select",
  "script",
  "style",
  "noscript",
  "template",
  "svg",
  "img",
  "title",
  "[hidden]",
  "[aria-hidden=true]",
];
const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];
/** The converter recurses, so deeper markup would overflow the stack. */
const DEEPEST = 200;

const converters = [["main", "[role=main]"], ["article"], ["body"]].map((selectors) =>
  compile({
    baseElements: { selectors, returnDomByDefault: selectors.includes("body") },
    wordwrap: false,
    limits: { maxDepth: DEEPEST },
    selectors: [
      ...FURNITURE.map((selector) => ({ selector, format: "skip" })),
      ...HEADINGS.map((selector) => ({ selector, options: { uppercase: false } })),
      { selector: "a", options: { ignoreHref: true } },
      { selector: "table", format: "dataTable", options: { uppercaseHeaderCells: false } },
    ],
  }),
);

/** A page's main content as plain text: its `main`, else its articles, else its body. */
export function readableText(html: string): string {
  for (const convert of converters) {
    const text = convert(html).trim();
    if (text !== "") return text;
  }
  return "";
}
