// Follows XML or HTML as it is written, to know where the next value would stand.

export type Region = "text" | "tag" | "attribute" | "comment" | "cdata" | "declaration" | "code";

const OPENING = /<!--|<!\[CDATA\[|<[!?]|<(?=[^\s=\d]|$)/g;
const IN_TAG = /["'>]/g;
const CODE_ELEMENTS = ["script", "style"];

export class Place {
  region: Region = "text";
  /** What has been written of the open tag, without the values of its attributes. */
  tag = "";
  /** What has been written of the open attribute's value. */
  value = "";
  /** What ends the region. */
  closer = "";
  /** The last three characters. */
  tail = "";
  /** The open script or style element. */
  element: string | undefined;

  constructor(private readonly isHtml: boolean) {}

  /** The name of the attribute whose value comes next. */
  get attribute(): string | undefined {
    return /([^\s=]+)\s*=\s*[^\s=]*$/.exec(this.tag.slice(-200))?.[1]?.toLowerCase();
  }

  pass(text: string): void {
    this.tail = (this.tail + text.slice(-3)).slice(-3);
    for (let at = 0; at < text.length; ) {
      if (this.region === "text") at = this.passText(text, at);
      else if (this.region === "tag") at = this.passTag(text, at);
      else at = this.passToCloser(text, at);
    }
  }

  private enter(region: Region, closer = ""): void {
    this.region = region;
    this.closer = closer;
  }

  private passText(text: string, from: number): number {
    const found = find(OPENING, text, from);
    if (!found) return text.length;
    const [mark] = found;
    if (mark === "<!--") this.enter("comment", "-->");
    else if (mark === "<![CDATA[" && !this.isHtml) this.enter("cdata", "]]>");
    else if (mark !== "<") this.enter("declaration", mark === "<?" && !this.isHtml ? "?>" : ">");
    else [this.region, this.tag] = ["tag", ""];
    return found.index + mark.length;
  }

  private passTag(text: string, from: number): number {
    const found = find(IN_TAG, text, from);
    this.tag += text.slice(from, found?.index);
    if (!found) return text.length;
    if (found[0] !== ">") {
      this.value = "";
      this.enter("attribute", found[0]);
      return found.index + 1;
    }
    const [name] = this.tag.toLowerCase().split(/\s/, 1);
    this.element = CODE_ELEMENTS.find((element) => element === name && !this.tag.endsWith("/"));
    if (this.element && this.isHtml) this.enter("code", `</${this.element}`);
    else this.enter("text");
    return found.index + 1;
  }

  private passToCloser(text: string, from: number): number {
    const { region, closer } = this;
    const end =
      region === "code"
        ? (find(new RegExp(closer, "gi"), text, from)?.index ?? -1)
        : text.indexOf(closer, from);
    if (region === "attribute") this.value += text.slice(from, end === -1 ? undefined : end);
    if (end === -1) return text.length;
    if (region === "attribute") this.tag += '"" ';
    this.enter(region === "attribute" ? "tag" : "text");
    return region === "code" ? end : end + closer.length;
  }
}

function find(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
