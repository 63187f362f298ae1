// A parameter without a type is text wherever its place suggests no other, and then 9 > 100. So a number or boolean
// gets the type of the same literal, except where the server would refuse that, as beside a text column.
import { codeOf, own } from "../../../../support/values.js";
import type { Param, Statement } from "../../session.js";

const [OPEN, BOOL, INT8, INT2, INT4, FLOAT4, NUMERIC] = [0, 16, 20, 21, 23, 700, 1700];
const MOST_REMEMBERED = 256;
/** The SQLSTATE codes that a parameter's type can cause when a statement is parsed. */
const MISMATCH = /^(42(804|809|846|883|725|P08|P18)|22...)$/;
/** A parameter's number, between the signs that show it to be a whole expression, where it has them. */
const PARAMETER = /((?:[(,=]|\bselect)\s*)?\$(\d+)(?=(\s*(?:[,);\w]|$))?)/gi;

/** The placeholders, by origin, whose type is left to the server. */
type Open = ReadonlySet<number | undefined>;
type Probe = (types: number[]) => Promise<number[]>;

export const isMismatch = (error: unknown): boolean => MISMATCH.test(codeOf(error) ?? "");

function literalType(param: Param): number {
  if (typeof param !== "number") return typeof param === "boolean" ? BOOL : OPEN;
  if (!Number.isInteger(param) || Math.abs(param) >= 2 ** 63) return NUMERIC;
  return param === (param | 0) ? INT4 : INT8;
}

const typesOf = ({ params, origins }: Statement, open: Open): number[] =>
  params.map((param, index) => (open.has(origins?.[index]) ? OPEN : literalType(param)));

/** Alike for lists of any length. */
function keyOf({ sql, params, origins }: Statement): string {
  const kinds = new Set(params.map((param, index) => `${origins?.[index]}:${literalType(param)}`));
  return `${[...kinds].join()} ${sql.replace(/\$\d+(?:, \$\d+)*/g, "$")}`;
}

/** What one source's connections have learned about its statements. */
export class ParamTypes {
  private readonly learned = new Map<string, Open>();

  /** Undefined when they have yet to be learned. */
  of(statement: Statement): number[] | undefined {
    if (!statement.params.some(literalType)) return [];
    const open = this.learned.get(keyOf(statement));
    return open && typesOf(statement, open);
  }

  async learn(statement: Statement, writes: boolean, probe: Probe): Promise<number[]> {
    const open = await new Search(statement, probe).run(writes);
    if (this.learned.size >= MOST_REMEMBERED) this.learned.clear();
    this.learned.set(keyOf(statement), open);
    return typesOf(statement, open);
  }

  forget(statement: Statement): void {
    this.learned.delete(keyOf(statement));
  }
}

/** Finds the fewest placeholders to leave open. With all of them open, the server decides every type. */
class Search {
  private readonly open = new Set<number | undefined>();
  /** Where each number and boolean stands in the SQL. */
  private readonly spots;
  private mismatch: unknown;

  constructor(
    private readonly statement: Statement,
    private readonly probe: Probe,
  ) {
    const { sql, params, origins } = statement;
    this.spots = [...sql.matchAll(PARAMETER)].flatMap((found) => {
      const index = Number(found[2]) - 1;
      const type = literalType(params[index] ?? null);
      const isAlone = found[1] !== undefined && found[3] !== undefined;
      return type === OPEN ? [] : { index, type, isAlone, origin: origins?.[index], offset: found.index };
    });
  }

  async run(writes: boolean): Promise<Open> {
    await this.openFractions(writes);
    const opened: (number | undefined)[] = [];
    while (!(await this.attempt(this.open))) {
      const position = Number(own(this.mismatch, "position") ?? 0);
      const [nearest] = this.spots
        .filter(({ origin }) => !this.open.has(origin))
        .sort((a, b) => Math.abs(a.offset - position) - Math.abs(b.offset - position));
      if (!nearest) throw this.mismatch;
      this.open.add(nearest.origin);
      opened.push(nearest.origin);
    }
    // Only the last is sure to have been needed.
    for (const origin of opened.slice(0, -1)) {
      this.open.delete(origin);
      if (!(await this.attempt(this.open))) this.open.add(origin);
    }
    return this.open;
  }

  /** As a literal, 0.1 would not equal a `real` column's 0.1, and an integer column would store 1.5 as 2. */
  private async openFractions(writes: boolean): Promise<void> {
    const fractions = this.spots.filter(({ type }) => type === NUMERIC);
    if (fractions.length === 0) return;
    const expected =
      (await this.attempt(new Set(this.statement.origins))) ??
      (await this.attempt(new Set(fractions.map(({ origin }) => origin))));
    for (const { index, origin, isAlone } of fractions) {
      const type = expected?.[index] ?? OPEN;
      if (type === FLOAT4 || (writes && isAlone && [INT2, INT4, INT8].includes(type))) this.open.add(origin);
    }
  }

  private async attempt(open: Open): Promise<number[] | undefined> {
    try {
      return await this.probe(typesOf(this.statement, open));
    } catch (error) {
      if (!isMismatch(error)) throw error;
      this.mismatch = error;
      return undefined;
    }
  }
}
