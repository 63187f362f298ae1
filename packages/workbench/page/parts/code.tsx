import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { formatJson, JSON_TOKEN } from "../format.js";

/** Longer JSON is indented but not coloured, which would take too many elements. */
const LONGEST_COLOURED = 40_000;

function coloured(json: string): ComponentChildren[] {
  let at = 0;
  const pieces = [...json.matchAll(JSON_TOKEN)].flatMap(({ 0: token, index }) => {
    if (/^[{}[\],:]/.test(token)) return [];
    const gap = json.slice(at, index);
    at = index + token.length;
    const role = json[at] === ":" ? "key" : token.startsWith('"') ? "string" : "literal";
    return [
      gap,
      <span key={index} class={role}>
        {token}
      </span>,
    ];
  });
  return [...pieces, json.slice(at)];
}

/** Text as it is, or JSON laid out. */
export function Code({ text }: { text: string }): JSX.Element {
  const content = useMemo(() => {
    const json = /^\s*[{[]/.test(text) ? formatJson(text) : undefined;
    if (json === undefined) return text;
    // A short list of plain values, such as an argv, reads best on one line.
    const isShortList = text.length < 100 && /^\[[^{[]*\]$/.test(text);
    const shown = isShortList ? json.replace(/,\n */g, ", ").replace(/\n */g, "") : json;
    return shown.length > LONGEST_COLOURED ? shown : coloured(shown);
  }, [text]);
  return <pre class="code">{content}</pre>;
}
