// What every transport refuses.
import { extentOf, MOST_LEVELS } from "../json-schema/extent.js";
import { formatBytes, MEGABYTE } from "../support/units.js";

export const MOST_MESSAGE_BYTES = 4 * MEGABYTE;

export const TOO_LARGE = `The message is over the limit of ${formatBytes(MOST_MESSAGE_BYTES)}. Send less at once.`;
export const TOO_DEEP = `The message is nested more than ${MOST_LEVELS} levels deep. Flatten it.`;

/** Validators recurse, and a stack overflow is a slow way to say no. */
export const isTooDeep = (message: unknown): boolean => extentOf(message).levels > MOST_LEVELS;
