// Calls whose result is the name of an enum value: `ToString`, `Enum.GetName` and the like.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import { integerTypeOf } from "../../semantics/integers.js";
import type { Model } from "../../semantics/model.js";
import type { Call } from "../../semantics/questions/calls.js";
import { type CallParts, callParts, typeInTypeof, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { argumentFor, type NameFormat, nameFormatOf } from "./formatting-calls.js";
import { anyValue, enumValueAt, type PrintedValue, type ValueFilter } from "./printed-values.js";

/** `PrintedName` describes the fields. */
export interface NamingCall extends PrintedValue {
  readonly form: "ToString" | "GetName";
  readonly format: NameFormat;
}

export const NAMING_METHODS: readonly string[] = ["ToString", "GetName", "GetEnumName", "Format"];

export function namingCallAt(model: Model, node: SyntaxNode, wants: ValueFilter): NamingCall | undefined {
  const parts = callParts(node);
  if (!parts || !NAMING_METHODS.includes(parts.name)) return undefined;

  const receiver = parts.name === "ToString" ? enumValueAt(model, parts.receiver, wants) : undefined;
  if (receiver) {
    return parts.values.length === 0 ? byToString(receiver, "G") : byFormattedToString(model, node, receiver);
  }

  const call = mayNameAnArgument(model, parts, wants) ? frameworkCallAt(model, node) : undefined;
  const value = call && argumentFor(call, "value")?.value;
  if (!call || !value || !wants(value)) return undefined;
  switch (`${call.method.owner?.fullName}.${parts.name}`) {
    case "System.Convert.ToString":
      return byToString(enumValueAt(model, value, wants), "G");
    case "System.Enum.Format":
      return byEnumFormat(model, call, value);
    case "System.Enum.GetName":
      return byGetName(model, value, call.typeArguments[0]?.enum ?? enumTypeArgumentOf(model, call, value));
    case "System.Type.GetEnumName":
      return byGetName(model, value, enumNamedBy(model, parts.receiver, value));
    default:
      return undefined;
  }
}

/** Spares most calls of `string.Format` and of other `ToString` methods from being bound. */
function mayNameAnArgument(model: Model, { name, values }: CallParts, wants: ValueFilter): boolean {
  if (name === "ToString") return values.some((value) => enumValueAt(model, value, wants));
  if (name === "Format" && values.length !== 3) return false;
  return values.some(wants);
}

/** Undefined too where working out the format provider may run code, which a rewrite would drop. */
function frameworkCallAt(model: Model, node: SyntaxNode): Call | undefined {
  const call = model.callOf(node);
  if (!call || call.method.declaration) return undefined;
  const provider = argumentFor(call, "provider")?.value;
  return !provider || /^[\w.]+$/.test(provider.text) ? call : undefined;
}

function byToString(value: PrintedValue | undefined, format: NameFormat | undefined): NamingCall | undefined {
  return value && format && { ...value, form: "ToString", format };
}

/** `value.ToString(format)`, with or without a provider. */
function byFormattedToString(model: Model, node: SyntaxNode, receiver: PrintedValue): NamingCall | undefined {
  const call = frameworkCallAt(model, node);
  if (call?.method.owner?.fullName !== "System.Enum") return undefined;
  const argument = argumentFor(call, "format")?.value;
  const format = !argument || argument.kind === "null_literal" ? "" : model.constantOf(argument);
  return typeof format === "string" ? byToString(receiver, nameFormatOf(format)) : undefined;
}

/** Unlike `ToString`, `Enum.Format` throws on a format that is null or empty. */
function byEnumFormat(model: Model, call: Call, value: SyntaxNode): NamingCall | undefined {
  const printed = valueTakenAs(model, value, enumTypeArgumentOf(model, call, value));
  const argument = argumentFor(call, "format")?.value;
  if (printed?.valueType !== "enum" || !argument) return undefined;
  const format = model.constantOf(argument);
  return typeof format === "string" && format !== "" ? byToString(printed, nameFormatOf(format)) : undefined;
}

function byGetName(model: Model, value: SyntaxNode, type: EnumType | undefined): NamingCall | undefined {
  const printed = valueTakenAs(model, value, type);
  return printed && { ...printed, form: "GetName", format: "G" };
}

/** A value that a method is told to take as one of this enum. Undefined for a string, or a value of another enum. */
function valueTakenAs(model: Model, value: SyntaxNode, type: EnumType | undefined): PrintedValue | undefined {
  if (!type) return undefined;
  const own = enumValueAt(model, value, anyValue);
  if (own) return own.enum.type.equals(type.type) ? own : undefined;
  const given = model.typeOf(value);
  if (given.is("System.String")) return undefined;
  return { value, enum: type, valueType: integerTypeOf(given) ? "number" : "object" };
}

function enumTypeArgumentOf(model: Model, call: Call, value: SyntaxNode): EnumType | undefined {
  return enumNamedBy(model, argumentFor(call, "enumType")?.value, value);
}

/** The enum that an expression of type `Type` stands for: `typeof(E)`, or `value.GetType()`. */
function enumNamedBy(model: Model, expression: SyntaxNode | undefined, value: SyntaxNode): EnumType | undefined {
  const typeSyntax = typeInTypeof(expression);
  if (typeSyntax) {
    const type = model.typeNamedBy(typeSyntax);
    return type.args.length === 0 ? type.enum : undefined;
  }
  const call = expression && callParts(withoutParentheses(expression));
  if (call?.name !== "GetType" || call.values.length > 0 || call.receiver?.text !== value.text) return undefined;
  return model.repeatabilityOf(value) === "no" ? undefined : model.enumOf(value);
}
