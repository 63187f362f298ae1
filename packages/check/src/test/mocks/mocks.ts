import type { Effect, Interceptor, Runtime } from "@mcpgen/core/call/call";
import type { MockSpec } from "@mcpgen/core/manifest/schema/tests";
import { Interruption } from "@mcpgen/core/support/failure";
import { shorten } from "@mcpgen/core/support/words";
import type { Miss } from "../result.js";
import { commandMocks } from "./command.js";
import { httpMocks } from "./http.js";
import type { MockKind } from "./kind.js";
import { mcpMocks } from "./mcp.js";
import { sqlMocks } from "./sql.js";

/** By the action whose effects they answer. */
const KINDS: Readonly<Record<string, MockKind>> = {
  http: httpMocks,
  sql: sqlMocks,
  command: commandMocks,
  mcp: mcpMocks,
};

const LONGEST_EFFECT = 2000;

/** Files and SQLite are scratch copies, and what a handler does through its sources comes by here again. */
function isHarmless({ action, source }: Effect, { sources }: Runtime): boolean {
  if (action === "file" || action === "handler") return true;
  return sources.some(({ name, type }) => name === source && type === "sqlite");
}

/** One test's mocks, standing between the server and the outside. */
export class Mocks {
  /** The first effect that had no mock, which ended the call. */
  refused: Miss | undefined;
  private readonly used = new Set<MockSpec>();

  constructor(
    private readonly mocks: readonly MockSpec[],
    private readonly live: boolean,
  ) {}

  readonly intercept: Interceptor = async (effect, perform, { runtime }) => {
    const kind = KINDS[effect.action];
    const mock = kind && this.choose(kind, effect, runtime);
    if (mock) {
      this.used.add(mock);
      return kind.answer(mock, effect);
    }
    if (this.live || isHarmless(effect, runtime)) return perform();
    const what = shorten(
      runtime.secrets.mask(kind?.describe(effect, runtime) ?? effect.summary),
      LONGEST_EFFECT,
    );
    this.refused ??= {
      path: ["mock"],
      message: `No mock fits this, so it was not run. Add or fix one, or use --live.\n${what}`,
    };
    throw new Interruption("There is no mock.");
  };

  unused(): Miss[] {
    const message = "Nothing used this mock. Fix it, or remove it.";
    return this.mocks.flatMap((mock, index) =>
      this.used.has(mock) ? [] : { path: ["mock", index], message },
    );
  }

  /** Of the mocks that say the most about the effect, each answers once in order, and the last from then on. */
  private choose(kind: MockKind, effect: Effect, runtime: Runtime): MockSpec | undefined {
    const fits = this.mocks.map((mock) => kind.fit(mock, effect, runtime) ?? -1);
    const best = this.mocks.filter((_, index) => fits[index] === Math.max(0, ...fits));
    return best.find((mock) => !this.used.has(mock)) ?? best.at(-1);
  }
}
