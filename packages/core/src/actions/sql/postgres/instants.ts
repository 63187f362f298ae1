// PostgreSQL drops the offset of text that it reads as a type without a zone.
import { hasOffset, instantOf } from "../instants.js";
import type { Param } from "../session.js";

const [DATE, DATES, TIME, TIMES, TIMESTAMP, TIMESTAMPS] = [1082, 1182, 1083, 1183, 1114, 1115];
const CLOCKS = new Set([TIME, TIMES, TIMESTAMP, TIMESTAMPS]);

function inUtc(param: Param): Param {
  if (Array.isArray(param)) return param.map(inUtc);
  const instant = instantOf(param);
  return instant ? `${instant.at(0)}Z` : param;
}

/** A type without a zone gets the time in UTC. A date stays as written, with a note where UTC's differs. */
export function placeInstants(params: readonly Param[], types: readonly number[], notes: string[]): Param[] {
  return params.map((param, index) => {
    const type = types[index] ?? 0;
    if (type === DATE || type === DATES) notes.push(...[param].flat().flatMap(noteOnDate).slice(0, 1));
    return CLOCKS.has(type) && hasOffset(param) ? inUtc(param) : param;
  });
}

function noteOnDate(param: Param): string[] {
  const instant = instantOf(param);
  if (!instant) return [];
  const [written, utc] = [instant.text, instant.at(0)].map((text) => text.slice(0, "0000-00-00".length));
  return written === utc ? [] : [`${instant.text} was read as the date ${written}. In UTC it is on ${utc}.`];
}
