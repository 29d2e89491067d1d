// Proves that a string stands for the name of an enum's member, from what the code does with it.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { Variable } from "../../semantics/symbols.js";
import {
  argumentsOf,
  callOfArgument,
  callParts,
  resultsOf,
  typeInTypeof,
  withoutParentheses,
  withParentheses,
} from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";
import { textComparisonOf } from "../printed-names/name-uses.js";
import { enumNamedByText } from "./name-texts.js";

/** That a string is taken for a name, or a list of names, of this enum. */
export interface UseAsName {
  readonly type: EnumType;
  readonly ignoresCase: boolean;
}

const METHODS_TAKING_NAME: ReadonlySet<string> = new Set([
  "System.Enum.Parse",
  "System.Enum.TryParse",
  "System.Enum.IsDefined",
  "System.Type.IsEnumDefined",
  "System.Type.GetField",
  "System.Type.GetMember",
  "System.ComponentModel.DefaultValueAttribute..ctor",
]);
const TESTS: readonly NodeKind[] = [
  "binary_expression",
  "is_pattern_expression",
  "switch_expression",
  "invocation_expression",
];
const TEXTS: readonly NodeKind[] = [
  "invocation_expression",
  "identifier",
  "interpolated_string_expression",
  "binary_expression",
];

function useAsName(type: EnumType | undefined, ignoresCase: boolean): UseAsName | undefined {
  return type && { type, ignoresCase };
}

/** The one use that all are. */
function commonUse(uses: readonly (UseAsName | undefined)[]): UseAsName | undefined {
  const [first] = uses;
  return uses.every((use) => use?.type === first?.type && use?.ignoresCase === first?.ignoresCase) ? first : undefined;
}

function asksToIgnoreCase(values: readonly SyntaxNode[]): boolean {
  return values.some(({ name, text }) => name?.endsWith("IgnoreCase") || text === "true");
}

/** The local that an expression is the initial value of. */
function localInitializedBy(model: Model, { parent }: SyntaxNode): Variable | undefined {
  const name = parent?.kind === "variable_declarator" ? parent.field("name") : undefined;
  const symbol = name && model.symbolOf(name);
  return symbol?.kind === "local" ? symbol : undefined;
}

/** The enum in `typeof(E)` or `value.GetType()`. */
function reflectedEnum(model: Model, expression: SyntaxNode | undefined): EnumType | undefined {
  const call = expression && callParts(withoutParentheses(expression));
  if (call?.name === "GetType" && call.receiver) return model.nullableEnumOf(call.receiver);
  return model.typeNamedBy(typeInTypeof(expression)).enum;
}

/** `Enum.Parse(typeof(E), "A")` and its kin. */
function useAsArgument(model: Model, text: SyntaxNode): UseAsName | undefined {
  const node = text.parent && callOfArgument(text.parent);
  const call = node && model.candidatesOf(node)[0];
  if (!node || !call || !METHODS_TAKING_NAME.has(`${call.method.owner?.fullName}.${call.method.name}`)) {
    return undefined;
  }

  const operands = [callParts(node)?.receiver, ...argumentsOf(node).map((argument) => argument.field("value"))];
  const reflected = operands.map((operand) => reflectedEnum(model, operand)).find(Boolean);
  const ignoreCase = call.arguments.find(({ parameter }) => parameter.name === "ignoreCase")?.value;
  const ignoresCase = ignoreCase !== undefined && model.constantOf(ignoreCase) === true;
  return useAsName(call.typeArguments[0]?.enum ?? reflected, ignoresCase);
}

/** The nearest operator, call or `switch` around a node, or else its statement. */
function testAround(node: SyntaxNode): SyntaxNode | undefined {
  let test = node.parent;
  while (test && !TESTS.includes(test.kind) && !test.kind.endsWith("_statement")) test = test.parent;
  return test;
}

function useInComparison(model: Model, text: SyntaxNode): UseAsName | undefined {
  const test = testAround(text);
  if (!test) return undefined;
  const subject = switchParts(test)?.subject ?? test;
  for (const candidate of subject.descendants(...TEXTS)) {
    const comparison = textComparisonOf(candidate);
    if (!comparison?.operands.some((operand) => withParentheses(operand) === text)) continue;
    const type = enumNamedByText(model, candidate);
    if (type) return { type, ignoresCase: comparison.ignoresCase };
  }
  return useInMethod(model, test, text);
}

