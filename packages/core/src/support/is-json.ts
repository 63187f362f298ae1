// Whether JSON.parse would take a text, told without building its data.
import { Byte } from "./json-bytes.js";

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;
/** In place of a position, where the text is no JSON. Nothing stands there, so every later test fails too. */
const FAULT = -1;

function afterSpace(text: string, start: number): number {
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    if (code !== Byte.Space && code !== Byte.LineFeed && code !== Byte.Return && code !== Byte.Tab) return at;
  }
}

function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return start !== FAULT && pattern.test(text) ? pattern.lastIndex : FAULT;
}

function afterString(text: string, start: number): number {
  if (text.charCodeAt(start) !== Byte.Quote) return FAULT;
  for (let at = start + 1; ; ) {
    const code = text.charCodeAt(at);
    if (code === Byte.Quote) return at + 1;
    if (!(code >= Byte.Space)) return FAULT;
    at = code === Byte.Backslash ? after(ESCAPE, text, at) : at + 1;
  }
}

function afterKey(text: string, start: number): number {
  const colon = afterSpace(text, afterString(text, afterSpace(text, start)));
  return text.charCodeAt(colon) === Byte.Colon ? colon + 1 : FAULT;
}

export function isJson(text: string): boolean {
  const closings: number[] = [];
  for (let at = 0; ; ) {
    at = afterSpace(text, closings.at(-1) === Byte.CloseObject ? afterKey(text, at) : at);
    const first = text.charCodeAt(at);
    if (first === Byte.OpenList || first === Byte.OpenObject) {
      closings.push(first === Byte.OpenList ? Byte.CloseList : Byte.CloseObject);
      at = afterSpace(text, at + 1);
      if (text.charCodeAt(at) !== closings.at(-1)) continue;
    } else {
      at = afterSpace(text, first === Byte.Quote ? afterString(text, at) : after(SCALAR, text, at));
    }
    for (; text.charCodeAt(at) === closings.at(-1); closings.pop()) at = afterSpace(text, at + 1);
    if (closings.length === 0) return at === text.length;
    if (text.charCodeAt(at++) !== Byte.Comma) return false;
  }
}
