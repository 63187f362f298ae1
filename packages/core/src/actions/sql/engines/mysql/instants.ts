// MariaDB drops the offset or Z of a time that it reads, or refuses it. So the time is sent in the zone of its place.
import { type Instant, instantOf } from "../../instants.js";
import type { Param, Statement } from "../../session.js";
import { type Prober, TimePlaces, type Zone } from "./time-places.js";

/** CONVERT_TZ does nothing outside these years. */
const [FIRST_YEAR, LAST_YEAR] = ["1972", "2036"];

/** The instants among one statement's parameters. */
export class Instants {
  readonly params: Param[];
  readonly notes: string[] = [];
  /** Those that are sent as they were written, by index. */
  private readonly asText = new Map<number, Instant>();

  private constructor(
    private readonly statement: Statement,
    private readonly prober: Prober,
  ) {
    this.params = [...statement.params];
  }

  static async place(statement: Statement, prober: Prober): Promise<Instants> {
    const instants = new Instants(statement, prober);
    const places = new TimePlaces(statement, prober);
    const byOrigin = new Map<number | undefined, Zone | undefined>();
    const zones = new Map<number, Zone>();
    for (const [index, param] of statement.params.entries()) {
      const instant = instantOf(param);
      if (!instant) continue;
      instants.asText.set(index, instant);
      const origin = statement.origins?.[index];
      if (!byOrigin.has(origin)) byOrigin.set(origin, await places.zoneOf(index));
      const zone = byOrigin.get(origin);
      if (zone) zones.set(index, zone);
    }
    await instants.convert(zones);
    return instants;
  }

  get hasText(): boolean {
    return this.asText.size > 0;
  }

  /**
   * Converts those that the server complained of, as it does of a routine's argument. False if there are none.
   * One whose text stands in two places is left, since either could be a text column.
   */
  async mend(complaints: readonly string[]): Promise<boolean> {
    const ofTimes = complaints.filter((message) =>
      /(date|time)\w* value: '(?!.* for function)/i.test(message),
    );
    const zones = new Map<number, Zone>();
    const origins = new Map<string, Set<number | undefined>>();
    for (const [index, { text }] of this.asText)
      origins.set(text, (origins.get(text) ?? new Set()).add(this.statement.origins?.[index]));
    for (const [index, { text }] of this.asText) {
      const isNamed = ofTimes.some((message) => message.includes(`'${text}'`));
      if (isNamed && origins.get(text)?.size === 1) zones.set(index, "unknown");
    }
    await this.convert(zones);
    return zones.size > 0;
  }

  private async convert(zones: ReadonlyMap<number, Zone>): Promise<void> {
    const instant = (index: number): Instant => this.asText.get(index) as Instant;
    const local = [...zones].filter(([, zone]) => zone !== "utc").map(([index]) => index);
    const offsets = await this.sessionOffsets(local.map(instant));
    const offsetOf = new Map(local.map((index, position) => [index, offsets[position] ?? 0]));
    for (const [index, zone] of zones) {
      const offset = offsetOf.get(index) ?? 0;
      const text = instant(index).at(zone === "session" ? offset : 0);
      if (zone === "unknown" && offset !== 0 && this.notes.length === 0)
        this.notes.push(
          `A time was given to the database in UTC, as ${text}, but its TIMESTAMP columns and now() are ${Math.abs(offset)} minutes ${offset > 0 ? "ahead of" : "behind"} UTC.`,
        );
      this.params[index] = text;
      this.asText.delete(index);
    }
  }

  /** The session's offset, in minutes, at each instant. */
  private async sessionOffsets(instants: readonly Instant[]): Promise<number[]> {
    if (instants.length === 0) return [];
    const offsets = instants.map((instant) => {
      const utc = instant.at(0).replace(/^\d+/, (year) => [FIRST_YEAR, year, LAST_YEAR].sort()[1] as string);
      return `ifnull(timestampdiff(minute, '${utc}', convert_tz('${utc}', '+00:00', @@time_zone)), 0)`;
    });
    return String(await this.prober.query(`select concat_ws(',', ${offsets.join(", ")})`))
      .split(",")
      .map(Number);
  }
}
