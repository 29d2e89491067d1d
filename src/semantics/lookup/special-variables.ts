// Variables that a member can use and does not declare: `args`, `value`, `field`, and parameters of what encloses it.
import { obtain } from "../../collections.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { spanAt } from "../../syntax/span.js";
import type { Project } from "../../workspace/types.js";
import { type DeclaredType, outlineOf } from "../declared/definition.js";
import { primaryParameter } from "../declared/members.js";
import type { Variable } from "../symbols.js";
import type { Found } from "./found.js";

/** The version of C# that made `field` a keyword in properties. */
const FIELD_KEYWORD_VERSION = 14;

/** Variables are compared by identity, so each is made once. */
const variables = new WeakMap<SyntaxNode, Map<string, Variable>>();

function foundVariable(kind: Variable["kind"], name: string, declaration: SyntaxNode, scope = declaration): Found {
  const byName = obtain(variables, declaration, () => new Map<string, Variable>());
  return { kind: "variable", variable: obtain(byName, name, () => ({ kind, name, declaration, scope })) };
}

/** `args` in top-level statements, `value` in an accessor other than `get`, or a property's backing `field`. */
export function findImplicitVariable(
  name: string,
  declaration: SyntaxNode,
  offset: number,
  project: Project,
): Found | undefined {
  const kind = declaration.outline?.kind;
  if (name === "args" && kind === "statement" && declaration.outer?.kind === "compilation_unit") {
    return declaration.outer && foundVariable("parameter", name, declaration.outer);
  }
  if (name === "value" && kind === "member") {
    const accessor = accessorAt(declaration, offset);
    return accessor && !accessor.has("get") ? foundVariable("parameter", name, accessor) : undefined;
  }
  if (name === "field" && kind === "member" && isFieldKeyword(declaration, offset, project)) {
    return foundVariable("local", name, declaration);
  }
  return undefined;
}

function accessorAt(member: SyntaxNode, offset: number): SyntaxNode | undefined {
  const accessors = member.field("accessors");
  return accessors && spanAt(accessors.children, offset);
}

function isFieldKeyword(member: SyntaxNode, offset: number, project: Project): boolean {
  if (member.kind !== "property_declaration") return false;
  const isExpressionBodied = member.field("value")?.kind === "arrow_expression_clause";
  if (!isExpressionBodied && !accessorAt(member, offset)) return false;
  const isVerbatim = member.source.text[offset] === "@";
  return project.languageVersion >= FIELD_KEYWORD_VERSION && !isVerbatim;
}

/** The `items` of `extension(List<T> items)`. */
export function findReceiverParameter(block: SyntaxNode, name: string): Found | undefined {
  const identifier = block.child("receiver_parameter")?.field("name");
  return identifier?.name === name ? foundVariable("parameter", name, identifier, block) : undefined;
}

/** A parameter of a type's primary constructor. `declaration` is the innermost one around the offset. */
export function findPrimaryParameter(
  type: DeclaredType,
  name: string,
  offset: number,
  declaration: SyntaxNode | undefined,
): Found | undefined {
  const part = type.declarations.find((each) => outlineOf(each).hasParameters);
  if (!part || type.kind === "delegate") return undefined;
  const parameter = primaryParameter(part, name);
  if (!parameter) return undefined;
  // The parameters come into scope only after their list.
  const listEnd = parameter.parent?.end ?? 0;
  if (declaration === part && offset < listEnd) return undefined;
  return foundVariable("parameter", name, parameter.field("name") ?? parameter, part);
}
