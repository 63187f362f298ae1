import { join } from "node:path";
import { closedPort, connect, ERAS, folder, ROOT, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";

const jsonOf = async (call) => JSON.parse(textOf(await call));

/** Answers as Frankfurter v2's OpenAPI description says. */
function frankfurter({ path, query }) {
  if (path === "/v2/rate/USD/EUR")
    return { json: { date: "2026-05-04", base: "USD", quote: "EUR", rate: 0.86125 } };
  if (path !== "/v2/rates") return { status: 404, json: { message: "not found" } };
  return { json: query.date < "1948" ? [] : [{ date: query.date, base: "EUR", quote: "USD", rate: 1.1684 }] };
}

/** Answers as Open-Meteo does: only the variables asked for, and no `results` key when nothing matches. */
function openMeteo({ path, query }) {
  if (path === "/geo/search") {
    const results =
      query.name === "São Paulo"
        ? [{ id: 1, name: "São Paulo", latitude: -23.5, longitude: 0, country: "Brazil" }]
        : undefined;
    return { json: { results, generationtime_ms: 0.5 } };
  }
  const imperial = query.temperature_unit === "fahrenheit";
  const unitOf = (name) =>
    name.includes("temperature")
      ? imperial
        ? "°F"
        : "°C"
      : name.includes("wind")
        ? (query.wind_speed_unit ?? "km/h")
        : (query.precipitation_unit ?? "mm");
  const byName = (list, value) => Object.fromEntries(list.split(",").map((name) => [name, value(name)]));
  if (query.current) {
    return {
      json: {
        current_units: byName(query.current, unitOf),
        current: {
          time: "2026-04-13T09:00",
          ...byName(query.current, (name) => (name === "weather_code" ? 0 : 20)),
        },
      },
    };
  }
  const days = Array.from({ length: Number(query.forecast_days) }, (_, day) => day);
  const daily = {
    time: days.map((day) => `2026-04-1${day}`),
    ...byName(query.daily, (name) => days.map((day) => (name === "weather_code" ? 61 : day))),
  };
  return { json: { daily_units: byName(query.daily, unitOf), daily } };
}

describe.each(ERAS)("with a %s client", (era) => {
  it("currency converts, reads a day's rates and prompts", async () => {
    const api = await upstream(frankfurter);
    const client = await connect(era, join(ROOT, "examples/currency"), {
      env: { RATES_URL: `${api.url}/v2` },
    });
    expect(await jsonOf(client.call("convert", { from: "usd", to: "EUR", amount: 100 }))).toEqual({
      from: "USD",
      to: "EUR",
      amount: 86.13,
      rate: 0.86125,
      date: "2026-05-04",
    });
    expect(await client.call("convert", { from: "USD", to: "XXX", amount: 1 })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining("no rate from USD to XXX") }],
    });
    expect(JSON.parse((await client.readResource({ uri: "rates://2026-04-13" })).contents[0].text)).toEqual([
      { currency: "USD", rate: 1.1684, date: "2026-04-13" },
    ]);
    await expect(client.readResource({ uri: "rates://1900-01-01" })).rejects.toThrow("not found");
    await expect(client.readResource({ uri: "rates://yesterday" })).rejects.toThrow("valid date");
    expect(
      (await client.getPrompt({ name: "recommend-currency-mix", arguments: { country: "Japan" } }))
        .messages[0].content.text,
    ).toContain("saver in Japan hold for the next 12m");
  });

  it("currency falls back to its snapshot, and says so", async () => {
    const client = await connect(era, join(ROOT, "examples/currency"), {
      env: { RATES_URL: `http://127.0.0.1:${await closedPort()}` },
    });
    const note = expect.stringMatching(/snapshot.*2026-04-13/);
    expect(await jsonOf(client.call("convert", { from: "USD", to: "EUR", amount: 100 }))).toMatchObject({
      amount: 85.59,
      date: "2026-04-13",
      note,
    });
    expect(await jsonOf(client.call("convert", { from: "GBP", to: "JPY", amount: 1000 }))).toMatchObject({
      amount: 214512.16,
    });
    expect(textOf(await client.call("convert", { from: "EUR", to: "AED", amount: 1 }))).toContain(
      "has no rate from EUR to AED",
    );
  });

  it("weather reports, forecasts, reads and prompts, and explains an unknown place", async () => {
    const api = await upstream(openMeteo);
    const client = await connect(era, join(ROOT, "examples/weather"), {
      env: { FORECAST_URL: `${api.url}/v1`, GEOCODING_URL: `${api.url}/geo` },
    });
    const location = "São Paulo";
    expect(await jsonOf(client.call("get_current_weather", { location, units: "imperial" }))).toMatchObject({
      location: "São Paulo, Brazil",
      conditions: "clear sky",
      temperature: 20,
      units: { temperature: "°F", precipitation: "inch", windSpeed: "mph" },
    });
    expect(api.requests[1]).toMatchObject({
      path: "/v1/forecast",
      query: { latitude: "-23.5", longitude: "0", timezone: "auto" },
    });
    expect(await jsonOf(client.call("get_forecast", { location, days: 2 }))).toMatchObject({
      units: { temperature: "°C" },
      days: [
        { date: "2026-04-10", conditions: "slight rain", high: 0 },
        { date: "2026-04-11", high: 1 },
      ],
    });
    expect(textOf(await client.call("get_forecast", { location, days: 8 }))).toContain(
      '"days" must be at most 7',
    );
    expect(await client.call("get_current_weather", { location: "Nowhere" })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('No place named "Nowhere"') }],
    });
    expect(
      (await client.readResource({ uri: "weather://S%C3%A3o%20Paulo/current" })).contents[0].text,
    ).toContain('"°C"');
    expect(
      (await client.getPrompt({ name: "weather_report", arguments: { location } })).messages[0].content.text,
    ).toMatch(/São Paulo, Brazil.*clear sky/s);
  });

  it("files writes, lists, searches and reads under a folder that the first write creates", async () => {
    const client = await connect(era, join(ROOT, "manifests/files.yaml"), {
      env: { FILES_ROOT: join(folder(), "new") },
    });
    expect(await jsonOf(client.call("list_files"))).toEqual([]);
    await client.call("write_file", { path: "notes/a b.md", content: "one\ntwo" });
    expect(await jsonOf(client.call("list_files"))).toEqual([
      { name: "notes", path: "notes", type: "directory" },
    ]);
    expect(await jsonOf(client.call("search_files", { text: "two" }))).toEqual([
      { file: "notes/a b.md", line: 2, text: "two" },
    ]);
    expect(textOf(await client.call("read_file", { path: "notes/a b.md" }))).toBe("one\ntwo");
    expect((await client.call("read_file", { path: "../x" })).isError).toBe(true);
    const [{ uri }] = (await client.listResources()).resources;
    expect((await client.readResource({ uri })).contents).toEqual([
      { uri: "files:///notes/a%20b.md", mimeType: "text/markdown", text: "one\ntwo" },
    ]);
  });
});
