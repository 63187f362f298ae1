export const MOST_LEVELS = 200;

/** How many values a value holds, and how deep they nest. Does not recurse, so any depth is safe. */
export function extentOf(root: unknown): { values: number; levels: number } {
  let [values, levels] = [1, 0];
  for (let level = isHolder(root) ? [root] : []; level.length > 0; levels++) {
    const next: object[] = [];
    for (const holder of level) {
      const members = Array.isArray(holder) ? holder : Object.values(holder);
      values += members.length;
      for (const member of members) if (isHolder(member)) next.push(member);
    }
    level = next;
  }
  return { values, levels };
}

const isHolder = (value: unknown): value is object => typeof value === "object" && value !== null;
