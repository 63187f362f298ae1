// PostgreSQL drops the offset of text that it reads as a type without a zone.
import { instantOf } from "../../instants.js";
import type { Param } from "../../session.js";

const [DATE, DATES, TIME, TIMES, TIMESTAMP, TIMESTAMPS] = [1082, 1182, 1083, 1183, 1114, 1115];
const CLOCKS = new Set([TIME, TIMES, TIMESTAMP, TIMESTAMPS]);

const TIME_WITH_OFFSET = /^T?(\d\d?):([0-5]\d)(:\d\d(?:\.\d+)?)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/;
/** Any other time that ends in a zone: by name, as in `13:00 Asia/Tokyo`, or after a date that is not ISO's. */
const ZONE_AFTER_TIME =
  /\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)? ?(?!(?:UTC|GMT|[+-]0+(?::00)?)$)([A-Z]{3,5}|[A-Z]\w+\/[\w/+-]+|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)$/i;
const LONGEST_TIME = 80;
const DAY_MINUTES = 24 * 60;

/** Whether it is, or holds, a time in another zone than UTC. */
export function namesZone(param: Param): boolean {
  if (Array.isArray(param)) return param.some(namesZone);
  return typeof param === "string" && param.length <= LONGEST_TIME && ZONE_AFTER_TIME.test(param);
}

function timeInUtc(text: string): string | undefined {
  const [, hour, minute, seconds = "", sign, hours, minutes = 0] = TIME_WITH_OFFSET.exec(text) ?? [];
  if (!sign || Number(hour) > 24 || Number(hours) > 15) return undefined;
  const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
  const clock = (Number(hour) * 60 + Number(minute) - offset + DAY_MINUTES) % DAY_MINUTES;
  return `${Math.floor(clock / 60)}:${String(clock % 60).padStart(2, "0")}${seconds}`;
}

function inUtc(param: Param, notes: string[]): Param {
  if (Array.isArray(param)) return param.map((item) => inUtc(item, notes));
  if (!namesZone(param)) return param;
  const instant = instantOf(param);
  const converted = instant ? `${instant.at(0)}Z` : timeInUtc(String(param));
  if (!converted && notes.length === 0)
    notes.push(`The zone of "${param}" was ignored, since its place has none. Send the time in UTC.`);
  return converted ?? param;
}

/** A type without a zone gets the time in UTC. A date stays as written, with a note where UTC's differs. */
export function placeInstants(params: readonly Param[], types: readonly number[], notes: string[]): Param[] {
  const ignored: string[] = [];
  const placed = params.map((param, index) => {
    const type = types[index] ?? 0;
    if (type === DATE || type === DATES) notes.push(...[param].flat().flatMap(noteOnDate).slice(0, 1));
    return CLOCKS.has(type) ? inUtc(param, ignored) : param;
  });
  notes.push(...ignored);
  return placed;
}

function noteOnDate(param: Param): string[] {
  const instant = instantOf(param);
  if (!instant) return [];
  const [written, utc] = [instant.text, instant.at(0)].map((text) => text.slice(0, "0000-00-00".length));
  return written === utc ? [] : [`${instant.text} was read as the date ${written}. In UTC it is on ${utc}.`];
}
