// Arrays, lists, sets and dictionaries of strings whose elements and uses can all be seen.
import type { Edit, Editor, Member, Model, NodeKind, SyntaxNode } from "../../src/authoring.js";
import { isPrivateToOnePart, usesOfMember, usesOfVariable } from "./visible-uses.js";

/** A list that is made in one place: a local, a private field, or a list that is used on the spot. */
export interface StringList {
  readonly creation: SyntaxNode;
  readonly elements: readonly SyntaxNode[];
  /** Each place where its type is written: in the declaration, and in the creation. */
  readonly types: readonly SyntaxNode[];
  readonly uses: readonly SyntaxNode[];
  readonly field?: Member;
}

const CREATIONS: ReadonlySet<NodeKind> = new Set([
  "array_creation_expression",
  "implicit_array_creation_expression",
  "object_creation_expression",
  "implicit_object_creation_expression",
]);

/** The list that an expression names or makes. That its elements are strings is for the caller to see. */
export function listAt(model: Model, expression: SyntaxNode): StringList | undefined {
  const onTheSpot = elementsOf(expression);
  if (onTheSpot) {
    return { creation: expression, elements: onTheSpot, types: expression.fields("type"), uses: [expression] };
  }

  const symbol = expression.name === undefined ? undefined : model.symbolOf(expression);
  if (symbol?.kind === "local") return listDeclaredBy(symbol.declaration.parent, () => usesOfVariable(model, symbol));
  if (symbol?.kind !== "field" || !isPrivateToOnePart(symbol)) return undefined;
  const [scope] = symbol.owner?.declarations ?? [];
  // An attribute may hand the field to a serializer or a generator.
  if (!scope || symbol.declaration?.ancestor("field_declaration")?.child("attribute_list")) return undefined;
  const list = listDeclaredBy(symbol.declaration, () => usesOfMember(model, symbol, scope));
  return list && { ...list, field: symbol };
}

function listDeclaredBy(
  declarator: SyntaxNode | undefined,
  findUses: () => SyntaxNode[] | undefined,
): StringList | undefined {
  const declaration = declarator?.parent;
  // Other variables of the declaration would get the new type too.
  if (declarator?.kind !== "variable_declarator" || declaration?.childrenOf(declarator.kind).length !== 1) {
    return undefined;
  }
  const creation = declarator.field("value");
  const elements = creation && elementsOf(creation);
  const uses = elements && findUses();
  if (!creation || !uses || !elements) return undefined;
  const declaredTypes = declaration.fields("type").filter(({ kind }) => kind !== "implicit_type");
  return { creation, elements, types: [...declaredTypes, ...creation.fields("type")], uses };
}

/** Gives a list another element type. Undefined where some type of it is not a framework's collection of strings. */
export function changeElementType(model: Model, edit: Editor, list: StringList, type: string): Edit[] | undefined {
  const written = list.types.map((each) => stringTypeIn(model, each));
  if (!written.every((each) => each !== undefined)) return undefined;
  const edits = written.map((each) => edit.replaceRange(each, type));

  // The elements alone would not make the type of `new[]` nullable.
  const { kind, start, text } = list.creation;
  if (kind === "implicit_array_creation_expression" && type.endsWith("?")) {
    edits.push(edit.replaceRange({ start, end: start + text.indexOf("[") }, `new ${type}`));
  }
  return edits;
}

/** The elements, or for a dictionary the keys, of a creation that has no others. */
export function elementsOf(creation: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (creation.kind === "initializer_expression") return creation.children;
  if (creation.kind === "collection_expression") {
    return creation.children.map((element) => element.child("expression_element")?.field("value") ?? element);
  }
  // An argument could be a comparer, or more elements.
  const hasArguments = Boolean(creation.child("argument_list")?.children.length);
  if (!CREATIONS.has(creation.kind) || hasArguments) return undefined;
  return initializedElementsOf(creation);
}

/** The elements or keys in the braces after `new`. */
export function initializedElementsOf(creation: SyntaxNode): SyntaxNode[] | undefined {
  return creation.child("initializer_expression")?.children.map((entry) => keyOf(entry) ?? entry);
}

/** The key of `{ key, value }` or `[key] = value`. */
function keyOf(entry: SyntaxNode): SyntaxNode | undefined {
  if (entry.kind === "initializer_expression") return entry.children[0];
  const target = entry.kind === "assignment_expression" ? entry.field("left") : undefined;
  return target?.kind === "element_binding_expression" ? target.children[0]?.field("value") : undefined;
}

/** The `string` in `string[]` or `List<string>`. */
function stringTypeIn(model: Model, type: SyntaxNode | undefined): SyntaxNode | undefined {
  if (type?.kind === "nullable_type") return stringTypeIn(model, type.field("type"));
  const element = type?.kind === "array_type" ? type.field("type") : type && genericElementTypeIn(model, type);
  return element && model.typeNamedBy(element).is("System.String") ? element : undefined;
}

function genericElementTypeIn(model: Model, type: SyntaxNode): SyntaxNode | undefined {
  if (model.typeNamedBy(type).definition?.namespace !== "System.Collections.Generic") return undefined;
  const simpleName = type.kind === "qualified_name" ? type.field("name") : type;
  return simpleName?.field("type_arguments")?.children[0];
}
