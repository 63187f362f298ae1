import { type Spot, within } from "@mcpgen/core/manifest";
import { valueAt } from "@mcpgen/core/support";
import { isAuthKey, isCredentialEntry, isLoopback, isSecretVariable } from "../credentials.js";
import type { Rule } from "../rule.js";
import type { Subject, TemplateUse } from "../subject.js";

type Address = Spot & { url: unknown };

function carriesCredential(use: TemplateUse, subject: Subject): boolean {
  if (isAuthKey(use, subject) || isCredentialEntry(use) || use.path[2] === "auth") return true;
  if (use.path.at(-1) === "url" && /^http:\/\/[^/]*@/i.test(use.text)) return true;
  return use.mentions.some(
    ({ of, name, isCondition }) => of === "variable" && !isCondition && isSecretVariable(name, subject),
  );
}

function addressesAt(spot: Spot, subject: Subject): Address[] {
  const part = subject.factsAt(spot);
  return part?.endpoints.map((at) => ({ ...within(part, ...at), url: valueAt(part.spec, at) })) ?? [];
}

/** Where a template's value is sent. */
function destinationsOf(use: TemplateUse, subject: Subject): Address[] {
  const { file, path } = use;
  if (path[0] === "server") {
    const url = [...path.slice(0, 3), "url"];
    return path[2] === "introspection" ? [{ file, path: url, url: valueAt(subject.manifest, url) }] : [];
  }
  const part = subject.factsAt(use);
  if (!part || part.endpoints.length === 0 || subject.isShownKey(use)) return [];
  const source = subject.sourceAt(part);
  const ofSource = source
    ? addressesAt({ file: source.definedIn, path: ["sources", source.name] }, subject)
    : [];
  return [...addressesAt(part, subject), ...ofSource.slice(0, 1)];
}

export const insecureCredentials: Rule = {
  id: "insecure-credentials",
  summary: "Credentials sent over plain HTTP to another machine.",
  *check(subject) {
    for (const use of subject.templates.filter((candidate) => carriesCredential(candidate, subject))) {
      for (const { file, path, url } of destinationsOf(use, subject)) {
        const byDefault = String(url).replace(
          /\{\{\s*@env\.(\w+)\s*\}\}/g,
          (whole, name) => subject.variable(name)?.default ?? whole,
        );
        const [, host] = /^http:\/\/(?:[^/]*@)?(\[[^\]]*\]|[^/:?#]+)/i.exec(byDefault) ?? [];
        if (host === undefined || host.includes("{{") || isLoopback(host)) continue;
        yield {
          file,
          path,
          message: `Credentials go to ${host} over plain HTTP, where the network can read them. Use https://.`,
        };
      }
    }
  },
};
