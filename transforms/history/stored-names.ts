// The names that attributes give a member in serialized text.
import { argumentsOf, attributesNamed, type EnumMember, stringValueOf, type SyntaxNode } from "../../src/authoring.js";

const NAMING_ATTRIBUTES = ["EnumMember", "JsonStringEnumMemberName", "JsonPropertyName", "JsonProperty", "XmlEnum"];
const NAMING_ARGUMENTS = new Set([undefined, "Value", "Name", "name", "PropertyName", "propertyName"]);

export interface StoredNameChange {
  readonly attribute: string;
  readonly from: string;
  readonly to: string;
}

/** The first serializer that now writes another name for a member. One with no attribute writes the member's own. */
export function storedNameChange(old: EnumMember, member: EnumMember): StoredNameChange | undefined {
  for (const attribute of NAMING_ATTRIBUTES) {
    const from = nameGivenBy(attribute, old);
    const to = nameGivenBy(attribute, member);
    if (from === undefined && to === undefined) continue;
    // A team that changes serializers moves the name from one attribute to another.
    const change = {
      attribute,
      from: from ?? anyStoredName(old) ?? old.name,
      to: to ?? anyStoredName(member) ?? member.name,
    };
    if (change.from !== change.to) return change;
  }
  return undefined;
}

export function anyStoredName(member: EnumMember): string | undefined {
  return NAMING_ATTRIBUTES.map((attribute) => nameGivenBy(attribute, member)).find((name) => name !== undefined);
}

function nameGivenBy(attribute: string, { declaration }: EnumMember): string | undefined {
  const args = declaration ? attributesNamed(declaration, attribute).flatMap(argumentsOf) : [];
  const value = args.find((argument) => NAMING_ARGUMENTS.has(argument.field("name")?.name))?.field("value");
  return value && textOf(value);
}

/** A constant's name stands for its text, which is enough to see that it stayed the same. */
function textOf(value: SyntaxNode): string {
  const isNameof = value.kind === "invocation_expression" && value.field("function")?.text === "nameof";
  const operand = isNameof ? argumentsOf(value)[0]?.field("value") : undefined;
  return stringValueOf(value) ?? operand?.name ?? value.text;
}
