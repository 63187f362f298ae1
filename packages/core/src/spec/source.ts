import type { SourcePolicies } from "./source-policies.js";

/** An entry of one of the manifest's maps, with the file that its relative paths start from. */
export type Named<Spec> = Spec & { name: string; definedIn: string };

export type Source = Named<{ type: string } & SourcePolicies>;

/** The sources that an action could use: the one it names, or all of a fitting type. */
export function fittingSources<Fitting extends Source>(
  sources: readonly Source[],
  types: readonly Fitting["type"][],
  name: string | undefined,
): Fitting[] {
  return sources.filter(
    (source): source is Fitting =>
      types.includes(source.type) && (name === undefined || source.name === name),
  );
}
