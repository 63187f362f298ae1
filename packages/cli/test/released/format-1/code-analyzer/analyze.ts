import type { Handler } from "mcpgen";
import { statementsOf, type Token, tokenize } from "./statements.js";

interface Input {
  path: string;
  undocumented: boolean;
}

interface FunctionInfo {
  name: string;
  line: number;
  signature: string;
  exported: boolean;
  doc?: string;
}

/** The class whose members are being read. */
interface Owner {
  name: string;
  exported: boolean;
}

// These match a statement's tokens, each followed by a space.
const DECORATORS = /^(@ \S+ (\. \S+ )*(\(\) )?)*/;
const MODIFIERS =
  "(?:(?:export|default|declare|abstract|async|static|public|private|protected|override|readonly|get|set|\\*) )*";
const NAME = "(?<name>[\\p{ID_Continue}$#]+) ";
const CLASS = new RegExp(`^${MODIFIERS}class (?:(?!extends )${NAME})?`, "u");
const FUNCTION = new RegExp(`^${MODIFIERS}function (?:\\* )?(?:${NAME})?`, "u");
const METHOD = new RegExp(`^${MODIFIERS}${NAME}(?:\\? )?(?:< .*? > )?\\(\\) `, "u");
const ASSIGNED = new RegExp(
  `^${MODIFIERS}(?:(?:const|let|var) )?${NAME}(?:: .*? )?= (?:async )?(?:function |(?<arrow>(?:< .*? > )?\\S+ (?:: .*? )?=> ))`,
  "u",
);

/** The file is read through the manifest's source, so nothing outside its root is reachable. */
export const listFunctions: Handler<Input> = async ({ path, undocumented }, { sources }) => {
  const source = (await sources.files().read(path)).replace(/\r\n?/g, "\n");
  const functions = functionsIn(tokenize(source), source);
  return { functions: undocumented ? functions.filter(({ doc }) => doc === undefined) : functions };
};

function functionsIn(tokens: Token[], source: string, owner?: Owner): FunctionInfo[] {
  const found: FunctionInfo[] = [];
  let doc: string | undefined;
  for (const statement of statementsOf(tokens)) {
    doc ??= statement[0]?.doc;
    const outline = statement.map(({ text }) => `${text} `).join("");
    const bare = outline.replace(DECORATORS, "");
    // A decorator on a line of its own passes its doc comment on.
    if (bare === "") continue;
    const own = statement.slice(-countOf(bare));
    const exported = owner?.exported ?? bare.startsWith("export ");
    const classMatch = CLASS.exec(bare);
    const match = (owner ? METHOD : FUNCTION).exec(bare) ?? ASSIGNED.exec(bare);
    const name = (classMatch ?? match)?.groups?.name ?? "default";
    if (classMatch) {
      found.push(...functionsIn(own.at(-1)?.inside ?? [], source, { name, exported }));
    } else if (match) {
      const head = match.groups?.arrow
        ? own.slice(0, countOf(match[0]) - 1)
        : own.slice(0, /[^:] \{\} $/.test(bare) ? -1 : undefined);
      found.push({
        name: owner ? `${owner.name}.${name}` : name,
        line: source.slice(0, own[0]?.start).split("\n").length,
        signature: source
          .slice(head[0]?.start, head.at(-1)?.end)
          .replace(/\s+/g, " ")
          .replace(/^export (default )?/, ""),
        exported,
        doc: doc && textOfComment(doc),
      });
    }
    doc = undefined;
  }
  return found;
}

const countOf = (outline: string): number => outline.split(" ").length - 1;

function textOfComment(comment: string): string {
  const lines = comment.slice(3, -2).split("\n");
  return lines
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n")
    .trim();
}
