// Splits source text into statements, far enough that comments, strings and nested code cannot mislead.

export interface Token {
  /** A bracket with all that it holds is one token: `()`, `[]` or `{}`. A literal is `""`. */
  text: string;
  start: number;
  end: number;
  startsLine: boolean;
  /** The doc comment just before it. */
  doc?: string;
  inside: Token[];
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const GAP = /\s+|\/\/.*|^#!.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const STRING = /"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
const TEMPLATE_TEXT = /(?:\\[\s\S]|\$(?!\{)|[^`\\$])*/y;
const WORD_OR_MARK = /[\p{ID_Continue}$#]+|=>|[\s\S]/uy;
/** After these, a slash starts a regular expression instead of dividing. */
const BEFORE_REGEX = /^([=,;:!?&|+*%~^-]|=>|return|typeof|case|of|in|)$/;

export function tokenize(source: string): Token[] {
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    at += text?.length ?? 0;
    return text;
  };
  const skipTemplate = (): void => {
    for (take(TEMPLATE_TEXT); source.startsWith("${", at); take(TEMPLATE_TEXT)) {
      at += 2;
      readUntil("}");
    }
    at += 1;
  };
  const readUntil = (closer?: string): Token[] => {
    const tokens: Token[] = [];
    for (;;) {
      const gaps: string[] = [];
      for (let gap = take(GAP); gap; gap = take(GAP)) gaps.push(gap);
      const start = at;
      const isLiteral = take(STRING) ?? (BEFORE_REGEX.test(tokens.at(-1)?.text ?? "") && take(REGEX));
      const text = isLiteral ? '""' : take(WORD_OR_MARK);
      if (text === undefined || text === closer) return tokens;
      if (text === "`") skipTemplate();
      const inner = Object.hasOwn(CLOSERS, text) ? CLOSERS[text] : undefined;
      const inside = inner ? readUntil(inner) : [];
      const doc = gaps.findLast((gap) => /^\/\*\*[^/]/.test(gap));
      tokens.push({
        text: text + (inner ?? ""),
        start,
        end: at,
        startsLine: gaps.join("").includes("\n"),
        doc,
        inside,
      });
    }
  };
  return readUntil();
}

/** A statement ends at a semicolon, or at a line break that neither side carries on over. */
export function statementsOf(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  let previous = ";";
  for (const token of tokens) {
    const carriesOn =
      /^([=,.:?&|<+*/-]|=>|extends|implements)$/.test(previous) ||
      /^([=,.:?&|>]|=>|\{\}|extends|implements)$/.test(token.text);
    const followsBody =
      previous === "{}" && /^[\w#@*]/.test(token.text) && !/^(as|satisfies|extends|from)$/.test(token.text);
    if (previous === ";" || followsBody || (token.startsLine && !carriesOn)) statements.push([]);
    if (token.text !== ";") statements.at(-1)?.push(token);
    previous = token.text;
  }
  return statements.filter((statement) => statement.length > 0);
}
