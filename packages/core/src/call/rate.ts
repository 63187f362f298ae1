const UNITS: readonly [names: string[], seconds: number][] = [
  [["s", "sec", "second", "seconds"], 1],
  [["m", "min", "minute", "minutes"], 60],
  [["h", "hour", "hours"], 3600],
  [["d", "day", "days"], 86_400],
];
const SECONDS = new Map(UNITS.flatMap(([names, seconds]) => names.map((name) => [name, seconds])));

export const RATE = new RegExp(`^([1-9]\\d{0,8}) ?/ ?([1-9]\\d*)? ?(${[...SECONDS.keys()].join("|")})$`);

const LONGEST_PERIOD_DAYS = 24;

export interface Rate {
  count: number;
  seconds: number;
}

/** Reads a rate such as `60/min` or `100/15m`. */
export function parseRate(rate: string): Rate {
  const [, count, periods = 1, unit = ""] = RATE.exec(rate) ?? [];
  return { count: Number(count), seconds: Number(periods) * (SECONDS.get(unit) ?? Number.NaN) };
}

/** What a text lacks to be a rate, in words that follow its key. */
export function rateFault(text: string): string | undefined {
  if (!RATE.test(text)) return "must be a count and a period, such as 10/s, 60/min or 100/15m";
  const isTooLong = parseRate(text).seconds > LONGEST_PERIOD_DAYS * 86_400;
  return isTooLong ? `must have a period of at most ${LONGEST_PERIOD_DAYS}d` : undefined;
}
