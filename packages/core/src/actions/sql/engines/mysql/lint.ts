import { urlLint } from "../../url-doubts.js";
import { readMysqlUrl } from "./url.js";

export const sourceLint = urlLint(readMysqlUrl);