/** `string.Compare` with a name, and `Contains` on `Enum.GetNames` or on a list of flags. */
function useInMethod(model: Model, call: SyntaxNode, text: SyntaxNode): UseAsName | undefined {
  const parts = callParts(call);
  if (!parts?.receiver) return undefined;
  const { name, receiver, values } = parts;
  const operands = [receiver, ...values];
  if (!operands.includes(text)) return undefined;

  const isCompare = /^Compare(?:To|Ordinal)?$/.test(name) && values.length <= 3;
  if (isCompare && isMethodOf(model, call, "System.String")) {
    const type = operands.map((operand) => enumNamedByText(model, operand)).find(Boolean);
    return useAsName(type, asksToIgnoreCase(values));
  }
  if (name !== "Contains" || receiver === text) return undefined;
  return useAsName(enumListedBy(model, receiver), asksToIgnoreCase(values));
}

function isMethodOf(model: Model, call: SyntaxNode, typeName: string): boolean {
  return model.callOf(call)?.method.owner?.type.is(typeName) === true;
}

/** The enum whose names an expression lists: `Enum.GetNames`, or the text of a value of flags. */
export function enumListedBy(model: Model, list: SyntaxNode): EnumType | undefined {
  const call = callParts(list);
  if (call?.name === "GetNames" && isMethodOf(model, list, "System.Enum")) {
    return model.typeNamedBy(call.typeArguments[0]).enum ?? reflectedEnum(model, call.values[0]);
  }
  const type = enumNamedByText(model, list);
  return type?.isFlags ? type : undefined;
}

/** `goto case "A"` names what its label does. */
function useInJump(model: Model, text: SyntaxNode): UseAsName | undefined {
  if (text.parent?.kind !== "goto_statement") return undefined;
  const subject = text.ancestor("switch_statement")?.field("value");
  const labels = subject && textComparisonOf(subject)?.operands;
  const label = labels?.find((operand) => model.constantOf(operand) === model.constantOf(text));
  return label && useInComparison(model, withParentheses(label));
}

/** The array or collection that an expression is an element of. */
export function collectionAround(element: SyntaxNode): SyntaxNode | undefined {
  const { parent } = element;
  if (parent?.kind === "expression_element") return element.ancestor("collection_expression");
  if (parent?.kind !== "initializer_expression") return undefined;
  return parent.parent?.kind.endsWith("creation_expression") ? parent.parent : parent;
}

/** `collection.Contains(x.ToString())`, with no comparer or with a `StringComparer`. */
function searchIn(model: Model, collection: SyntaxNode): UseAsName | undefined {
  const receiver = withParentheses(collection);
  const call = receiver.parent?.parent;
  const parts = call && callParts(call);
  if (parts?.name !== "Contains" || parts.receiver !== receiver) return undefined;
  const [sought, comparer] = parts.values;
  if (!sought || (comparer && !/\bStringComparer\./.test(comparer.text))) return undefined;
  return useAsName(enumNamedByText(model, sought), asksToIgnoreCase(parts.values));
}

/** An element of a collection that is only ever searched for a name, directly or through a local. */
function useInSearch(model: Model, text: SyntaxNode): UseAsName | undefined {
  const collection = collectionAround(text);
  if (!collection) return undefined;
  const local = localInitializedBy(model, collection);
  const uses = local ? model.usesOf(local).map(({ node }) => node) : [collection];
  return commonUse(uses.map((use) => searchIn(model, use)));
}

/** What a string is taken for where it stands, or where `?:`, `??` or a local with no other use carries it. */
export function useAsNameOf(model: Model, text: SyntaxNode): UseAsName | undefined {
  const node = withParentheses(text);
  const { parent } = node;
  if (parent && (parent.operator === "??" || resultsOf(parent).includes(node))) return useAsNameOf(model, parent);

  const local = localInitializedBy(model, node);
  if (local) {
    const uses = model.usesOf(local).map((use) => {
      const isLaterRead = use.access === "read" && use.node.start > node.end;
      return isLaterRead ? useAsNameOf(model, use.node) : undefined;
    });
    return commonUse(uses);
  }
  return (
    useAsArgument(model, node) ?? useInJump(model, node) ?? useInComparison(model, node) ?? useInSearch(model, node)
  );
}
