// YAML is parsed with a word in the place of each value, so that the parser says where each one stands.
import { randomUUID } from "node:crypto";
import { Document, isCollection, isScalar, parseAllDocuments, Scalar, visit } from "yaml";
import { Failure } from "../../support/failure.js";
import { exactAt, isHolder, LongInteger } from "../../support/long-integers.js";
import { writeJson } from "../../support/write-json.js";
import { offsetBeyondHeap } from "../../yaml/memory.js";
import {
  type Encoder,
  misplaced,
  type Piece,
  type Slot,
  staysText,
  type Target,
  textAt,
  textOfPiece,
} from "./encoder.js";
import { isKeyword, rewrite, type StandIns, UNPRINTABLE, withEscapes } from "./yaml-scalars.js";

/** What is no structure anywhere. */
const WORD = /^(\w[\w./-]*)?$/;
/** No caller can guess it. It starts with a letter that no backslash may precede. */
const STAND_IN = `q${randomUUID().slice(0, 8)}`;
const STAND_INS = new RegExp(`${STAND_IN}(\\d+)q`, "g");

function standInsFor(pieces: readonly Piece[]): StandIns {
  const slotAt = (index: string | undefined): Slot => pieces[Number(index)] as Slot;
  return {
    slotsIn: (text) => [...text.matchAll(STAND_INS)].map(([, index]) => slotAt(index)),
    fill: (text, encode = textOfPiece) =>
      text.replace(STAND_INS, (_, index: string, at: number) =>
        encode(slotAt(index), text.slice(Math.max(0, at - 200), at)),
      ),
  };
}

/** A reader fails on a key that comes twice, or lets the later one win. */
function refuseRepeatedKeys(document: Document, { slotsIn, fill }: StandIns): void {
  visit(document, {
    Map(_, { items }) {
      const keys = new Map<string, Slot | undefined>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        const [name, [slot]] = [fill(key.source ?? ""), slotsIn(key.source ?? "")];
        const culprit = keys.has(name) && (slot ?? keys.get(name));
        if (culprit)
          throw misplaced(culprit, "as a key, since the mapping has that key already", "Send another.");
        if (slot && JSON.stringify(name).length > 1000)
          throw misplaced(slot, "as a key of that length", "Send a shorter one.");
        keys.set(name, slot);
      }
    },
  });
}

/** Outside scalars: in a comment, an anchor or a tag. */
function between(text: string, { fill }: StandIns): string {
  if (!text.includes(STAND_IN)) return text;
  return text.replace(/[^\n]+/g, (line) => {
    const start = line.search(/(^|\s)#/);
    const [before, comment] = start === -1 ? [line, ""] : [line.slice(0, start), line.slice(start)];
    const name = (slot: Slot): string => {
      if (WORD.test(slot.text)) return slot.text;
      throw misplaced(slot, "in a YAML anchor or tag", "Send only letters and digits.");
    };
    const oneLine = ({ text }: Slot): string =>
      text.replace(new RegExp(`\n|${UNPRINTABLE.source}`, "gu"), " ");
    return fill(before, name) + fill(comment, oneLine);
  });
}

function text(pieces: readonly Piece[]): string {
  const slots = pieces.filter((piece) => typeof piece !== "string");
  const isBlankLine = (index: number): boolean =>
    /(^|\n)$/.test(textAt(pieces, index - 1).slice(-1)) && /^\r?\n/.test(textAt(pieces, index + 1));
  const outline = pieces
    .map((piece, index) => {
      if (typeof piece === "string") return piece;
      return piece.text === "" && typeof pieces[index - 1] !== "object" && isBlankLine(index)
        ? ""
        : `${STAND_IN}${index}q`;
    })
    .join("");
  if (!outline.includes(STAND_IN)) return outline;
  if (offsetBeyondHeap(outline) !== undefined)
    throw new Failure("The YAML is too large for this server's memory. Write less, or write it as data.");
  const standIns = standInsFor(pieces);
  const documents = parseAllDocuments(outline, { uniqueKeys: false, prettyErrors: false });
  const [fault] = documents.flatMap(({ errors }) => errors);
  if (fault) {
    const doubtful = slots.find(({ text, origin }) => origin !== "author" && !WORD.test(text));
    if (!doubtful) return pieces.map(textOfPiece).join("");
    const line = outline.slice(0, fault.pos[0]).split("\n").length;
    throw misplaced(
      doubtful,
      `safely, since line ${line} of the content is not YAML when each placeholder is one value`,
      'Put each after "key: " or "- ", and repeat lines with {{#each}}.',
    );
  }
  let [output, done] = ["", 0];
  for (const document of documents) {
    refuseRepeatedKeys(document, standIns);
    visit(document, {
      Scalar(role, scalar, path) {
        const [start = 0, end = 0] = scalar.range ?? [];
        if (!scalar.source?.includes(STAND_IN)) return;
        const [slot] = standIns.slotsIn(scalar.source);
        if (
          slot &&
          scalar === document.contents &&
          scalar.type === "PLAIN" &&
          staysText(slot) &&
          /[:\n]/.test(slot.text)
        )
          throw misplaced(
            slot,
            "as a YAML document inside longer text",
            'Make it the whole content, or put it after "key: ".',
          );
        const isInFlow = path.some((node) => isCollection(node) && node.flow);
        const written = rewrite(scalar, outline.slice(start, end), isInFlow, standIns);
        output += between(outline.slice(done, start), standIns);
        // What is left to fill is a comment on the first line of a block.
        output += role === "key" && written === "" ? '""' : between(written, standIns);
        done = end;
      },
    });
  }
  return output + between(outline.slice(done), standIns);
}

function withBigInts(value: unknown): unknown {
  if (value instanceof LongInteger) return BigInt(String(value));
  if (Array.isArray(value)) return value.map((_, index) => withBigInts(exactAt(value, index)));
  if (!isHolder(value) || typeof value.toJSON === "function") return value;
  return new Map(Object.keys(value).map((key) => [key, withBigInts(exactAt(value, key))]));
}

/** JSON is YAML too, which serves a body that no person reads. */
function data(value: object, { isFile }: Target): string {
  const json = writeJson(value);
  if (!isFile || offsetBeyondHeap(json) !== undefined) return withEscapes(json);
  const document = new Document(withBigInts(value), { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(_, scalar) {
      const { value: text } = scalar;
      if (
        typeof text === "string" &&
        (UNPRINTABLE.test(text) || /^\s|\t|\s\n|[^\S\n]$/.test(text) || isKeyword(text))
      )
        scalar.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return withEscapes(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }));
}

export const yaml: Encoder = { text, data };
