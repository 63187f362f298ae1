// A discriminator's subtypes point at their base with `allOf`, so only a search of the whole description finds them.
import { type Fields, isFields, lazy, own } from "@mcpgen/core/support";
import { fieldsOf, listOf, stringOf, stringsOf } from "../loose.js";
import type { Family, Resolve, Subtype } from "../references.js";

/** `named` are the description's schemas by name. The result gives the family of one that has subtypes. */
export function familiesOf(
  named: readonly [name: string, schema: unknown][],
  resolve: Resolve,
): (schema: Fields) => Family | undefined {
  const lineage = lazy(() => new Lineage(named, resolve));
  const found = new Map<Fields, Family | undefined>();
  return (schema) => {
    if (!found.has(schema)) found.set(schema, lineage().familyOf(schema));
    return found.get(schema);
  };
}

const propertyOf = ({ discriminator }: Fields): string | undefined =>
  stringOf(isFields(discriminator) ? discriminator.propertyName : discriminator);

/** `start`, and all that `next` leads to from there, the nearest first. */
function reach(start: Fields, next: (schema: Fields) => readonly Fields[]): Fields[] {
  const reached = new Set([start]);
  for (const schema of reached) for (const other of next(schema)) reached.add(other);
  return [...reached];
}

class Lineage {
  private readonly names = new Map<Fields, string>();
  private readonly byName = new Map<string, Fields>();
  private readonly children = new Map<Fields, Fields[]>();

  constructor(
    named: readonly [string, unknown][],
    private readonly resolve: Resolve,
  ) {
    for (const [name, written] of named) {
      const schema = this.target(written);
      if (schema && !this.byName.has(name)) this.byName.set(name, schema);
      if (schema && (schema === written || !this.names.has(schema))) this.names.set(schema, name);
    }
    for (const schema of this.names.keys()) {
      for (const parent of this.parentsOf(schema))
        this.children.set(parent, [...(this.children.get(parent) ?? []), schema]);
    }
  }

  /** For a schema of a hierarchy, even one without subtypes. */
  familyOf(base: Fields): Family | undefined {
    if (!this.names.has(base) && base.discriminator === undefined) return undefined;
    const line = this.lineOf(base);
    const property = line.map(propertyOf).find((name) => name !== undefined);
    if (property === undefined) return undefined;
    if (base.oneOf || base.anyOf) return { property, subtypes: [], others: "any" };
    // A subtype with another discriminator lists its own subtypes.
    const isOfFamily = (schema: Fields): boolean => (propertyOf(schema) ?? property) === property;
    const heirs = reach(base, (schema) => (isOfFamily(schema) && this.children.get(schema)) || []).slice(1);
    const mapping = [...line, ...heirs].filter(isOfFamily).flatMap((schema) => this.mappingOf(schema));
    const valuesFor = (schema: Fields): string[] => [
      ...new Set([
        ...mapping.flatMap(([value, target]) => (target === schema ? value : [])),
        ...stringsOf([schema["x-ms-discriminator-value"] ?? schema["x-discriminator-value"]]),
      ]),
    ];
    // Schemas that only repeat one mapping are siblings, and map to themselves too.
    const isRoot = line.length === 1 && (heirs.length > 0 || valuesFor(base).length === 0);
    const mapped = isRoot ? this.mappingOf(base).map(([, target]) => target) : [];
    const fallback = this.mapped(own(base.discriminator, "defaultMapping"));
    const allowed = line.map((schema) => this.enumOf(schema, property)).find((list) => list.length > 0) ?? [];
    let isOpen = fallback === base;
    const subtypes = [...new Set([...heirs, ...mapped, ...(fallback ? [fallback] : [])])]
      .filter((schema) => schema !== base)
      .map((schema): Subtype => {
        const stated = [valuesFor(schema), this.enumOf(schema, property)].find((list) => list.length > 0);
        if (stated || schema === fallback)
          return { schema, values: schema === fallback ? [] : (stated ?? []) };
        // The name is the value by the specification, but many APIs use another and do not say.
        isOpen = true;
        const name = stringsOf([this.names.get(schema)]);
        const spelled = allowed.filter((value) => value.toLowerCase() === name[0]?.toLowerCase());
        return { schema, values: allowed.length > 0 ? spelled : name };
      });
    const claimed = subtypes.flatMap(({ values }) => values);
    const left = [...new Set([...valuesFor(base), ...allowed])].filter((value) => !claimed.includes(value));
    return { property, subtypes, others: isOpen || line.length > 1 ? "any" : left };
  }

  /** The schema and all that it extends. */
  private lineOf(schema: Fields): Fields[] {
    return reach(schema, (each) => this.parentsOf(each));
  }

  /** The schema and the members of its `allOf` that are written in place. */
  private partsOf(schema: Fields): Fields[] {
    return reach(schema, ({ allOf }) => listOf(allOf).filter(isFields));
  }

  private parentsOf(schema: Fields): Fields[] {
    return this.partsOf(schema)
      .map((part) => this.referent(part))
      .filter(isFields);
  }

  /** The values that the schema itself allows for a property. */
  private enumOf(schema: Fields, property: string): string[] {
    const declared = this.partsOf(schema).map(({ properties }) => own(properties, property));
    const { enum: values, const: only } = this.target(declared.findLast(isFields)) ?? {};
    return stringsOf(values ?? [only]);
  }

  private mappingOf({ discriminator }: Fields): [string, Fields][] {
    return Object.entries(fieldsOf(own(discriminator, "mapping"))).flatMap(([value, written]) => {
      const target = this.mapped(written);
      return target ? [[value, target] as [string, Fields]] : [];
    });
  }

  private mapped(written: unknown): Fields | undefined {
    return typeof written === "string" ? this.byName.get(written) : this.target(written);
  }

  /** What a `$ref` leads to. One that leads nowhere fails only the operations that need it. */
  private referent(holder: Fields, seen: readonly unknown[] = []): Fields | undefined {
    try {
      return typeof holder.$ref === "string"
        ? this.target(this.resolve(holder), [...seen, holder])
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** The schema itself, unless it is only another name for one. */
  private target(schema: unknown, seen: readonly unknown[] = []): Fields | undefined {
    if (!isFields(schema) || seen.includes(schema)) return undefined;
    return typeof schema.$ref === "string" && !schema.properties ? this.referent(schema, seen) : schema;
  }
}
