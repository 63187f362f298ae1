import * as z from "zod";
import { fixed, flag, maxBytes, readAs, shorthand, sourceName, structure, text } from "../../spec/fields.js";
import type { Named } from "../../spec/source.js";

export const fileSchema = shorthand(
  "read",
  fixed({
    source: sourceName.optional(),
    read: text("The file to read.").optional(),
    list: text("The folder whose entries to list.").optional(),
    glob: text('A pattern of files to find, or with "search", of files to look in.').optional(),
    search: text("Literal text to find in files.").optional(),
    write: text("The file to write, atomically.").optional(),
    content: structure(
      "What to write. The file's extension says how values and data are encoded.",
    ).optional(),
    as: readAs.optional(),
    maxBytes: maxBytes.optional(),
  }),
).describe("Reads, lists, finds, searches or writes files.");

export const filesSourceSchema = fixed({
  type: z.literal("files").describe("A folder that nothing can reach out of."),
  root: text("The folder, relative to this file."),
  writable: flag("Allows writing.").optional(),
  deny: z.array(z.string()).describe("Globs to keep out of reach, besides .env* and .git.").optional(),
  maxBytes: maxBytes.optional(),
});

export type FileSpec = z.output<typeof fileSchema>;
export type FilesSourceSpec = z.output<typeof filesSourceSchema>;
export type FilesSource = Named<FilesSourceSpec>;
