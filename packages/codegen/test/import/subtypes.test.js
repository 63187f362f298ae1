import { describe, expect, test } from "vitest";
import { bodyOf, imported, single } from "./imported.js";

const STRING = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const child = (parent, properties, rest) => ({ allOf: [ref(parent), { properties, ...rest }] });
const base = (discriminator, kind = STRING) => ({
  type: "object",
  required: ["kind"],
  properties: { kind, name: STRING },
  discriminator: { propertyName: "kind", ...discriminator },
});
const CHILDREN = {
  Cat: child("Pet", { lives: { type: "integer" } }, { required: ["lives"] }),
  Dog: child("Pet", { bark: STRING }),
};
const MAPPING = { mapping: { cat: "#/components/schemas/Cat", dog: "Dog", hound: "Dog" } };

const posting = (schema, schemas, options) =>
  imported(single(bodyOf(schema), { components: { schemas } }), options);

/** Each choice, as the values that select it and its other properties. */
const choicesOf = ({ anyOf }) =>
  anyOf.map(({ properties: { kind, ...others } = {} }) => `${kind?.enum ?? "*"}: ${Object.keys(others)}`);

test("a mapping gives the values of the subtypes, and each is checked", async () => {
  const Pet = { ...base(MAPPING), additionalProperties: false };
  const { inputs, sent, call } = await posting(ref("Pet"), { Pet, ...CHILDREN });
  expect(inputs.body).toMatchObject({ properties: { kind: STRING, name: STRING }, required: ["kind"] });
  expect(choicesOf(inputs.body)).toEqual(["cat: lives", "dog,hound: bark"]);
  const body = { kind: "cat", name: "Tom", lives: 9 };
  expect(JSON.parse((await sent({ body })).body)).toEqual(body);
  expect((await call({ body: { kind: "cat" } })).isError).toBe(true);
});

test.each([
  ["names", { Pet: base() }, ["Cat: lives", "Dog: bark", "*: "]],
  [
    "names as its enum spells them",
    { Pet: base({}, { enum: ["CAT", "pup"] }) },
    ["CAT: lives", "*: bark", "*: "],
  ],
  [
    "values that no subtype has",
    { Pet: base(MAPPING, { enum: ["cat", "dog", "hound", "fish"] }) },
    ["cat: lives", "dog,hound: bark", "fish: "],
  ],
  [
    "the subtypes' own words",
    {
      Pet: base(),
      Cat: { ...CHILDREN.Cat, "x-ms-discriminator-value": "c" },
      Dog: { allOf: [ref("Pet")], properties: { kind: { const: "d" }, bark: STRING } },
    },
    ["c: lives", "d: bark"],
  ],
  ["a default", { Pet: base({ mapping: { cat: "Cat" }, defaultMapping: "Dog" }) }, ["cat: lives", "*: bark"]],
  [
    "subtypes of subtypes",
    { Pet: base(), Pup: child("Dog", { weeks: STRING }) },
    ["Cat: lives", "Dog: bark", "Pup: bark,weeks", "*: "],
  ],
])("a discriminator is read with %s", async (_, schemas, choices) => {
  const { inputs } = await posting(ref("Pet"), { ...CHILDREN, ...schemas });
  expect(choicesOf(inputs.body)).toEqual(choices);
});

test("subtypes are published in properties, lists and maps, and a subtype has no siblings", async () => {
  const properties = {
    one: { allOf: [ref("Pet")], nullable: true },
    list: { type: "array", items: ref("Pet") },
    map: { additionalProperties: ref("Pet") },
    cat: ref("Cat"),
  };
  const Dog = child("Pet", { bark: STRING, friend: ref("Pet") });
  const { inputs, sent } = await posting({ properties }, { Pet: base(MAPPING), ...CHILDREN, Dog });
  for (const schema of [inputs.one, inputs.list.items, inputs.map.additionalProperties])
    expect(choicesOf(schema).slice(0, 2)).toEqual(["cat: lives", "dog,hound: bark,friend"]);
  expect(inputs.cat.anyOf).toBeUndefined();
  const args = { one: null, list: [{ kind: "dog", friend: { kind: "cat", lives: 1 } }] };
  expect(JSON.parse((await sent(args)).body)).toEqual(args);
});

test("a subtype may have a discriminator of its own", async () => {
  const Dog = { ...child("Pet", { breed: STRING }), discriminator: { propertyName: "breed" } };
  const { inputs } = await posting(ref("Pet"), { Pet: base(), Dog, Pug: child("Dog", { snores: STRING }) });
  expect(inputs.body.anyOf[0].anyOf[0].properties).toMatchObject({
    breed: { ...STRING, enum: ["Pug"] },
    snores: STRING,
  });
});

test("Swagger 2 names the discriminator alone", async () => {
  const description = {
    swagger: "2.0",
    paths: { "/pets": { post: { parameters: [{ name: "pet", in: "body", schema: ref("Pet") }] } } },
    definitions: { Pet: { ...base(), discriminator: "kind" }, ...CHILDREN },
  };
  const { inputs } = await imported(
    JSON.stringify(description).replaceAll("components/schemas", "definitions"),
  );
  expect(choicesOf(inputs.body)).toEqual(["Cat: lives", "Dog: bark", "*: "]);
});

test("a mapping may lead to another file", async () => {
  const cat = { allOf: [{ $ref: "api.yaml#/components/schemas/Pet" }, { properties: { lives: STRING } }] };
  const schemas = { Pet: base({ mapping: { cat: "./cat.yaml" } }) };
  const { inputs } = await posting(ref("Pet"), schemas, { files: { "cat.yaml": cat } });
  expect(choicesOf(inputs.body)).toEqual(["cat: lives"]);
});

test("the choices of a oneOf say which value selects them", async () => {
  const Pet = { ...base({ mapping: { cat: "#/components/schemas/Cat" } }), oneOf: [ref("Cat"), ref("Dog")] };
  const { inputs } = await posting(ref("Pet"), { Pet, ...CHILDREN });
  expect(inputs.body.anyOf.map(({ description }) => description)).toEqual([
    'For the kind "cat".',
    'For the kind "Dog".',
  ]);
});

describe("many subtypes", () => {
  const many = (count) => {
    const fields = Object.fromEntries([..."abcdefghi"].map((name) => [name, STRING]));
    const subtypes = Array.from({ length: count }, (_, index) => [`T${index}`, child("Pet", fields)]);
    return posting(ref("Pet"), { Pet: base(), ...Object.fromEntries(subtypes) });
  };

  test("are written out where they fit", async () => {
    expect(choicesOf((await many(100)).inputs.body)[99]).toBe("T99: a,b,c,d,e,f,g,h,i");
  });

  test("are named where they do not", async () => {
    expect((await many(200)).inputs.body.description).toMatch(/depending on its kind: "T0", .*"T199"\.$/);
  });
});

test("a result may be of a subtype that the description lacks", async () => {
  const responses = { 200: { content: { "application/json": { schema: ref("Pet") } } } };
  const { call, tools } = await imported(
    single({ responses }, { components: { schemas: { Pet: base(MAPPING), ...CHILDREN } } }),
    { outputSchemas: true, answer: () => ({ json: { kind: "fish" } }) },
  );
  expect(choicesOf(tools[0].outputSchema)).toEqual(["cat: lives", "dog,hound: bark", "*: "]);
  expect((await call({})).structuredContent).toEqual({ kind: "fish" });
});
