// From a server's definition to the Manifest that `serve` runs.

import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Handler } from "@mcpgen/core";
import {
  fileDiagnostic,
  inputSchemaOf,
  type Manifest,
  type ManifestSpec,
  propertiesOf,
  type Reading,
  SECTIONS,
} from "@mcpgen/core/manifest";
import {
  canonicalJson,
  type Fields,
  isFields,
  isUnsafeInteger,
  LongInteger,
  mapValues,
  messageOf,
  own,
  type Path,
  settle,
  valueAt,
  withoutUndefined,
} from "@mcpgen/core/support";
import { mapHandlers } from "../project/works.js";
import type { Schema, ServerDefinition } from "./definition.js";
import { jsonSchemaOf } from "./json-schema.js";

const OPERATIONS = ["tools", "resources", "prompts"] as const;

const isSchema = (value: unknown): value is Schema => isFields(value) && "~standard" in value;

/** The manifest's `input` where that says the same, since only it takes completions and URI variables. */
function inputKeys(schema: Fields, complete: Fields, isResource: boolean): Fields {
  const required = [schema.required].flat();
  const input = mapValues(propertiesOf(schema), (property, name) =>
    own(property, "default") === undefined
      ? { ...(property as Fields), optional: !required.includes(name) }
      : (property as Fields),
  );
  const needsFields = isResource || Object.keys(complete).length > 0;
  if (!needsFields) return { inputSchema: schema };
  if (canonicalJson(inputSchemaOf({ input })) !== canonicalJson(schema))
    throw new Error("With completions, or in a resource, the input must be a plain z.strictObject({ … }).");
  const completions = mapValues(complete, (source, name) => {
    if (!Object.hasOwn(input, name)) throw new Error(`"complete" names "${name}", which is not an input.`);
    return { ...input[name], complete: source };
  });
  return { input: { ...input, ...completions } };
}

function specOf({ name: _, dir: __, complete, ...spec }: Fields, isResource: boolean): Fields {
  const { input, output, ...rest } = spec;
  const twice = ["input", "output"].find((key) => isSchema(spec[key]) && spec[`${key}Schema`] !== undefined);
  if (twice) throw new Error(`"${twice}Schema" cannot stand beside "${twice}". Keep one.`);
  if (complete && !isSchema(input)) throw new Error('"complete" needs a zod schema as "input".');
  return withoutUndefined({
    ...rest,
    ...(isSchema(input) ? inputKeys(jsonSchemaOf(input), (complete ?? {}) as Fields, isResource) : { input }),
    ...(isSchema(output) ? { outputSchema: jsonSchemaOf(output, "output") } : { output }),
  });
}

/** A bigint in a definition is what an integer beyond 2^53 is in YAML. */
export function withoutBigInts(value: unknown): unknown {
  if (typeof value === "bigint")
    return isUnsafeInteger(String(value)) ? new LongInteger(String(value)) : Number(value);
  if (Array.isArray(value)) return settle(value.map(withoutBigInts));
  const isPlain = isFields(value) && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? settle(mapValues(value, withoutBigInts)) : value;
}

export type Report = (path: Path, message: string, rule?: string) => void;

export interface Checks {
  /** Undefined when it has reported a fault. */
  parse(data: unknown, report: Report): ManifestSpec | undefined;
  check(manifest: Manifest, files: string[], handlers: string[], report: Report): void;
}

export interface Assembled {
  reading: Reading;
  handlers: Record<string, Handler<never>>;
}

/** Only a definition that was written from a checked manifest, as a bundle's is, may go without `checks`. */
export function assemble(definition: ServerDefinition, checks?: Checks): Assembled {
  const { root, extend: _, sources = {}, defaults, ...keys } = definition;
  const folder = resolve(root instanceof URL ? fileURLToPath(root) : root);
  const fileIn = (dir: unknown = ""): string => join(folder, String(dir), "server");
  const handlers: Record<string, Handler<never>> = {};
  const reading: Reading = { manifest: undefined, files: new Map(), diagnostics: [] };
  const report: Report = (path, message, rule = "invalid-value") =>
    void reading.diagnostics.push(fileDiagnostic(path.join(".") || "server", rule, message));
  const withNamedHandlers = (holder: Fields): Fields =>
    mapHandlers(holder, (handler) => {
      if (typeof handler !== "function") return handler;
      const name = `${handler.name || "handler"} (${Object.keys(handlers).length + 1})`;
      handlers[name] = handler as Handler<never>;
      return name;
    });

  const dirs: Record<string, Fields> = { sources: mapValues(sources, ({ dir }) => dir) };
  const names: Record<string, string[]> = {};
  const data: Fields = { ...keys, sources: mapValues(sources, ({ dir: _, ...source }) => source) };
  if (defaults) data.defaults = withNamedHandlers(defaults);
  for (const section of OPERATIONS) {
    const operations = definition[section] ?? [];
    const specs = new Map<string, Fields>();
    for (const operation of operations) {
      try {
        if (specs.has(operation.name)) throw new Error("This name is used twice. Rename one.");
        specs.set(operation.name, withNamedHandlers(specOf({ ...operation }, section === "resources")));
      } catch (error) {
        report([section, operation.name], messageOf(error));
      }
    }
    data[section] = Object.fromEntries(specs);
    names[section] = [...specs.keys()];
    dirs[section] = Object.fromEntries(operations.map(({ name, dir }) => [name, dir]));
  }

  for (const key of ["include", "tests"].filter((manifestOnly) => manifestOnly in keys))
    report([], `There is no key "${key}".`);
  const written = withoutBigInts(data);
  const parsed = checks ? checks.parse(written, report) : (written as ManifestSpec);
  if (!parsed || reading.diagnostics.length > 0) return { reading, handlers };

  const places = new Set([fileIn()]);
  const sections = SECTIONS.map((section) => {
    const entries = parsed[section] ?? {};
    const named = (names[section] ?? Object.keys(entries)).map((name) => {
      const definedIn = fileIn(valueAt(dirs, [section, name]));
      places.add(definedIn);
      return { ...entries[name], name, definedIn };
    });
    return [section, named];
  });
  const rest = { defaults: parsed.defaults ?? {}, tests: [], file: fileIn() };
  reading.manifest = { ...parsed, ...Object.fromEntries(sections), ...rest } as Manifest;
  checks?.check(reading.manifest, [...places], Object.keys(handlers), report);
  return { reading, handlers };
}
