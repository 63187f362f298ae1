// Every format of JSON Schema 2020-12. The library lacks the international ones.
import { domainToASCII } from "node:url";
import { format } from "@cfworker/json-schema";

/** RFC 3987 allows these wherever a URI allows an escape. */
const IRI_CHARACTER = /(?!\p{Noncharacter_Code_Point})[\u00A0-\uD7FF\uE000-\u{10FFFF}]/gu;

const passes = (name: string, text: string): boolean => format[name]?.(text) === true;

/** The URL parser would also decode escapes, and cut the name at a slash. */
const asciiHost = (host: string): string =>
  /^\p{ASCII}*$/u.test(host) ? host : /[%/\\?#:@\s]|(^|\.)-|-(\.|$)/.test(host) ? "" : domainToASCII(host);

// The library's own pattern backtracks for ever on a host of 40 letters, and refuses localhost.
format.url = (text) => /^(https?|ftp):\/\/\S+$/i.test(text) && URL.canParse(text);
format.iri = (text) => passes("uri", text.replace(IRI_CHARACTER, "%80"));
format["iri-reference"] = (text) => passes("uri-reference", text.replace(IRI_CHARACTER, "%80"));
format["idn-hostname"] = (text) => text.length < 1024 && passes("hostname", asciiHost(text));
format["idn-email"] = (text) => {
  const at = text.lastIndexOf("@");
  const name = text.slice(0, at).replace(IRI_CHARACTER, "a");
  return at > 0 && text.length < 1024 && passes("email", `${name}@${asciiHost(text.slice(at + 1))}`);
};
// An unknown format checks nothing, also one that is named like a member of Object.prototype.
Object.setPrototypeOf(format, null);

/** The formats that text is checked against. Any other is only published. */
export const FORMATS: readonly string[] = Object.keys(format);
