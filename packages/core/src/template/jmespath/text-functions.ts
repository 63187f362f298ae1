// JMESPath's text functions, where the library departs from the specification. They count code points.

const WHITE_SPACE = /\p{White_Space}|\ufeff/u;

function wholeNumber(value: number, least = 0): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`Invalid value: expected a whole number${least === 0 ? " of 0 or more" : ""}.`);
}

function find(method: "indexOf" | "lastIndexOf") {
  return (text: string, part: string, start = 0, end = text.length): number | null => {
    for (const bound of [start, end]) wholeNumber(bound, Number.NEGATIVE_INFINITY);
    const characters = [...text];
    const range = characters.slice(start, end).join("");
    const at = part === "" ? -1 : range[method](part);
    return at === -1 ? null : characters.slice(0, start).length + [...range.slice(0, at)].length;
  };
}

function padding(text: string, width: number, pad = " "): string {
  if ([...pad].length > 1) throw new Error("Invalid value: the padding must be one character.");
  return (pad || " ").repeat(Math.max(0, wholeNumber(width) - [...text].length));
}

function split(text: string, separator: string, count?: number): string[] {
  if (count !== undefined) wholeNumber(count);
  const pieces = separator === "" ? [...text] : text.split(separator);
  if (count === undefined || count >= pieces.length - 1) return pieces;
  return [...pieces.slice(0, count), pieces.slice(count).join(separator)];
}

function trim(sides: { left?: true; right?: true }) {
  return (text: string, unwanted = ""): string => {
    const set = new Set(unwanted);
    const stays = (character: string): boolean =>
      unwanted === "" ? !WHITE_SPACE.test(character) : !set.has(character);
    const characters = [...text];
    const first = characters.findIndex(stays);
    if (first === -1) return "";
    const end = sides.right ? characters.findLastIndex(stays) + 1 : undefined;
    return characters.slice(sides.left ? first : 0, end).join("");
  };
}

export const TEXT_FUNCTIONS = {
  find_first: find("indexOf"),
  find_last: find("lastIndexOf"),
  pad_left: (text: string, width: number, pad?: string) => padding(text, width, pad) + text,
  pad_right: (text: string, width: number, pad?: string) => text + padding(text, width, pad),
  replace: (text: string, old: string, by: string, count?: number) => split(text, old, count).join(by),
  split,
  trim: trim({ left: true, right: true }),
  trim_left: trim({ left: true }),
  trim_right: trim({ right: true }),
};
