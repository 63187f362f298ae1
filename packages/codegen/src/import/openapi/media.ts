import { essenceOf, type Fields, isJsonType } from "@mcpgen/core/support";
import { fieldsOf } from "../loose.js";

export const JSON_TYPE = "application/json";
export const MULTIPART_TYPE = "multipart/form-data";

export interface Media extends Fields {
  /** As written, with any parameters. */
  mediaType: string;
  essence: string;
}

/** The `content` of a body, response or parameter, plain JSON first and then other JSON. */
export function mediaOf({ content }: Fields): Media[] {
  const rank = ({ essence }: Media): number => (essence === JSON_TYPE ? 0 : isJsonType(essence) ? 1 : 2);
  return Object.entries(fieldsOf(content))
    .map(([mediaType, media]) => ({
      ...fieldsOf(media),
      mediaType: mediaType.trim(),
      essence: essenceOf(mediaType),
    }))
    .sort((a, b) => rank(a) - rank(b));
}

/** Whether it names one type, and not a range such as `image/*` or a list. */
export const isConcrete = (mediaType: string): boolean => /^[\w.+-]+\/[\w.+-]+ *(;[ -~]*)?$/.test(mediaType);
