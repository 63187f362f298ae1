import { repair } from "../json-schema/repair.js";
import { SchemaValidator } from "../json-schema/validator.js";
import { describeViolations } from "../json-schema/wording.js";
import { propertiesOf } from "../manifest/schemas.js";
import { Failure } from "../support/failure.js";
import { type Fields, own } from "../support/values.js";

/** Checks arguments, repairs what hosts mangle, and fills in defaults. */
export class Arguments {
  private readonly validator: SchemaValidator;
  private readonly defaults: Fields;

  /** `label` is such as `tool "convert"`. */
  constructor(
    schema: Fields,
    private readonly label: string,
  ) {
    this.validator = new SchemaValidator(schema);
    this.defaults = Object.fromEntries(
      Object.entries(propertiesOf(schema))
        .map(([name, property]) => [name, own(property, "default")])
        .filter(([, value]) => value !== undefined),
    );
  }

  parse(sent: Fields): Fields {
    if (this.validator.accepts(sent)) return { ...this.defaults, ...sent };
    const { value, violations } = repair(sent, this.validator);
    if (violations.length === 0) return { ...this.defaults, ...value };
    const problems = describeViolations(violations, value, "The arguments");
    throw new Failure(`Invalid arguments for ${this.label}:\n${problems}`, "invalid-input");
  }

  /** For a form that is half filled in: keeps the arguments that fit, and drops the others. */
  parsePartial(sent: Fields): Fields {
    const { value, violations } = repair(sent, this.validator);
    const wrong = new Set(violations.map(({ path }) => path[0]));
    return {
      ...this.defaults,
      ...Object.fromEntries(Object.entries(value).filter(([name]) => !wrong.has(name))),
    };
  }
}
