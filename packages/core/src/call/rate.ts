const UNITS: readonly [names: string[], seconds: number][] = [
  [["s", "sec", "second", "seconds"], 1],
  [["m", "min", "minute", "minutes"], 60],
  [["h", "hour", "hours"], 3600],
  [["d", "day", "days"], 86_400],
];
const SECONDS = new Map(UNITS.flatMap(([names, seconds]) => names.map((name) => [name, seconds])));

export const RATE = new RegExp(`^([1-9]\\d{0,8}) ?/ ?([1-9]\\d*)? ?(${[...SECONDS.keys()].join("|")})$`);

export interface Rate {
  count: number;
  seconds: number;
}

/** Reads a rate such as `60/min` or `100/15m`. */
export function parseRate(rate: string): Rate {
  const [, count, periods = 1, unit = ""] = RATE.exec(rate) ?? [];
  return { count: Number(count), seconds: Number(periods) * (SECONDS.get(unit) ?? Number.NaN) };
}
