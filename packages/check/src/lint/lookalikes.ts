// Other tools' placeholders, which mcpgen leaves as text: ${NAME}, $NAME, {name} and :name.

import { ALL, type Mention, type Range } from "@mcpgen/core/languages";
import type { Subject, TemplateUse } from "./subject.js";

export interface Lookalike extends Pick<Mention, "of" | "name"> {
  written: string;
  range: Range;
}

const LOOKALIKE =
  /(?<!\{)(\$?)\{(?:@?env[.:]|input\.)?([A-Za-z_][\w-]*)(?::-[^{}]*)?\}(?!\})|(?<![\w:$\\])[$:]([A-Za-z_]\w*)/g;
const SETTING_KEYS = /^(url|tokenUrl|publicUrl|headers|cookies|auth|root|path|env|store|stateKey)$/;

/** A URL, a header or a setting, where no other language's braces belong. */
function isSetting(use: TemplateUse, subject: Subject): boolean {
  const { path, text } = use;
  const part = subject.factsAt(use);
  const isAddressed = part && (path[0] === "sources" || part.endpoints.length > 0);
  const start = isAddressed ? part.path.length : Number(path[0] === "server");
  // A query parameter may hold GraphQL, unless it is nothing but the lookalike.
  return (
    start > 0 &&
    (SETTING_KEYS.test(String(path[start])) || (path[start] === "query" && /^\$?\{[^{}]*\}$/.test(text)))
  );
}

/** Elsewhere they may be GraphQL, a script or prose, so they count only when their name is otherwise unused. */
export function lookalikesIn(use: TemplateUse, subject: Subject): Lookalike[] {
  if (use.text.search(LOOKALIKE) === -1) return [];
  return [...use.text.matchAll(LOOKALIKE)].flatMap(({ 0: written, 1: dollar, 2: braced, 3: bare, index }) => {
    const name = braced ?? bare ?? "";
    const { inputs } = use.vocabulary;
    const isInput = inputs !== "any" && inputs.includes(name);
    const isDeclared = isInput || (subject.variable(name) !== undefined && !written.startsWith(":"));
    const isUnused = (): boolean => {
      const used = isInput ? subject.usedInputs(use) : subject.usedVariables();
      return !used.has(name) && !used.has(ALL);
    };
    const isMeant =
      braced !== undefined && isSetting(use, subject)
        ? isDeclared || dollar === "$"
        : isDeclared && isUnused();
    if (!isMeant) return [];
    return {
      of: isInput ? "input" : "variable",
      name,
      written,
      range: [index, index + written.length],
    } as const;
  });
}
