import type { DefineCommand } from "../options.js";
import { diff } from "./diff.js";
import { lint } from "./lint.js";
import { schema } from "./schema.js";
import { test } from "./test.js";
import { validate } from "./validate.js";

export const CHECK_COMMANDS: readonly DefineCommand[] = [validate, lint, test, diff, schema];
