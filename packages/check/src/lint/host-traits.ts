// The ways in which a host can fall short of a manifest. hosts.ts says which host has which.

/** The name that a host makes of the server's and the tool's, and its greatest length. */
export interface FullName {
  pattern: string;
  longest: number;
}

export type Rename = (server: string, tool: string) => string;

/** What makes a host reject a tool. */
export interface Refusals {
  /** Matches a character that a tool's name may not hold. */
  badNameCharacter?: RegExp;
  longestName?: number;
  fullName?: FullName;
  /** Of two tools to which this gives one name, at most one is offered. */
  renames?: Rename;
  /** The part of the host that renames, where it is not the whole. */
  renamedBy?: string;
  propertyName?: RegExp;
  validHeaders?: true;
  noRootCombinator?: boolean;
  rootHasProperties?: true;
  arraysHaveItems?: true;
  plainChoices?: true;
  noItemsList?: true;
  /** It validates by draft-07, where `items` covers the members of `prefixItems` too. */
  misreadsTuples?: true;
  noDraft07Output?: true;
  mostTools?: number;
}

/** What a host cuts or misreads, while the tool still works. */
export interface Losses {
  longestDescription?: number;
  /** In characters, at four for a token. */
  longestResult?: number;
  longestCall?: string;
  /** In bytes, of what `strips` leaves. Past it, the schema's descriptions are dropped. */
  largestSchema?: number;
  shortensName?: FullName;
  /** Two tools to which this gives one name each get a hash after it. */
  hashesClashes?: Rename;
  /** Keywords that the model is not shown. */
  strips?: readonly string[];
  /** What has no plain type is shown as text. */
  assumesText?: true;
  flattensRoot?: true;
  closesRoot?: true;
  manglesRef?: true;
  cannotAsk?: true;
  noUnderscoreInServer?: true;
}
