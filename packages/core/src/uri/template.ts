// RFC 6570 templates, parsed for matching as well as expansion. The SDK's UriTemplate neither
// decodes values nor matches query variables that are missing or reordered.

export interface UriVariable {
  name: string;
  /** `{/path*}` or `{?tag*}`: the value is a list. */
  explode: boolean;
  optional: boolean;
  /** What its input takes, where that is not one value. */
  shape?: Shape;
}

export type Shape = "list" | "mapping";
export type ShapeOf = (name: string) => Shape | undefined;

export interface PathVariable extends UriVariable {
  /** Written before the value, and between the items of a list. */
  prefix: string;
  separator: string;
  /** `{+x}` and `{#x}` may hold reserved characters such as `/`. */
  reserved: boolean;
}

/** One `key=…` of the query: a variable, or fixed text. */
export interface QueryEntry {
  key: string;
  value: UriVariable | string;
  /** What its expression writes before it, unless that is the `?` that opens the query. */
  mark?: string;
}

export interface UriTemplate {
  path: readonly (string | PathVariable)[];
  query: readonly QueryEntry[];
  variables: readonly UriVariable[];
}

export class UriTemplateError extends Error {}

const EXPRESSION = /\{([+#./;?&]?)([^{}]*)\}/g;

export function parseUriTemplate(text: string, shapeOf: ShapeOf = () => undefined): UriTemplate {
  if (text.includes("{{")) {
    throw new UriTemplateError("A URI template has single braces. Write {name}, not {{name}}.");
  }
  if (/[{}]/.test(text.replace(EXPRESSION, "")))
    throw new UriTemplateError("A brace is not matched. Write each variable as {name}.");
  if (!/^[a-z][a-z0-9+.-]*:/i.test(text))
    throw new UriTemplateError("A URI starts with a scheme. Write it like notes://{id}.");
  if (/\s/.test(text)) throw new UriTemplateError("A URI holds no spaces. Remove them, or write %20.");
  const queryStart = text.includes("{") ? text.search(/\{[?&]|\?/) : -1;
  const path = parsePath(queryStart === -1 ? text : text.slice(0, queryStart), shapeOf);
  const query = queryStart === -1 ? [] : parseQuery(text.slice(queryStart), shapeOf);
  const variables = [...path, ...query.map(({ value }) => value)].filter(
    (piece) => typeof piece !== "string",
  );
  const names = variables.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new UriTemplateError(`The variable "${repeated}" appears twice. Rename one.`);
  return { path, query, variables };
}

function parseVariables(list: string, optional: boolean, shapeOf: ShapeOf): UriVariable[] {
  return list.split(",").map((written) => {
    if (/:\d+$/.test(written)) {
      throw new UriTemplateError(
        `"${written}" keeps only the start of a value, which cannot be read back. Remove the length.`,
      );
    }
    const [, name, star] = /^(\w[\w.-]*)(\*?)$/.exec(written) ?? [];
    if (name === undefined)
      throw new UriTemplateError(`"${written}" is not a variable name. Use letters, digits and _.`);
    return { name, explode: star === "*", optional, shape: shapeOf(name) };
  });
}

function parsePath(text: string, shapeOf: ShapeOf): (string | PathVariable)[] {
  const pieces: (string | PathVariable)[] = [];
  let end = 0;
  for (const { 0: whole, 1: operator = "", 2: list = "", index } of text.matchAll(EXPRESSION)) {
    pieces.push(text.slice(end, index));
    end = index + whole.length;
    const reserved = operator === "+" || operator === "#";
    const repeats = operator !== "" && !reserved;
    for (const [position, variable] of parseVariables(list, repeats || operator === "#", shapeOf).entries()) {
      const isNamed = operator === ";" && !(variable.explode && variable.shape === "mapping");
      const lead = isNamed ? `;${variable.name}=` : operator.replace("+", "");
      const separator = repeats ? lead : ",";
      pieces.push({ ...variable, prefix: position === 0 ? lead : separator, separator, reserved });
    }
  }
  return [...pieces, text.slice(end)].filter((piece) => piece !== "");
}

function parseQuery(text: string, shapeOf: ShapeOf): QueryEntry[] {
  const piece = /\{[?&]([^}]*)\}|[?&]([^?&=#{]+)=(?:\{\+?(\w[^},]*)\}|([^&#{]*))/gy;
  const pieces = [...text.matchAll(piece)];
  if (pieces.map(([whole]) => whole).join("") !== text) {
    throw new UriTemplateError(
      "The query comes last, as {?a,b} or ?key={name}. Move or remove what follows it.",
    );
  }
  return pieces.flatMap(([whole, list, key = "", name, fixed = ""], index): QueryEntry[] => {
    const mark = index === 0 && whole.startsWith("{?") ? undefined : whole.charAt(1);
    if (list !== undefined)
      return parseVariables(list, true, shapeOf).map((value) => ({ key: value.name, value, mark }));
    return [{ key, value: (name !== undefined && parseVariables(name, false, shapeOf)[0]) || fixed }];
  });
}
