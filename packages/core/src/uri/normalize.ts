/** The escapes of one character that has no role in a URI, or any other escape. */
const ESCAPE =
  /(%(?:2[02]|3[CE]|5[CE]|60|7[B-D])|%[CD][\dA-F]%[89AB][\dA-F]|%E[\dA-F](?:%[89AB][\dA-F]){2}|%F[0-4](?:%[89AB][\dA-F]){3})|%[\dA-F]{2}/gi;

function readable(written: string, character: string | undefined): string {
  try {
    return character ? decodeURIComponent(character) : written.toUpperCase();
  } catch {
    return written;
  }
}

/**
 * One spelling for texts that clients take for the same, such as `café`, `caf%C3%A9` and `caf%c3%a9`.
 * Escapes of `%` and of the marks that can separate variables stay, so a value is still decoded once.
 */
export const normalizeEscapes = (text: string): string =>
  text.includes("%") ? text.replace(ESCAPE, readable) : text;

export const normalizeUri = (uri: string): string =>
  normalizeEscapes(uri).replace(/^[a-z][a-z\d+.-]*:/i, (scheme) => scheme.toLowerCase());

/** The normalized forms of a fixed URI: as written, and as a client's URL parser rewrites it. */
export const spellingsOf = (uri: string): string[] =>
  [uri, ...(URL.canParse(uri) ? [new URL(uri).href] : [])].map(normalizeUri);
