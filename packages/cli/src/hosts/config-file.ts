import { constants, existsSync, readFileSync, readlinkSync, realpathSync } from "node:fs";
import { access, copyFile, mkdir, rm } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import {
  canonicalJson,
  codeOf,
  decodeText,
  type Fields,
  isFields,
  markedEncoding,
  messageOf,
  own,
  writeAtomically,
} from "@mcpgen/core/support";
import { CommandError } from "../exit.js";
import { json } from "./json.js";
import type { Location } from "./locations.js";
import type { Syntax } from "./syntax.js";
import { toml } from "./toml.js";

const BY_HAND = "or edit it by hand with what --print shows";

export const syntaxOf = ({ path }: Location): Syntax => (path.endsWith(".toml") ? toml : json);

/** Where a link leads, even to a file that is not there yet: a config kept among dotfiles stays linked. */
function targetOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return path;
  }
}

/** A host's config. Edits gather in memory until `save`. */
export class ConfigFile {
  readonly path: string;
  private readonly key: string;
  private readonly syntax: Syntax;
  private original = "";
  private mark = "";
  private text = "";
  private settings: Fields = {};

  constructor(location: Location) {
    this.path = location.path;
    this.key = location.key;
    this.syntax = syntaxOf(location);
    try {
      const bytes = readFileSync(this.path);
      this.mark = markedEncoding(bytes) === "utf-8" ? "\ufeff" : "";
      this.original = decodeText(bytes);
      this.text = this.original;
      this.settings = this.parse(this.text);
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw this.refusal("read", messageOf(error), "Fix the file");
    }
  }

  get servers(): Fields {
    return (own(this.settings, this.key) ?? {}) as Fields;
  }

  set(name: string, fields: Fields): void {
    const entry = { ...(own(this.servers, name) as Fields | undefined), ...fields };
    this.edit({ ...this.servers, [name]: entry }, () => this.syntax.set(this.text, this.key, name, fields));
  }

  remove(name: string): void {
    const { [name]: _, ...others } = this.servers;
    this.edit(others, () => this.syntax.remove(this.text, this.key, name));
  }

  /** Writes the edits, if there are any. `backup` is the copy of what was there. */
  async save(): Promise<{ changed: boolean; backup?: string }> {
    if (this.text === this.original) return { changed: false };
    const target = targetOf(this.path);
    const backup = existsSync(target) ? `${this.path}.mcpgen.bak` : undefined;
    try {
      await mkdir(dirname(target), { recursive: true });
      if (backup) {
        // A rename would replace even a file that its owner made read-only.
        await access(target, constants.W_OK);
        await rm(backup, { force: true });
        await copyFile(target, backup);
      }
      await writeAtomically(target, this.mark + this.text);
    } catch (error) {
      throw this.refusal("write", messageOf(error), "Check its permissions");
    }
    return { changed: true, backup };
  }

  private parse(text: string): Fields {
    const settings = this.syntax.parse(text);
    if (!isFields(settings)) throw new Error("it does not hold an object");
    if (!isFields(own(settings, this.key) ?? {})) throw new Error(`"${this.key}" is not an object`);
    return settings;
  }

  /** Takes an edit only when the result reads back as these servers, with every other setting as it was. */
  private edit(servers: Fields, change: () => string): void {
    const meaning = (settings: Fields): string =>
      canonicalJson(
        JSON.parse(
          JSON.stringify({ ...settings, [this.key]: own(settings, this.key) ?? {} }, (_, value: unknown) =>
            typeof value === "bigint" ? `${value}n` : value,
          ),
        ),
      );
    const wanted = meaning({ ...this.settings, [this.key]: servers });
    if (wanted === meaning(this.settings)) return;
    try {
      const text = change();
      const settings = this.parse(text);
      if (meaning(settings) !== wanted) throw new Error("The edit changed something else.");
      this.text = text;
      this.settings = settings;
    } catch {
      const cause = `"${this.key}" or a name in it is repeated, or is written as an inline table`;
      throw this.refusal("edit", cause, "Rewrite that part");
    }
  }

  private refusal(verb: string, cause: string, fix: string): CommandError {
    return new CommandError(
      `Cannot ${verb} ${this.path}: ${cause.replace(/\.$/, "")}. It is unchanged. ${fix}, ${BY_HAND}.`,
    );
  }
}
