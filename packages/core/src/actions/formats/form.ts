import { percentEncode } from "../http/styles.js";
import type { Encoder } from "./encoder.js";

export const form: Encoder = {
  text: (pieces) =>
    pieces.map((piece) => (typeof piece === "string" ? piece : percentEncode(piece.text))).join(""),
};
