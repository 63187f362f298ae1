import { Failure } from "../support/failure.js";
import { isFields } from "../support/values.js";
import { suggest } from "../support/words.js";

/** Refuses a key that would do nothing. `meant` maps other libraries' names to ours. */
export function checkOptions(
  method: string,
  options: object | undefined,
  known: readonly string[],
  meant: ReadonlyMap<string, string> = new Map(),
): void {
  for (const [key, value] of Object.entries(options ?? {})) {
    if (known.includes(key) || value === undefined) continue;
    throw new Failure(
      `${method}() has no option "${key}". ${meant.get(key) ?? suggest(key, known, "It takes none.")}`,
    );
  }
}

/** For a method that takes `count` arguments and no options. What `map` passes after an item is none. */
export function withoutOptions<Args extends unknown[], Result>(
  method: string,
  count: number,
  run: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const extra = args[count];
    if (isFields(extra)) checkOptions(method, extra, []);
    return run(...args);
  };
}
