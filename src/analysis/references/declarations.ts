import type { DeclaredType } from "../../semantics/declared/definition.js";
import { membersNamed } from "../../semantics/declared/members.js";
import type { Model } from "../../semantics/model.js";
import type { Member, NamedSymbol } from "../../semantics/symbols.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";

/** The symbol, if it is a member of a type or a local function. */
export function asMember(symbol: NamedSymbol | undefined): Member | undefined {
  return symbol && "owner" in symbol ? symbol : undefined;
}

/** The declarations of types in a file, namespace or type, nested ones included, in the order of the text. */
export function typeDeclarationsIn(container: SyntaxNode): SyntaxNode[] {
  return declarationsOf(container).flatMap((node) => {
    if (node.outline?.kind === "namespace") return typeDeclarationsIn(node);
    return node.outline?.kind === "type" ? [node, ...typeDeclarationsIn(node)] : [];
  });
}

function memberNameOf(declaration: SyntaxNode): string | undefined {
  if (declaration.kind === "delegate_declaration") return "Invoke";
  if (declaration.kind === "indexer_declaration") return "this[]";
  const isConstructor = declaration.kind === "constructor_declaration" || declaration.outline?.kind === "type";
  return isConstructor ? ".ctor" : declaration.name;
}

/** The member that a node declares. A type's declaration stands for its primary constructor. */
export function memberDeclaredBy(model: Model, declaration: SyntaxNode): Member | undefined {
  if (declaration.kind === "local_function_statement") return model.compilation.localFunction(declaration);
  const name = memberNameOf(declaration);
  const owner = model.typeAround(declaration) as DeclaredType | undefined;
  if (name === undefined || !owner) return undefined;

  // No lookup finds an explicit implementation, so its type does not list it.
  if (declaration.child("explicit_interface_specifier")) return membersNamed(owner, declaration, name)[0];
  return owner.members(name).find((member) => member.declaration === declaration);
}

/** The member whose own name an identifier is. Constructors, which bear the name of their type, aside. */
export function memberNamedBy(model: Model, name: SyntaxNode): Member | undefined {
  const { parent } = name;
  if (name.role !== "name" || !parent || parent.kind.endsWith("_expression")) return undefined;
  const member = memberDeclaredBy(model, parent);
  return member?.name === name.name ? member : undefined;
}
