// Only Handlebars' parser is loaded, and it ships no types of its own.
declare module "handlebars/dist/cjs/handlebars/compiler/base.js" {
  export function parse(input: string): unknown;
}
