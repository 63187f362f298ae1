import type { Variable } from "./draft.js";
import { claim, variableName } from "./names.js";

/** The manifest's `env`. Each name starts with the server's, so that two imports never share a secret. */
export class Variables {
  readonly declared: Record<string, Variable> = {};
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly server: string) {}

  /** Returns the name. The same `identity` gives the same variable. */
  declare(identity: string, words: string, variable: Variable): string {
    const prefix = variableName(this.server);
    const own = variableName(words).replace(/(^|_)TOKEN_TOKEN$/, "$1TOKEN");
    const name =
      this.names.get(identity) ?? claim(own.startsWith(`${prefix}_`) ? own : `${prefix}_${own}`, this.taken);
    this.names.set(identity, name);
    this.declared[name] ??= variable;
    return name;
  }
}
