import { compile, type FormatCallback } from "html-to-text";
import { requireRoom } from "../support/heap.js";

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

/** Parsing takes a kilobyte for each element, and time with the square of their depth. */
const MOST_ELEMENTS = 50_000;
const ELEMENT_BYTES = 500;
const WORD_BYTES = 32;
const ATTRIBUTE_BYTES = 100;
const LONG_TAG = 1000;

/** Cells are not aligned: spans and padding let a few bytes of markup ask for gigabytes of text. */
const cell: FormatCallback = (element, walk, builder) => {
  walk(element.children, builder);
  const cells = element.parent?.children ?? [];
  if (element !== cells.findLast(({ type }) => type === "tag")) builder.addInline(" | ");
};

const converterFor = (...selectors: string[]): ((html: string) => string) =>
  compile({
    baseElements: { selectors, returnDomByDefault: selectors.includes("body") },
    wordwrap: false,
    limits: { maxDepth: DEEPEST },
    formatters: { cell },
    selectors: [
      ...FURNITURE.map((selector) => ({ selector, format: "skip" })),
      ...HEADINGS.map((selector) => ({ selector, options: { uppercase: false } })),
      { selector: "a", options: { ignoreHref: true } },
      { selector: "blockquote", format: "paragraph" },
      { selector: "tr", format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
      { selector: "td", format: "cell" },
      { selector: "th", format: "cell" },
    ],
  });

/** Each converter parses the page again, so it runs only when its sign is there. */
const CONVERTERS: readonly [sign: RegExp, convert: (html: string) => string][] = [
  [/<main|role\s*=\s*["']?main/i, converterFor("main", "[role=main]")],
  [/<article/i, converterFor("article")],
  [/^/, converterFor("body")],
];

/** A page's main content as plain text: its `main`, else its articles, else its body. */
export function readableText(page: string, label: string): string {
  const html = page.slice(0, endOfElements(page));
  requireRoom(sizeOf(html), label);
  let text = "";
  for (const [sign, convert] of CONVERTERS) if (text === "" && sign.test(html)) text = convert(html).trim();
  return html.length < page.length ? `${text}\n\n[Stopped after 50,000 elements; the page has more.]` : text;
}

/** The converter keeps each word, attribute and entity apart. A stray `</p>` or `</br>` is an element too. */
function sizeOf(html: string): number {
  let bytes = 3 * html.length;
  for (const [mark] of html.matchAll(/<[a-z]|<\/(?:p|br)\b|[\s\u200b]+|[&<"']/gi))
    bytes += mark[0] === "<" && mark.length > 1 ? ELEMENT_BYTES : WORD_BYTES;
  for (const [tag] of html.matchAll(/<[a-z][^>]*/gi)) {
    if (tag.length < LONG_TAG) continue;
    for (const _ of tag.matchAll(/[\s/"']+/g)) bytes += ATTRIBUTE_BYTES;
  }
  return bytes;
}

function endOfElements(html: string): number {
  let count = 0;
  for (const { index } of html.matchAll(/<[a-z!?]/gi)) if (++count > MOST_ELEMENTS) return index;
  return html.length;
}
