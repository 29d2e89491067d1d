// Arrays, lists and sets of strings whose elements and uses can all be seen.
import type { Edit, Editor, Model, NodeKind, SyntaxNode } from "../../src/authoring.js";
import { usesOfVariable } from "./visible-uses.js";

/** A list that is made in one place: a local, or a list that is used on the spot. */
export interface StringList {
  readonly creation: SyntaxNode;
  readonly elements: readonly SyntaxNode[];
  /** Each place where its type is written: in the declaration, and in the creation. */
  readonly types: readonly SyntaxNode[];
  readonly uses: readonly SyntaxNode[];
}

const CREATIONS: ReadonlySet<NodeKind> = new Set([
  "array_creation_expression",
  "implicit_array_creation_expression",
  "object_creation_expression",
  "implicit_object_creation_expression",
]);

/** The list that an expression names or makes. That its elements are strings is for the caller to see. */
export function listAt(model: Model, expression: SyntaxNode): StringList | undefined {
  if (expression.kind !== "identifier") {
    const elements = elementsOf(expression);
    return elements && { creation: expression, elements, types: expression.fields("type"), uses: [expression] };
  }
  const variable = model.symbolOf(expression);
  if (variable?.kind !== "local") return undefined;
  const declarator = variable.declaration.parent;
  const declaration = declarator?.parent;
  // Other variables of the declaration would get the new type too.
  if (declarator?.kind !== "variable_declarator" || declaration?.childrenOf(declarator.kind).length !== 1) {
    return undefined;
  }

  const creation = declarator.field("value");
  const uses = creation && usesOfVariable(model, variable);
  const elements = creation && elementsOf(creation);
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

function elementsOf(creation: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (creation.kind === "initializer_expression") return creation.children;
  if (creation.kind === "collection_expression") {
    return creation.children.map((element) => element.child("expression_element")?.field("value") ?? element);
  }
  // An argument could be a comparer, or more elements.
  const hasArguments = Boolean(creation.child("argument_list")?.children.length);
  if (!CREATIONS.has(creation.kind) || hasArguments) return undefined;
  return creation.child("initializer_expression")?.children;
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
