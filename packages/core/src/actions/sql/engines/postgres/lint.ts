import { urlLint } from "../../url-doubts.js";
import { readPostgresUrl } from "./url.js";

export const sourceLint = urlLint(readPostgresUrl);
