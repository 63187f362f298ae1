import type { Range } from "@mcpgen/core/languages";
import type { Spot } from "@mcpgen/core/manifest";
import { isAuthKey, isCredentialEntry, isCredentialName, isLoopback } from "../credentials.js";
import type { Finding, Rule } from "../rule.js";

const FIX = 'Put it in a variable with "secret: true" and no default, and replace it if it was ever shared.';
/** Anything shorter under a name like "token" is more likely a setting. */
const SHORTEST_GUESS = 8;

/** Credentials that their issuers made recognisable. */
const KNOWN: Readonly<Record<string, RegExp>> = {
  "a GitHub token": /\b(gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\w{50,})/,
  "a GitLab token": /\bglpat-[\w-]{20,}/,
  "an AWS access key": /\b(AKIA|ASIA)[A-Z0-9]{16}\b/,
  "a Slack token": /\bxox[abeprs]-\d[\w-]{20,}/,
  "a Slack webhook": /hooks\.slack\.com\/services\/T\w+\/B\w+\/\w{20,}/,
  "a Stripe key": /\b[sr]k_(live|test)_[A-Za-z0-9]{20,}/,
  "a Google API key": /\bAIza[\w-]{35}/,
  "an npm token": /\bnpm_[A-Za-z0-9]{36}/,
  "an API key": /(?<![\w-])sk-(?=[\w-]{0,200}\d)[\w-]{32,}/,
  "a JSON Web Token": /\beyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}/,
  "a private key": /-----BEGIN [A-Z ]*PRIVATE KEY-----(?=\s+[A-Za-z0-9+/]{20})/,
};
const ANY_KNOWN = new RegExp(
  Object.values(KNOWN)
    .map(({ source }) => source)
    .join("|"),
);

/** Text that only stands for a secret, such as xxxx, or that another rule explains, such as ${KEY}. */
const isStandIn = (text: string): boolean => /[{<]|^(\w+ )?\$\w+$|(.)\2{7}/.test(text);

function knownIn(text: string): [what: string, range: Range] | undefined {
  const match = ANY_KNOWN.exec(text);
  const what =
    match &&
    !isStandIn(match[0]) &&
    Object.keys(KNOWN).find((name) => KNOWN[name]?.test(text.slice(match.index)));
  return what ? [what, [match.index, match.index + match[0].length]] : undefined;
}

function inUrl(text: string): [what: string, range: Range] | undefined {
  const [, start = "", user, password = "", host = ""] =
    /^([a-z][\w+.-]*:\/\/([^/\s:@]*):)([^/\s@]+)@([^/\s:]*)/i.exec(text) ?? [];
  // The likes of postgres:postgres@localhost guard nothing.
  if (password && !isStandIn(password) && !(user === password && isLoopback(host)))
    return ["a password", [start.length, start.length + password.length]];
  for (const { 0: whole, 1: name = "", 2: value = "", index } of /^(\S+:\/\/|\/)/.test(text)
    ? text.matchAll(/[?&]([\w-]+)=([^&#\s]+)/g)
    : []) {
    if (isCredentialName(name) && value.length >= SHORTEST_GUESS && !isStandIn(value))
      return ["a credential", [index + whole.length - value.length, index + whole.length]];
  }
  return undefined;
}

function foundIn(spot: Spot, text: string, isCredential: boolean): Finding[] {
  const { file, path } = spot;
  const [what, range] = knownIn(text) ?? inUrl(text) ?? [];
  if (what)
    return [{ file, path, range, message: `This looks like ${what}, written into the manifest. ${FIX}` }];
  if (!isCredential || text.trim() === "" || isStandIn(text)) return [];
  return [{ file, path, message: `This credential is written into the manifest. ${FIX}` }];
}

export const hardcodedSecret: Rule = {
  id: "hardcoded-secret",
  summary: "A credential written into the manifest.",
  *check(subject) {
    for (const use of subject.templates) {
      const isCredential =
        isAuthKey(use, subject) || (isCredentialEntry(use) && use.text.length >= SHORTEST_GUESS);
      yield* foundIn(use, use.text, isCredential);
    }
    for (const { name, definedIn, secret, default: text = "" } of subject.manifest.env) {
      const isCredential = secret ?? (isCredentialName(name) && text.length >= SHORTEST_GUESS);
      yield* foundIn({ file: definedIn, path: ["env", name, "default"] }, text, isCredential);
    }
    // A recognisable one counts anywhere: in a description, a test or a comment too.
    for (const [file, { text }] of subject.files) {
      for (const { 0: match, index } of text.matchAll(new RegExp(ANY_KNOWN, "g"))) {
        const [found] = foundIn({ file, path: [] }, text.slice(index, index + match.length + 200), false);
        if (found?.range?.[0] === 0) yield { ...found, span: [index, index + match.length] };
      }
    }
  },
};
