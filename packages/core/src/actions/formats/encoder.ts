// The contract between a rendered template and the encoder of one format.
import { Failure } from "../../support/failure.js";
import type { Format } from "./format.js";

export interface Target {
  format: Format | undefined;
  /** Otherwise it is a request's body, or a part of one. */
  isFile: boolean;
}

/** A value that has yet to be encoded for its place. */
export interface Slot {
  /** An integer beyond 2^53 is a LongInteger. */
  value: unknown;
  text: string;
  /** The placeholder as written. */
  source: string;
  /**
   * - `json`: the text is one JSON value already.
   * - `author`: it is the manifest's own, or a number that a helper wrote out, so it need not stay a string.
   * - `document`: it is a whole document in the target's format.
   */
  origin?: "json" | "author" | "document";
}

/** Text that is written as it is, or a value. Two texts never follow each other. */
export type Piece = string | Slot;

export interface Encoder {
  /** Longer text with values in it. */
  text(pieces: readonly Piece[], target: Target): string;
  /** A list or a mapping that is the whole content. Without this, it is JSON. */
  data?(value: object, target: Target): string;
}

export const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Whether a value is text that no format may read as a number or a keyword. */
export const staysText = ({ value, origin }: Slot): boolean =>
  typeof value === "string" && origin !== "json" && origin !== "author";

/** The author's text at this index, which is empty where a value or nothing stands. */
export function textAt(pieces: readonly Piece[], index: number): string {
  const piece = pieces[index];
  return typeof piece === "string" ? piece : "";
}

/** The author's text that comes right after this index, when any values in between are empty. */
export function textAfter(pieces: readonly Piece[], index: number): string {
  let next = index + 1;
  while (
    next < pieces.length &&
    textOfPiece(pieces[next] ?? "") === "" &&
    textOfPiece(pieces[index] ?? "") !== ""
  )
    next++;
  return textAt(pieces, next);
}

export const textOfPiece = (piece: Piece): string => (typeof piece === "string" ? piece : piece.text);

/** Quotes no value, since a part of one could be a part of a secret. */
export const misplaced = ({ source }: Slot, place: string, fix: string): Failure =>
  new Failure(`The value of ${source} cannot be written ${place}. ${fix}`);

export function refuseData(name: string): () => never {
  return () => {
    throw new Failure(
      `A list or a mapping cannot be written as ${name}. Write the content as text with placeholders in it, or use a .json, .yaml or .csv file.`,
    );
  };
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
