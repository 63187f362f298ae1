import type { Fields } from "@mcpgen/core/support";

/** Edits one kind of config file as text, so that all the rest stays byte for byte. */
export interface Syntax {
  /** Throws an error that says what is wrong, and on which line. */
  parse(text: string): unknown;
  /** Sets these fields of a server's entry, which is created if need be. */
  set(text: string, key: string, name: string, fields: Fields): string;
  remove(text: string, key: string, name: string): string;
}

export const lineEndOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");
