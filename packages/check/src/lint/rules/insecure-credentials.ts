import { own, valueAt } from "@mcpgen/core/support/values";
import { type Spot, within } from "../../works.js";
import { isAuthKey, isCredentialEntry, isLoopback, isSecretVariable } from "../credentials.js";
import type { Rule } from "../rule.js";
import type { Subject, TemplateUse } from "../subject.js";

type Address = Spot & { url: unknown };

function carriesCredential(use: TemplateUse, subject: Subject): boolean {
  if (isAuthKey(use) || isCredentialEntry(use) || use.path[2] === "auth") return true;
  if (use.path.at(-1) === "url" && /^http:\/\/[^/]*@/i.test(use.text)) return true;
  return use.mentions.some(
    ({ of, name, isCondition }) => of === "variable" && !isCondition && isSecretVariable(name, subject),
  );
}

function addressesOf(source: { name: string; definedIn: string } | undefined): Address[] {
  if (source === undefined) return [];
  const spot = { file: source.definedIn, path: ["sources", source.name] };
  return [["url"], ["auth", "oauth2", "tokenUrl"]].map((path) => ({
    ...within(spot, ...path),
    url: valueAt(source, path),
  }));
}

/** Where a template's value is sent. */
function destinationsOf({ file, path }: TemplateUse, subject: Subject): Address[] {
  if (path[0] === "sources")
    return addressesOf(subject.manifest.sources.find(({ name }) => name === path[1]));
  if (path[0] === "server") {
    const url = [...path.slice(0, 3), "url"];
    return path[2] === "introspection" ? [{ file, path: url, url: valueAt(subject.manifest, url) }] : [];
  }
  const at = path.indexOf("http", 2);
  if (at === -1 || path[at + 1] === "errors") return [];
  const action = { file, path: path.slice(0, at + 1) };
  const written = valueAt(subject.files.get(file)?.data, action.path);
  return [
    { ...within(action, "url"), url: own(written, "url") ?? written },
    ...addressesOf(subject.sourceAt(action)).slice(0, 1),
  ];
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
