// The type to which XAML converts each piece of text.
import { type Type, UNKNOWN } from "../../../semantics/types.js";
import { Bindings, isBinding } from "./bindings.js";
import { type XamlMember, XamlObject, type XamlValue } from "./objects.js";
import { argumentTypeOf, contentPropertyOf, propertyTypeOf } from "./properties.js";
import type { Schema } from "./schema.js";
import type { Targets } from "./targets.js";

export interface Expectation {
  readonly type: Type;
  /** The name of the property that gives the type. */
  readonly property?: string | undefined;
  /**
   * - `compared`: the text is compared with what a binding gives, and `type` is the type of that.
   * - `handed`: the text goes to code as it is, and `type` is that of any value that goes with it.
   */
  readonly role?: "compared" | "handed";
}

/** These choose among values for the member that they stand in. */
const CHOICE = /^(?:OnPlatform|OnIdiom|OnFormFactor|On|AppThemeBinding)$/;
const NO_CHOICE = /^(?:Platform|Options|Converter|ConverterParameter|TypeArguments|Key)$/;
const HANDED = /^(?:CommandParameter|Parameter|SelectedValue|SelectedItem)$/;

function lastNameIn(path: string | undefined): string | undefined {
  return /(\w+)\W*$/.exec(path ?? "")?.[1];
}

export class Expectations {
  private readonly bindings: Bindings;

  constructor(
    private readonly schema: Schema,
    private readonly targets: Targets,
  ) {
    this.bindings = new Bindings(schema, targets);
  }

  of(member: XamlMember, value: XamlValue): Expectation {
    const { object, name } = member;
    const declared = { type: this.declaredTypeOf(member, value), property: name };
    const isOpen = declared.type.kind === "unknown" || declared.type.is("System.Object");
    if (!isOpen || member.isDirective) return declared;

    if (CHOICE.test(object.name) && !NO_CHOICE.test(name)) return this.ofChoice(object);
    if (isBinding(object) && (name === "FallbackValue" || name === "TargetNullValue")) return this.ofPlace(object);
    if (name === "ConverterParameter") {
      return { type: isBinding(object) ? this.bindings.sourceTypeOf(object) : UNKNOWN, role: "handed" };
    }
    if (HANDED.test(name) || isValueOfItem(member)) return { type: UNKNOWN, role: "handed" };
    const isValue = name === "Value" || (name === "" && object.name === "Setter");
    return (isValue ? this.ofValueOf(object) : undefined) ?? declared;
  }

  /** What is expected where an object stands. */
  private ofPlace(object: XamlObject): Expectation {
    return object.parent ? this.of(object.parent, object) : { type: UNKNOWN };
  }

  private ofChoice(choice: XamlObject): Expectation {
    const argument = choice.get("TypeArguments");
    return argument ? { type: this.schema.typeGivenBy(argument, choice.namespaces) } : this.ofPlace(choice);
  }

  /** The `Value` of a setter, a trigger, a condition or a key frame has the type of something else. */
  private ofValueOf(object: XamlObject): Expectation | undefined {
    const binding = object.get("Binding");
    if (binding) return { type: this.bindings.typeOfValue(binding), role: "compared" };
    const owner = object.name.endsWith("KeyFrame") ? object.parent?.object : object;
    const property = owner?.get("Property", "PropertyName", "Target", "TargetProperty");
    if (!owner || !property) return undefined;
    const written = property instanceof XamlObject ? undefined : property.text;
    return { type: this.targets.propertyNamedBy(owner), property: lastNameIn(written) };
  }

  private declaredTypeOf({ object, name, owner, isDirective, namespaces, values }: XamlMember, value: XamlValue): Type {
    if (owner !== undefined && owner !== object.typeNames[0].text) {
      return propertyTypeOf(this.schema.typeNamed(owner, namespaces), name);
    }
    const type = this.schema.typeOf(object);
    // `d:Layout` sets the property for the designer. No directive of the language is a property.
    if (isDirective && /^(?:Key|Name|Uid|Class)$/.test(name)) return UNKNOWN;
    if (name !== "") return this.targets.follow(this.targets.typesOf(object), name, namespaces);
    if (type.enum) return type;
    const content = contentPropertyOf(type);
    if (content !== undefined) return propertyTypeOf(type, content);
    return object.element ? UNKNOWN : argumentTypeOf(type, values.indexOf(value), values.length);
  }
}

/** Whether it stands for an item of a list of choices, as the `Tag` of a `ComboBoxItem` often does. */
function isValueOfItem({ name, object }: XamlMember): boolean {
  if (name === "Tag" && /(?:Item|RadioButton)$/.test(object.name)) return true;
  if (name === "Value" && object.name === "RadioButton") return true;
  return object.parent?.object.textOf("SelectedValuePath") === (name || "Content");
}
