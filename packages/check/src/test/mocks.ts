import { type Mocker, type MockSpec, sourceFactsOf, toolingOf } from "@mcpgen/core/actions";
import type { Effect, Interceptor, Runtime } from "@mcpgen/core/serving";
import { Interruption, shorten } from "@mcpgen/core/support";
import type { Miss } from "./result.js";

const LONGEST_EFFECT = 2000;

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
    const { mocker, isHarmless } = await toolingOf(effect);
    const mock = mocker && this.choose(mocker, effect, runtime);
    if (mock) {
      this.used.add(mock);
      return mocker.answer(mock, effect);
    }
    if (this.live || isHarmless(sourceFactsOf(effect, runtime))) return perform();
    const what = shorten(
      runtime.secrets.mask(mocker?.describe(effect, runtime) ?? effect.summary),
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
  private choose(mocker: Mocker<MockSpec>, effect: Effect, runtime: Runtime): MockSpec | undefined {
    const fits = this.mocks.map((mock) => mocker.fit(mock, effect, runtime) ?? -1);
    const best = this.mocks.filter((_, index) => fits[index] === Math.max(0, ...fits));
    return best.find((mock) => !this.used.has(mock)) ?? best.at(-1);
  }
}
