import { nameFilter, type Selection } from "@mcpgen/core/serving";
import { suggest } from "@mcpgen/core/support";
import { groupBy } from "../group-by.js";
import type { Listed } from "./list.js";

const READING_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY"];

export interface Filter extends Selection {
  tag?: readonly string[];
  readOnly?: boolean;
}

/** How many operations each tag has, the largest first. */
export function countTags(operations: readonly Listed[]): [tag: string, count: number][] {
  const used = operations.flatMap(({ tags }) => tags);
  return groupBy(used, String).map((uses) => [uses[0], uses.length]);
}

export function filterOperations(operations: readonly Listed[], filter: Filter): Listed[] {
  const { tag: wanted = [], readOnly } = filter;
  const hasTag = ({ tags }: Listed, tag: string): boolean =>
    tags.some((own) => own.toLowerCase() === tag.toLowerCase());
  const unknown = wanted.find((tag) => !operations.some((operation) => hasTag(operation, tag)));
  if (unknown !== undefined) {
    const known = countTags(operations).map(([tag]) => tag);
    throw new Error(
      `No operation has the tag "${unknown}". ${suggest(unknown, known, "None has a tag; use --only.")}`,
    );
  }
  const isSelected = nameFilter(filter);
  const kept = operations.filter(
    (operation) =>
      isSelected(operation.name) &&
      (wanted.length === 0 || wanted.some((tag) => hasTag(operation, tag))) &&
      (!readOnly || READING_METHODS.includes(operation.method)),
  );
  if (kept.length > 0 || operations.length === 0) return kept;
  const examples = operations.slice(0, 3).map(({ name }) => name);
  throw new Error(
    `The filters leave no operation. Globs match the names of tools, such as ${examples.join(", ")}.`,
  );
}
