// How a host changes a tool's input schema before its model sees it.
import { type PlacedOperation, propertiesOf, type ToolSpec, within } from "@mcpgen/core/manifest";
import { type Fields, own, quoteAll } from "@mcpgen/core/support";
import { argumentsOf } from "../../published.js";
import type { HostRules } from "../hosts.js";
import type { Finding } from "../rule.js";
import { combinatorOf, type PlacedSchema, schemasOf } from "../schemas.js";
import { untold } from "./untold.js";

/** What is shown as text though it need not be, and the fix. */
function takenForText(schema: Fields): [keyword: string, what: string, fix: string] | undefined {
  const { type, prefixItems, items } = schema;
  const isList = [type].flat().includes("array");
  const isAllText =
    Array.isArray(prefixItems) && prefixItems.every((member) => own(member, "type") === "string");
  if (isList && !isAllText && (items === undefined || typeof items === "boolean"))
    return ["type", "a list of text", 'Give it "items" that allow the type of every member.'];
  const keyword = "const" in schema ? "const" : "enum";
  const choices = keyword === "const" ? [schema.const] : [schema.enum ?? []].flat();
  const hasOthers = choices.some((choice) => typeof choice !== "string" && choice !== null);
  return type === undefined && hasOthers ? [keyword, "text", 'Add a "type".'] : undefined;
}

/** Whether the root allows names that its own `properties` lack, on purpose. */
function isOpen(schemas: readonly PlacedSchema[], root: Fields): boolean {
  const forms = schemas.filter(({ inner }) => inner.length === 2 && inner[0] === combinatorOf(root));
  const names = forms.flatMap(({ schema }) => Object.keys(propertiesOf(schema)));
  return Boolean(root.additionalProperties) || names.some((name) => !Object.hasOwn(propertiesOf(root), name));
}

function* lossesOf(
  placed: PlacedSchema,
  tool: PlacedOperation<ToolSpec>,
  host: HostRules,
): Generator<Finding> {
  const { schema, inner } = placed;
  const at = (keyword: string, loss: string): Finding => ({
    ...within(placed, keyword),
    onKey: true,
    message: `${host.title} ${loss}`,
  });
  const combinator = inner.length === 0 && combinatorOf(schema);
  if (host.flattensRoot && combinator)
    yield at(
      combinator,
      `merges the forms of a "${combinator}" at the root into one. List every property at the root, and say in the descriptions which go together.`,
    );
  if (host.closesRoot && inner.length === 0 && isOpen(schemasOf(tool, "input"), schema))
    yield at(
      combinator || "additionalProperties",
      "tells the model that only the root's own properties are allowed. List each there, or take the others as one object.",
    );
  if (host.manglesRef && inner.length === 2 && inner[0] === "properties" && schema.$ref)
    yield at(
      "$ref",
      "may send an argument behind $ref as a JSON string, which mcpgen then has to repair. Write its schema in place.",
    );
  const mistaken = host.assumesText && takenForText(schema);
  if (mistaken) yield at(mistaken[0], `shows this to the model as ${mistaken[1]}. ${mistaken[2]}`);
  const hidden = host.strips ? untold(placed, host.strips, tool.spec.description) : [];
  if (hidden[0] !== undefined)
    yield at(
      hidden[0],
      `does not show ${quoteAll(hidden)} to the model. Give ${hidden.length > 1 ? "their values" : "its value"} in the description too.`,
    );
}

function bytesShown(tool: PlacedOperation<ToolSpec>, strips: readonly string[] = []): number {
  const schemas = new Set<unknown>(schemasOf(tool, "input").map(({ schema }) => schema));
  const [root] = schemasOf(tool, "input");
  const shown = JSON.stringify(
    { ...argumentsOf(tool), ...root?.schema },
    function (this: unknown, key, value) {
      return schemas.has(this) && strips.includes(key) ? undefined : value;
    },
  );
  return Buffer.byteLength(shown);
}

export function* schemaLosses(tool: PlacedOperation<ToolSpec>, host: HostRules): Generator<Finding> {
  const { title, largestSchema, strips } = host;
  const bytes = largestSchema ? bytesShown(tool, strips) : 0;
  if (largestSchema && bytes > largestSchema) {
    const message = `${title} drops the descriptions from a schema over about ${largestSchema} bytes, and this has ${bytes}. Shorten it.`;
    yield { ...within(tool, tool.spec.inputSchema ? "inputSchema" : "input"), onKey: true, message };
  }
  for (const placed of schemasOf(tool, "input")) yield* lossesOf(placed, tool, host);
}
