import * as z from "zod";
import { count, fixed, text } from "../../spec/fields.js";

export const meta = z.record(z.string(), z.unknown());

export const icons = z
  .array(
    fixed({
      src: text("The icon's URL, or a data: URI.").regex(/^(https?:\/\/|data:)\S/i, {
        error: "must be a URL or a data: URI, since the host fetches it and cannot see your files",
      }),
      mimeType: text("Its media type.").optional(),
      sizes: z.array(z.string()).describe('Its sizes, such as "48x48" or "any".').optional(),
      theme: z.enum(["light", "dark"]).describe("The background that it is drawn for.").optional(),
    }),
  )
  .describe("Icons for hosts to show.");

export const role = z.enum(["user", "assistant"]);

const common = {
  annotations: fixed({
    audience: z.array(role).describe("Whom the block is for.").optional(),
    priority: z.number().min(0).max(1).describe("How much it matters, from 0 to 1.").optional(),
    lastModified: text("When it last changed, in ISO 8601.").optional(),
  })
    .describe("Hints for the host.")
    .optional(),
  _meta: meta.describe("Metadata for the host.").optional(),
};

const file = text("A file that supplies the block's data.").optional();
const mimeType = text("The media type.").optional();
const media = { data: text("The bytes, in base64.").optional(), mimeType, file, ...common };
const kind = <Name extends string>(name: Name): z.ZodLiteral<Name> =>
  z.literal(name).describe("The kind of block.");

export const contentBlock = z.discriminatedUnion("type", [
  fixed({ type: kind("text"), text: text("The text.").optional(), file, ...common }),
  fixed({ type: kind("image"), ...media }),
  fixed({ type: kind("audio"), ...media }),
  fixed({
    type: kind("resource"),
    resource: fixed({
      uri: text("The resource's URI."),
      mimeType,
      text: text("Its text.").optional(),
      blob: text("Its bytes, in base64.").optional(),
    }).describe("The embedded resource."),
    file,
    ...common,
  }),
  fixed({
    type: kind("resource_link"),
    uri: text("The resource's URI."),
    name: text("Its name."),
    title: text("Its name for people.").optional(),
    description: text("What it holds.").optional(),
    mimeType,
    size: z
      .union([count("Bytes.", 0), z.string()])
      .describe("Its size in bytes.")
      .optional(),
    ...common,
  }),
]);

export type BlockSpec = z.output<typeof contentBlock>;
