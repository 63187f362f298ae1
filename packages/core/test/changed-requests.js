import fc from "fast-check";

export const ODD = [undefined, null, true, 0, 1.5, 2 ** 53, "", "x", '{"n":3}', [], [{}], {}, { a: 1 }];

export function withValue(holder, [key, ...rest], value) {
  const fields = typeof holder === "object" && holder !== null ? holder : {};
  const inner = Object.hasOwn(fields, key) ? fields[key] : undefined;
  return { ...fields, [key]: rest.length === 0 ? value : withValue(inner, rest, value) };
}

/** `places` pairs each path with the values that mean something there. Gives a path and a value for `withValue`. */
export const changesAt = (places) =>
  fc
    .constantFrom(...places)
    .chain(([path, telling]) =>
      fc.tuple(fc.constant(path), fc.constantFrom(...telling, ...telling, ...telling, ...ODD)),
    );
