// XML and HTML. A file gets only the escapes that its place needs, and a body all five.
import { isHolder } from "../../support/long-integers.js";
import {
  type Encoder,
  misplaced,
  type Piece,
  refuseData,
  type Slot,
  type Target,
  textAfter,
  unicodeEscape,
} from "./encoder.js";
import { Place } from "./markup-place.js";

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const NAME = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u;
const REST_OF_NAME = /^[\p{L}\p{N}_.:-]*$/u;
/** Without brackets, quotes or operators, this can neither call anything nor leave a string. */
const INERT = /^[\p{L}\p{N} _.#%-]*$/u;
const LINK = /^((xlink:)?href|src|(form)?action|data)$/;

const entities = (text: string, marks: RegExp): string =>
  text.replace(marks, (mark) => `&#${mark.charCodeAt(0)};`);

/** In a script, a style or an event's attribute, where entities do not keep text from being code. */
function code(slot: Slot): string {
  if (slot.origin === "json" || (isHolder(slot.value) && /^[[{]/.test(slot.text)))
    return slot.text.replace(/[<>&'`$\u2028\u2029]/g, unicodeEscape);
  if (slot.origin === "author" || INERT.test(slot.text)) return slot.text;
  throw misplaced(
    slot,
    "inside a script or a style",
    "In a script, write it as {{json NAME}}, without quotes.",
  );
}

function attribute(slot: Slot, place: Place, after: string, { format, isFile }: Target): string {
  const name = format === "xml" ? "" : (place.attribute ?? "");
  const isQuoted = place.region === "attribute";
  const start = isQuoted ? place.value : (/[^\s=]*$/.exec(place.tag.slice(-200))?.[0] ?? "");
  const runs = (url: string): boolean =>
    /^(javascript|vbscript):|^data:(?!image\/(?!svg))/i.test(url.replace(/[\0- ]/g, ""));
  const isCode = /^(on|srcdoc$)/.test(name) || (LINK.test(name) && /^\s*javascript:/i.test(start));
  if (
    !isCode &&
    LINK.test(name) &&
    slot.origin !== "author" &&
    !runs(start) &&
    runs(start + slot.text + after.slice(0, 20))
  )
    throw misplaced(slot, "as a link, since it would run as a script", "Send an http or https URL.");
  const text = isCode ? code(slot) : slot.text;
  if (!isQuoted)
    return text === "" && start === "" && /^\s/.test(after) ? '""' : entities(text, /[\s<>&"'=`]/g);
  const escaped = entities(text, isFile ? marksIn(format, place.closer) : /[<>&"']/g);
  // An XML reader turns these into spaces.
  return format === "html" ? escaped : entities(escaped, /[\t\n\r]/g);
}

/** HTML reads `<` and `&` before a space as text, and `<` in an attribute too. */
function marksIn(format: Target["format"], quote = ""): RegExp {
  if (format !== "html") return new RegExp(`[<&${quote}]`, "g");
  return quote ? new RegExp(`&(?! )|${quote}`, "g") : /[<&](?! )/g;
}

function name(slot: Slot, { tag }: Place, { format }: Target): string {
  const start = /[^\s/]*$/.exec(tag.slice(-200))?.[0] ?? "";
  const whole = start + slot.text;
  const isName =
    start === "" ? NAME.test(whole) || (whole === "" && /\s/.test(tag)) : REST_OF_NAME.test(slot.text);
  const isActive = format !== "xml" && /^(on|script$|style$|iframe$|object$|embed$|srcdoc$)/i.test(whole);
  if (slot.origin === "author" || (isName && !isActive)) return slot.text;
  throw misplaced(
    slot,
    "as the name of an element or an attribute",
    "Send a plain name, or put it in quotes as a value.",
  );
}

function cdata({ text }: Slot, { tail }: Place, after: string): string {
  const brackets = /\]*$/.exec(tail.slice(-2))?.[0] ?? "";
  const split = (brackets + text).replaceAll("]]>", "]]]]><![CDATA[>").slice(brackets.length);
  const wouldClose = (brackets + text).endsWith("]") && /^\]?>/.test(after);
  return split.replaceAll("\r", "]]>&#13;<![CDATA[") + (wouldClose ? "]]><![CDATA[" : "");
}

function comment(slot: Slot, { tail }: Place, after: string, { format, isFile }: Target): string {
  const text = isFile ? slot.text : entities(slot.text, /[<>&"']/g);
  const isHtml = format === "html";
  const start = tail === "!--" && !isHtml ? "" : tail.slice(isHtml ? -3 : -1);
  const end = isHtml ? (/^-?!?>/.exec(after)?.[0] ?? "") : after.slice(0, 1);
  if (text === "" || !(isHtml ? /--!?>/ : /--/).test(start + text + end)) return text;
  throw misplaced(
    slot,
    "in a comment, which its hyphens would end",
    "Leave them out, or put it in an element.",
  );
}

function content(slot: Slot, { tail }: Place, after: string, { format, isFile }: Target): string {
  if (slot.origin === "document" && format === "xml") return slot.text.replace(/^\s*<\?xml\s[^>]*>/, "");
  if (slot.origin === "document") return slot.text;
  const text = entities(slot.text, isFile ? marksIn(format) : /[<>&"']/g);
  if (format === "html") return text;
  // "]]>" may stand only at the end of CDATA, and a reader drops a carriage return.
  const escaped = entities(text, tail.endsWith("]") ? /(?<=^\]?|\]\])>|\r/g : /(?<=\]\])>|\r/g);
  return /^\]?>/.test(after) ? entities(escaped, /\]$/g) : escaped;
}

function encode(slot: Slot, place: Place, after: string, target: Target): string {
  const { region, element } = place;
  if (target.format !== "html" && NOT_IN_XML.test(slot.text))
    throw misplaced(
      slot,
      "in XML, which allows no control characters",
      "Leave them out, or write {{base64 NAME}}.",
    );
  if (region === "comment") return comment(slot, place, after, target);
  if (region === "attribute" || (region === "tag" && /=\s*[^\s"]*$/.test(place.tag.slice(-200))))
    return attribute(slot, place, after, target);
  if (region === "tag") return name(slot, place, target);
  if (element && target.format !== "xml") return code(slot);
  if (region === "cdata") return cdata(slot, place, after);
  if (region !== "declaration") return content(slot, place, after, target);
  if (slot.origin === "author" || /^[\p{L}\p{N} _.:/-]*$/u.test(slot.text)) return slot.text;
  throw misplaced(slot, "in a declaration", "Send only letters and digits, or put it in an element.");
}

function text(pieces: readonly Piece[], target: Target): string {
  const place = new Place(target.format === "html");
  const written = pieces.map((piece, index) => {
    const encoded =
      typeof piece === "string" ? piece : encode(piece, place, textAfter(pieces, index), target);
    // Nothing that is encoded leaves its region, though a quote or a split CDATA may look so.
    if (typeof piece === "string" || place.region === "tag" || place.region === "attribute")
      place.pass(encoded);
    else place.tail = (place.tail + encoded.slice(-3)).slice(-3);
    return encoded;
  });
  return written.join("");
}

export const markup: Encoder = { text, data: refuseData("XML or HTML") };
