// Callers write globs too. The usual libraries compile them to regular expressions that can
// backtrack for minutes; this matcher takes at most pattern length times path length.

const MOST_ALTERNATIVES = 64;
const LONGEST_GLOB = 1024;
const ANY_RUN = Symbol("any run");

type Matcher<Item> = typeof ANY_RUN | ((item: Item) => boolean);

export class GlobError extends Error {}

export interface Glob {
  /** Whether a whole path, with `/` between its names, matches. */
  matches(path: string): boolean;
  /** Whether anything inside this folder could match. */
  reaches(folder: string): boolean;
}

export function isGlob(text: string): boolean {
  return /[*?[{]/.test(text);
}

/** Supports `*`, `?`, `**`, `[a-z]`, `[!a-z]` and `{a,b}`. A leading dot is not special. */
export function compileGlob(pattern: string): Glob {
  if (pattern.length > LONGEST_GLOB) {
    throw new GlobError(`The glob is over ${LONGEST_GLOB} characters. Use a shorter one.`);
  }
  const alternatives = expandBraces(pattern.normalize()).map((alternative) =>
    withoutRepeatedRuns(
      alternative
        .split("/")
        .filter((name) => name !== "" && name !== ".")
        .map(compileName),
    ),
  );
  return {
    matches(path) {
      const names = namesOf(path);
      return alternatives.some((steps) => matchSteps(steps, names));
    },
    reaches(folder) {
      const names = namesOf(folder);
      return alternatives.some((steps) => {
        for (const [index, name] of names.entries()) {
          const step = steps[index];
          if (step === ANY_RUN) return true;
          if (!step?.(name)) return false;
        }
        return steps.length > names.length;
      });
    },
  };
}

/** Each name as its characters. macOS may store an accent as two, where people type one. */
const namesOf = (path: string): string[][] =>
  path
    .normalize()
    .split("/")
    .map((name) => [...name]);

const withoutRepeatedRuns = <Item>(steps: Matcher<Item>[]): Matcher<Item>[] =>
  steps.filter((step, index) => step !== ANY_RUN || steps[index - 1] !== ANY_RUN);

function expandBraces(pattern: string): string[] {
  const done: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const group = /\{([^{}]*)\}/.exec(next);
    if (group) {
      const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
      pending.push(...(group[1] ?? "").split(",").map((choice) => before + choice + after));
    } else {
      done.push(next);
    }
    if (done.length + pending.length > MOST_ALTERNATIVES) {
      throw new GlobError(`The glob has over ${MOST_ALTERNATIVES} {a,b} alternatives. Use fewer.`);
    }
  }
  return done;
}

function compileName(name: string): Matcher<string[]> {
  if (name === "**") return ANY_RUN;
  const steps = withoutRepeatedRuns((name.match(/\[[^\]]+\]|./gsu) ?? []).map(compileCharacter));
  return (candidate) => matchSteps(steps, candidate);
}

function compileCharacter(token: string): Matcher<string> {
  if (token === "*") return ANY_RUN;
  if (token === "?") return () => true;
  if (token.length < 3) return (character) => character === token;
  const negated = token[1] === "!" || token[1] === "^";
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  const verdicts = new Map<string, boolean>();
  return (character) => {
    if (!verdicts.has(character))
      verdicts.set(
        character,
        ranges.some(([, from = "", to = from]) => from <= character && character <= to),
      );
    return negated !== verdicts.get(character);
  };
}

/** Wildcard matching that only ever returns to the latest wildcard. */
function matchSteps<Item>(steps: readonly Matcher<Item>[], items: readonly Item[]): boolean {
  let [stepIndex, itemIndex, runStep, runEnd] = [0, 0, -1, 0];
  while (itemIndex < items.length) {
    const step = steps[stepIndex];
    if (step === ANY_RUN) [runStep, runEnd] = [stepIndex++, itemIndex];
    else if (step?.(items[itemIndex] as Item)) [stepIndex, itemIndex] = [stepIndex + 1, itemIndex + 1];
    else if (runStep === -1) return false;
    else [stepIndex, itemIndex] = [runStep + 1, ++runEnd];
  }
  return stepIndex + (steps[stepIndex] === ANY_RUN ? 1 : 0) === steps.length;
}
