import { percentEncode } from "../../support/percent-encode.js";
import type { Encoder } from "./encoder.js";

export const form: Encoder = {
  text: (pieces) =>
    pieces.map((piece) => (typeof piece === "string" ? piece : percentEncode(piece.text))).join(""),
};
