const RESERVED =
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof undefined var void while with yield";

function wordsOf(name: string): string[] {
  const spaced = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z\d])([A-Z])/g, "$1 $2");
  return (
    spaced
      .slice(0, 100)
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? ["unnamed"]
  );
}

export const kebabCase = (name: string): string => wordsOf(name).join("-");

export const pascalCase = (name: string): string =>
  wordsOf(name)
    .map((word) => word.replace(/^./, (first) => first.toUpperCase()))
    .join("")
    .replace(/^\d/, "_$&");

export const camelCase = (name: string): string =>
  pascalCase(name).replace(/^./, (first) => first.toLowerCase());

/** Hands out names that differ from each other and from those that are taken. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: readonly string[] = []) {
    this.taken = new Set(taken);
  }

  static identifiers(...taken: string[]): Names {
    return new Names([...RESERVED.split(" "), ...taken]);
  }

  /** Windows has no file of a device's name, whatever its extension. */
  static files(): Names {
    const ports = [..."123456789"].flatMap((digit) => [`com${digit}`, `lpt${digit}`]);
    return new Names(["con", "prn", "aux", "nul", ...ports]);
  }

  /** The wanted name, else that with `suffix`, else that with a number too. */
  claim(wanted: string, suffix = ""): string {
    let name = this.taken.has(wanted) ? wanted + suffix : wanted;
    for (let count = 2; this.taken.has(name); count += 1) name = `${wanted}${suffix}${count}`;
    this.taken.add(name);
    return name;
  }
}
